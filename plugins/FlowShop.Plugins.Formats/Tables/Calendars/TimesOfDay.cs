using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads the times of a calendar: 6:00, 6 AM, 06.00, 0600, 6h, 6 and a spreadsheet's 0.25.</summary>
internal static partial class TimesOfDay
{
    /// <summary>The time since midnight, up to 24 hours; null if the text is not surely a time of day.</summary>
    public static TimeSpan? Parse(string text)
    {
        var bare = WordForHours().Replace(text.Trim(), "");
        if (DateParser.ParseTimeOfDay(bare) is { } time)
        {
            return HasZone().IsMatch(bare) ? null : time;
        }

        if (Fraction().IsMatch(bare))
        {
            var days = double.Parse(bare.Replace(',', '.'), CultureInfo.InvariantCulture);
            return TimeSpan.FromMinutes(Math.Round(days * TimeSpan.MinutesPerDay));
        }

        if (Digits().Match(bare) is { Success: true } digits)
        {
            var minute = digits.Groups["minute"].Success ? digits.Groups["minute"].Value : "00";
            return DateParser.ParseTimeOfDay($"{digits.Groups["hour"]}:{minute}{digits.Groups["half"]}");
        }

        return bare.ToLowerInvariant() switch
        {
            "noon" => TimeSpan.FromHours(12),
            "midnight" => TimeSpan.Zero,
            _ => null,
        };
    }

    /// <summary>The two times of a text such as 06:00-14:00; null for any other.</summary>
    public static (TimeSpan From, TimeSpan To)? ParseRange(string text) =>
        RangeMark().Split(text) is [var first, var second] && Parse(first) is { } from && Parse(second) is { } to
            ? (from, to)
            : null;

    [GeneratedRegex(@"(?<=[0-9])\s?(?:h|uhr|uur|hrs)$", RegexOptions.IgnoreCase)]
    private static partial Regex WordForHours();

    [GeneratedRegex("[-+zug]", RegexOptions.IgnoreCase)]
    private static partial Regex HasZone();

    /// <summary>A part of a day that cannot be hours and minutes too, as 0.30 can.</summary>
    [GeneratedRegex("^0[.,](?:25|5|75|[0-9]{3,20})$")]
    private static partial Regex Fraction();

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})(?:\.?(?<minute>[0-9]{2}))??(?<half>\s?[ap]\.?m\.?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Digits();

    [GeneratedRegex(@"[-–—]|\s(?:to|bis|à|a|tot)\s", RegexOptions.IgnoreCase)]
    private static partial Regex RangeMark();
}
