using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Parses dates and times of day in their usual spellings, whatever the machine's locale.</summary>
/// <remarks>
/// The time of day is found first and cut out. The rest is taken as numbers and words, whatever stands between them.
/// </remarks>
internal static partial class DateParser
{
    /// <summary>A longer text is prose, even if it holds a date.</summary>
    private const int MostLength = 60;

    private const int FullYearLength = 4;
    private const int ShortYearLength = 2;
    private const int HoursInHalfDay = 12;

    /// <summary>The date, with its time of day if it has one; null if the text is no date.</summary>
    public static WrittenDate? Parse(string text)
    {
        var normal = Normalize(text);
        if (normal.Length > MostLength)
        {
            return null;
        }

        var time = TimeOfDay().Match(normal);
        if (!time.Success)
        {
            return ParseDay(normal);
        }

        var day = ParseDay(normal.Remove(time.Index, time.Length));
        var timeOfDay = TimeOf(time);
        if (day is null || timeOfDay is null)
        {
            return null;
        }

        return day with
        {
            TimeOfDay = timeOfDay,
            Zone = time.Groups["zone"].Value,
        };
    }

    /// <summary>The time in a text that is only a time of day, such as 14:30 or 2 pm; null for any other.</summary>
    public static TimeSpan? ParseTimeOfDay(string text)
    {
        var time = TimeOfDay().Match(text);
        return time.Success && time.Length == text.Length ? TimeOf(time) : null;
    }

    /// <summary>Rewrites 20270316T1430 as 2027-03-16 14:30, and a time such as 14.30 as 14:30.</summary>
    private static string Normalize(string text)
    {
        var expanded = CompactDate().Replace(text, Expand);
        return DottedTime().Replace(expanded, "${hour}:${minute}");

        static string Expand(Match compact)
        {
            var parts = compact.Groups;
            var time = string.Join(':', parts["time"].Captures);
            return $"{parts["year"]}-{parts["month"]}-{parts["day"]} {time}";
        }
    }

    private static WrittenDate? ParseDay(string text)
    {
        var numbers = Number().Matches(text).Select(number => number.Value).ToList();
        var words = Word().Matches(text).Select(word => word.Value.ToLowerInvariant()).ToList();

        // An unknown word may be a time of day or a zone, so ignoring it could give a wrong time.
        if (!words.TrueForAll(CalendarWords.IsKnown) || numbers.Exists(number => number.Length > FullYearLength))
        {
            return null;
        }

        // The last one counts, because a weekday before it may begin like a month, as "mardi" does.
        var namedMonth = words.Select(CalendarWords.MonthOf).LastOrDefault(month => month is not null);
        var date = numbers switch
        {
            [var first, var second] when namedMonth is { } month => WithNamedMonth(first, second, month),
            [var first, var second, var third] => OfThreeNumbers(first, second, third),
            _ => null,
        };

        var exists = date?.ToDay(DateOrder.DayFirst) is not null;
        return exists ? date : null;
    }

    private static WrittenDate WithNamedMonth(string first, string second, int month)
    {
        var isYearFirst = first.Length == FullYearLength;
        var year = isYearFirst ? first : second;
        var day = isYearFirst ? second : first;
        return new WrittenDate(ToYear(year), ToInt(day), month, DateOrder.DayFirst);
    }

    private static WrittenDate OfThreeNumbers(string first, string second, string third)
    {
        if (first.Length == FullYearLength)
        {
            return new WrittenDate(ToYear(first), ToInt(second), ToInt(third), DateOrder.MonthFirst);
        }

        var shown = DateOrderShownBy(ToInt(first), ToInt(second));
        return new WrittenDate(ToYear(third), ToInt(first), ToInt(second), shown)
        {
            HasYearLast = true,
            HasShortYear = third.Length == ShortYearLength,
        };
    }

    private static DateOrder? DateOrderShownBy(int first, int second)
    {
        if (first > WrittenDate.MonthsInYear)
        {
            return DateOrder.DayFirst;
        }

        return second > WrittenDate.MonthsInYear ? DateOrder.MonthFirst : null;
    }

    /// <summary>The year; 0, which no date has, unless it has two digits or four.</summary>
    private static int ToYear(string digits) =>
        digits.Length switch
        {
            ShortYearLength => WrittenDate.Century + ToInt(digits),
            FullYearLength => ToInt(digits),
            _ => 0,
        };

    private static int ToInt(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>The time that was matched; null for one such as 25:00 or 13 pm. 24:00 is the end of the day.</summary>
    private static TimeSpan? TimeOf(Match time)
    {
        var hour = Part("hour");
        var halfOfDay = time.Groups["half"];
        if (halfOfDay.Success)
        {
            if (hour > HoursInHalfDay)
            {
                return null;
            }

            var isAfterNoon = halfOfDay.Value is "p" or "P";
            hour = (hour % HoursInHalfDay) + (isAfterNoon ? HoursInHalfDay : 0);
        }

        var timeOfDay = new TimeSpan(hour, Part("minute"), Part("second"));
        return timeOfDay <= TimeSpan.FromDays(1) ? timeOfDay : null;

        int Part(string name) => time.Groups[name].Success ? ToInt(time.Groups[name].Value) : 0;
    }

    [GeneratedRegex(
        "(?<![0-9:])(?<hour>[0-9]{1,2})"
            // Then either minutes, as in 14:30, 14h30 or 14:30:15.250, perhaps with am or pm;
            + "(?:(?:[:h](?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:[.,][0-9]{1,9})?)?)(?![0-9:])"
            + @"(?:\s?(?<half>[ap])\.?\s?m\b\.?)?"
            // or am or pm alone.
            + @"|\s?(?<half>[ap])\.?m\b\.?)"
            // A time zone may end the text.
            + @"(?:\s?(?<zone>Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?)$)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeOfDay();

    /// <summary>Matches 20270316, perhaps with T1430 or T143000.</summary>
    [GeneratedRegex(
        "^(?<year>(?:19|20)[0-9]{2})(?<month>[01][0-9])(?<day>[0-3][0-9])(?![0-9])"
            + "(?:T(?<time>[0-9]{2}){2,3}(?![0-9:]))?"
    )]
    private static partial Regex CompactDate();

    /// <summary>Matches a time such as 14.30, but only after a date.</summary>
    [GeneratedRegex(@"(?<=[0-9]{2},? (?:um |at )?)(?<hour>[0-9]{1,2})\.(?<minute>[0-5][0-9])(?![0-9.])")]
    private static partial Regex DottedTime();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
