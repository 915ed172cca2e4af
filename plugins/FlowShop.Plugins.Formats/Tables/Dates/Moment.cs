using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>A date as it was spelt, perhaps with a time of day.</summary>
/// <param name="Year">The year.</param>
/// <param name="First">The day or the month, whichever was written first.</param>
/// <param name="Second">The other.</param>
/// <param name="Order">Which is which, where the spelling or a number above 12 shows it.</param>
/// <param name="Time">The time of day.</param>
/// <param name="Zone">Its offset from UTC, as written.</param>
internal sealed partial record Moment(int Year, int First, int Second, DateOrder? Order, TimeSpan? Time, string Zone)
{
    /// <summary>How the months' names begin in English, German, French, Spanish, Italian, Portuguese and Dutch.</summary>
    private static readonly string[] Months =
    [
        "jan jän ene gen",
        "feb fév fev",
        "mar mär mrz maa mrt",
        "apr avr abr",
        "may mai mag mei",
        "jun juin giu",
        "jul juil lug",
        "aug aoû aou ago",
        "sep set",
        "oct okt ott out",
        "nov",
        "dec dez déc dic",
    ];

    /// <summary>How the days' names begin in the same languages.</summary>
    private static readonly string[] Days =
        "mon tue wed thu fri sat sun die mit don fre sam son lun mer jeu ven dim mié mie jue vie sáb sab dom gio seg ter qua qui sex din woe vri zat zon".Split(
            ' '
        );

    /// <summary>The only other words that say nothing of the moment. Any else may be a time of day or a zone, and makes the text no date.</summary>
    private static readonly string[] Fillers =
        "t h st nd rd th er of at the uhr um den le à a de del las il alle às om uur mo di mi do fr sa so 年 月 日 년 월 일".Split(
            ' '
        );

    /// <summary>Whether its year has two digits, and so may as well be the first number.</summary>
    public bool HasShortYear { get; private init; }

    /// <summary>Whether it is all numbers with the year last, and so says something of the other such dates.</summary>
    public bool HasYearLast { get; private init; }

    /// <summary>Null if the text is no date.</summary>
    public static Moment? Parse(string text)
    {
        text = DottedTime()
            .Replace(
                Compact()
                    .Replace(text, match =>
                        $"{match.Groups[1]}-{match.Groups[2]}-{match.Groups[3]} {string.Join(':', match.Groups[4].Captures)}"
                    ),
                "$1:$2"
            );
        var time = TimeOfDay().Match(text);
        var date = time.Success ? text.Remove(time.Index, time.Length) : text;
        var (numbers, words) = (
            Number().Matches(date).Select(number => number.Value).ToList(),
            Word().Matches(date).Select(word => word.Value.ToLowerInvariant()).ToList()
        );
        var month = words.Select(MonthOf).LastOrDefault(found => found > 0);
        var isUnderstood = words.TrueForAll(word =>
            MonthOf(word) > 0
            || Fillers.Contains(word)
            || Days.Any(day => word.StartsWith(day, StringComparison.Ordinal))
        );
        int At(int index) => int.Parse(numbers[index], CultureInfo.InvariantCulture);
        int YearAt(int index) =>
            numbers[index].Length == 2 ? 2000 + At(index)
            : numbers[index].Length == 4 ? At(index)
            : 0;
        var (clock, zone) = (time.Success ? TimeOf(time) : null, time.Groups["zone"].Value);
        var moment =
            text.Length > 60
            || !isUnderstood
            || (time.Success && clock is null)
            || numbers.Exists(number => number.Length > 4)
                ? null
                : numbers.Count switch
                {
                    2 when month > 0 => numbers[0].Length == 4
                        ? new(At(0), At(1), month, DateOrder.DayFirst, clock, zone)
                        : new(YearAt(1), At(0), month, DateOrder.DayFirst, clock, zone),
                    3 when numbers[0].Length == 4 => new(At(0), At(1), At(2), DateOrder.MonthFirst, clock, zone),
                    3 => new Moment(
                        YearAt(2),
                        At(0),
                        At(1),
                        At(0) > 12 ? DateOrder.DayFirst
                            : At(1) > 12 ? DateOrder.MonthFirst
                            : null,
                        clock,
                        zone
                    )
                    {
                        HasYearLast = true,
                        HasShortYear = numbers[2].Length == 2,
                    },
                    _ => null,
                };
        return moment?.On(DateOrder.DayFirst) is null ? null : moment;
    }

    /// <summary>The day, in this order unless it shows its own; null if there is no such day.</summary>
    public DateTime? On(DateOrder order)
    {
        var (day, month) = (Order ?? order) == DateOrder.DayFirst ? (First, Second) : (Second, First);
        return
            Year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month)
            ? new DateTime(Year, month, day)
            : null;
    }

    /// <summary>A text that is only a time of day, such as 14:30 or 2 pm.</summary>
    public static TimeSpan? ParseTime(string text) =>
        TimeOfDay().Match(text) is { Success: true } time && time.Length == text.Length ? TimeOf(time) : null;

    private static int MonthOf(string word) =>
        Array.FindIndex(Months, starts =>
            starts.Split(' ').Any(start => word.StartsWith(start, StringComparison.Ordinal))
        ) + 1;

    private static TimeSpan? TimeOf(Match time)
    {
        int Part(string name) =>
            time.Groups[name].Success ? int.Parse(time.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        var (hour, half) = (Part("hour"), time.Groups["half"].Value.ToUpperInvariant());
        var found = new TimeSpan(
            half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0),
            Part("minute"),
            Part("second")
        );
        return found <= TimeSpan.FromDays(1) && (half.Length == 0 || hour <= 12) ? found : null;
    }

    [GeneratedRegex(
        @"(?<![0-9:])(?<hour>[0-9]{1,2})(?:(?:[:h](?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:[.,][0-9]{1,9})?)?)(?![0-9:])(?:\s?(?<half>[ap])\.?\s?m\b\.?)?|\s?(?<half>[ap])\.?m\b\.?)(?:\s?(?<zone>Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?)$)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?![0-9])(?:T([0-9]{2}){2,3}(?![0-9:]))?")]
    private static partial Regex Compact();

    [GeneratedRegex(@"(?<=[0-9]{2},? (?:um |at )?)([0-9]{1,2})\.([0-5][0-9])(?![0-9.])")]
    private static partial Regex DottedTime();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
