using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop;

/// <summary>The days on which a row of a calendar holds: some days of every week, or a range of dates.</summary>
public sealed partial record CalendarDays
{
    private const int DaysPerWeek = 7;
    private const int EveryWeekday = (1 << DaysPerWeek) - 1;
    private const string DateFormat = "yyyy-MM-dd";
    private const string DatePattern = "[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}";

    /// <summary>A bit for each <see cref="DayOfWeek"/>.</summary>
    private readonly int _weekdays;

    private CalendarDays(int weekdays, DateOnly? first, DateOnly? last)
    {
        _weekdays = weekdays;
        First = first;
        Last = last;
    }

    /// <summary>Every day.</summary>
    public static CalendarDays Daily { get; } = new(EveryWeekday, first: null, last: null);

    /// <summary>The first of the dates; null for days of the week.</summary>
    public DateOnly? First { get; }

    /// <summary>The last of the dates; null for days of the week.</summary>
    public DateOnly? Last { get; }

    /// <summary>These days of every week.</summary>
    /// <exception cref="ArgumentException">There is no day.</exception>
    public static CalendarDays Weekly(params IEnumerable<DayOfWeek> days)
    {
        var weekdays = days.Aggregate(0, (bits, day) => bits | (1 << (int)day)) & EveryWeekday;
        return weekdays == 0
            ? throw new ArgumentException("Give at least one day of the week.", nameof(days))
            : new CalendarDays(weekdays, first: null, last: null);
    }

    /// <summary>One date, or all from it to a last one, which is included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The last date is before the first.</exception>
    public static CalendarDays Dates(DateOnly first, DateOnly? last = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last ?? first, first, nameof(last));
        return new CalendarDays(EveryWeekday, first, last ?? first);
    }

    /// <summary>
    /// Reads <c>Mon-Fri</c>, <c>Mon,Wed,Sat-Sun</c>, <c>daily</c>, <c>2027-01-13</c> or <c>2027-08-02..2027-08-13</c>.
    /// </summary>
    /// <returns>Null for any other text.</returns>
    public static CalendarDays? Parse(string? text)
    {
        var trimmed = text?.Trim() ?? "";
        if (DateRange().Match(trimmed) is { Success: true } range)
        {
            var first = ParseDate(range.Groups["first"].Value);
            var last = range.Groups["last"].Success ? ParseDate(range.Groups["last"].Value) : first;
            return first <= last ? Dates(first.Value, last) : null;
        }

        return trimmed.Equals("daily", StringComparison.OrdinalIgnoreCase) ? Daily : ParseWeekdays(trimmed);
    }

    /// <summary>Whether a date is one of these days.</summary>
    public bool Contains(DateOnly date) => Has(date.DayOfWeek) && !(date < First) && !(date > Last);

    /// <summary>The days as <see cref="Parse"/> reads them.</summary>
    public override string ToString()
    {
        if (First is { } first && Last is { } last)
        {
            return first == last ? Format(first) : $"{Format(first)}..{Format(last)}";
        }

        // Days are numbered here from 1 for Monday to 7 for Sunday.
        var runs = new List<string>();
        for (var start = 1; start <= DaysPerWeek; start++)
        {
            var end = start;
            while (end <= DaysPerWeek && Has(DayNumbered(end)))
            {
                end++;
            }

            if (end > start)
            {
                runs.Add(end == start + 1 ? NameOf(start) : $"{NameOf(start)}-{NameOf(end - 1)}");
                start = end;
            }
        }

        return string.Join(',', runs);

        static string NameOf(int number) => $"{DayNumbered(number)}"[..3];
    }

    private static DayOfWeek DayNumbered(int number) => (DayOfWeek)(number % DaysPerWeek);

    private static string Format(DateOnly date) => date.ToString(DateFormat, CultureInfo.InvariantCulture);

    private static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    private static CalendarDays? ParseWeekdays(string text)
    {
        var days = new List<DayOfWeek>();
        var runs = RangeMark().Replace(text, "-").Split([',', ';', '+', ' '], StringSplitOptions.RemoveEmptyEntries);
        foreach (var run in runs)
        {
            var ends = Array.ConvertAll(run.Split('-'), ParseWeekday);
            if (ends.Length > 2 || ends[0] is not { } first || ends[^1] is not { } last)
            {
                return null;
            }

            // A run may go on over the weekend, as Fri-Mon does.
            var length = ((last - first + DaysPerWeek) % DaysPerWeek) + 1;
            days.AddRange(Enumerable.Range((int)first, length).Select(DayNumbered));
        }

        return days.Count == 0 ? null : Weekly(days);
    }

    /// <summary>Reads an English name, or its first two letters or more.</summary>
    private static DayOfWeek? ParseWeekday(string name) =>
        Enum.GetValues<DayOfWeek>()
            .Where(day => name.Length >= 2 && $"{day}".StartsWith(name, StringComparison.OrdinalIgnoreCase))
            .Cast<DayOfWeek?>()
            .FirstOrDefault();

    private bool Has(DayOfWeek day) => (_weekdays & (1 << (int)day)) != 0;

    [GeneratedRegex(@"\s*(?:\.\.|[-–—])\s*|\s+to\s+", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();

    [GeneratedRegex(@$"^(?<first>{DatePattern})(?:\s*(?:\.\.|--|[-–—/]|to)\s*(?<last>{DatePattern}))?$")]
    private static partial Regex DateRange();
}
