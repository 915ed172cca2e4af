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

    // The pieces of a time of day. The lookarounds keep it from starting or ending inside a longer number or time.
    private const string HourPattern = "(?<![0-9:])(?<hour>[0-9]{1,2})";

    /// <summary>Matches :15 or :15.250. The fraction is ignored.</summary>
    private const string SecondsPattern = ":(?<second>[0-5][0-9])(?:[.,][0-9]{1,9})?";

    /// <summary>Matches :30 or h30, perhaps with seconds.</summary>
    private const string MinutesPattern = $"(?:[:h](?<minute>[0-5][0-9])(?:{SecondsPattern})?)(?![0-9:])";

    /// <summary>Matches pm, p.m. or p. m., and the same for am.</summary>
    private const string AmPmAfterMinutesPattern = @"\s?(?<half>[ap])\.?\s?m\b\.?";

    /// <summary>The same, but with no space before the m.</summary>
    private const string AmPmAfterHourPattern = @"\s?(?<half>[ap])\.?m\b\.?";

    /// <summary>Matches a time zone such as UTC, +01 or -05:30, but only at the end of the text.</summary>
    private const string ZonePattern = @"\s?(?<zone>Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?)$";

    /// <summary>The date, with its time of day if it has one; null if the text is no date.</summary>
    public static WrittenDate? Parse(string text)
    {
        var normalized = Normalize(text);
        if (normalized.Length > MostLength)
        {
            return null;
        }

        var time = TimeOfDay().Match(normalized);
        if (!time.Success)
        {
            return ParseDay(normalized);
        }

        var day = ParseDay(normalized.Remove(time.Index, time.Length));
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

            // The group captures two digits at a time: the hour, the minute and perhaps the second.
            var time = string.Join(':', parts["time"].Captures);
            return $"{parts["year"]}-{parts["month"]}-{parts["day"]} {time}";
        }
    }

    private static WrittenDate? ParseDay(string text)
    {
        var numbers = Number().Matches(text).Select(number => number.Value).ToList();
        var words = Word().Matches(text).Select(word => word.Value.ToLowerInvariant()).ToList();

        // An unknown word may be a time of day or a zone, so ignoring it could give a wrong time.
        var hasUnknownWord = !words.TrueForAll(CalendarWords.IsKnown);
        var hasOverlongNumber = numbers.Exists(number => number.Length > FullYearLength);
        if (hasUnknownWord || hasOverlongNumber)
        {
            return null;
        }

        // Take the last word that names a month. A weekday before it may begin like one: "mardi" is not March.
        var namedMonth = words.Select(CalendarWords.MonthOf).LastOrDefault(month => month is not null);
        var date = numbers switch
        {
            [var first, var second] when namedMonth is { } month => WithNamedMonth(first, second, month),
            [var first, var second, var third] => OfThreeNumbers(first, second, third),
            _ => null,
        };

        // The fallback matters only for a date such as 03/04/2027. Both of its numbers are at most 12, so it is in the
        // calendar in both orders or in neither.
        var isInCalendar = date?.ToDay(fallback: DateOrder.DayFirst) is not null;
        return isInCalendar ? date : null;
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

        var dateOrder = DateOrderShownBy(ToInt(first), ToInt(second));
        return new WrittenDate(ToYear(third), ToInt(first), ToInt(second), dateOrder)
        {
            HasYearLast = true,
            HasShortYear = third.Length == ShortYearLength,
        };
    }

    /// <summary>Which of two numbers is the day: one above 12 must be.</summary>
    /// <returns>Null if neither is above 12, so that either may be the month.</returns>
    private static DateOrder? DateOrderShownBy(int first, int second)
    {
        if (first > WrittenDate.MonthsInYear)
        {
            return DateOrder.DayFirst;
        }

        return second > WrittenDate.MonthsInYear ? DateOrder.MonthFirst : null;
    }

    /// <summary>The year that two or four digits stand for. Any other length gives 0, so the date is refused.</summary>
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

    /// <summary>Matches 14:30, 14h30, 2:30 pm or 2 pm, perhaps with a zone. A bare hour is no time.</summary>
    [GeneratedRegex(
        $"{HourPattern}(?:{MinutesPattern}(?:{AmPmAfterMinutesPattern})?|{AmPmAfterHourPattern})(?:{ZonePattern})?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeOfDay();

    /// <summary>Matches 20270316, perhaps with T1430 or T143000.</summary>
    [GeneratedRegex(
        "^(?<year>(?:19|20)[0-9]{2})(?<month>[01][0-9])(?<day>[0-3][0-9])(?![0-9])"
            + "(?:T(?<time>[0-9]{2}){2,3}(?![0-9:]))?"
    )]
    private static partial Regex CompactDate();

    /// <summary>Matches a time such as 14.30, but only after a date, perhaps with "at" or the German "um".</summary>
    [GeneratedRegex(@"(?<=[0-9]{2},? (?:um |at )?)(?<hour>[0-9]{1,2})\.(?<minute>[0-5][0-9])(?![0-9.])")]
    private static partial Regex DottedTime();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
