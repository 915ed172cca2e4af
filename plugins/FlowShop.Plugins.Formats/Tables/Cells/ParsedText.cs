using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>A cell's text and the number that it may stand for.</summary>
/// <remarks>
/// The value of a text such as -1,234 depends on the decimal mark of its table, so both values are kept until <see
/// cref="NumberReader"/> has chosen the mark. The value of a duration is its minutes.
/// </remarks>
/// <param name="Text">The text.</param>
/// <param name="Kind">What it is.</param>
/// <param name="ByPoint">Its value if decimals follow a point; null if it is no number then.</param>
/// <param name="ByComma">Its value if decimals follow a comma; null if it is no number then.</param>
internal sealed partial record ParsedText(string Text, CellKind Kind, decimal? ByPoint = null, decimal? ByComma = null)
{
    /// <summary>A longer text is prose, and is not searched for a number.</summary>
    private const int MostNumberLength = 60;

    /// <summary>
    /// Whether it is a clock duration of two parts, such as 1:30. Both values read that as hours and minutes, so 90.
    /// </summary>
    public bool IsTwoPartClock { get; private init; }

    /// <summary>Parses a text that is trimmed and not empty.</summary>
    public static ParsedText Of(string text)
    {
        if (text is "-" or "–" or "—" or "−" or "--")
        {
            return new(text, CellKind.Dash, ByPoint: 0, ByComma: 0);
        }

        if (text.Length > MostNumberLength || char.IsLetter(text[0]))
        {
            return new(text, CellKind.Text);
        }

        // A spreadsheet writes an apostrophe before a number that it keeps as text.
        var ascii = string.Concat(text.TrimStart('\'').Select(ToAscii));

        var clock = ClockDuration().Match(ascii);
        if (clock.Success)
        {
            return OfClockDuration(text, clock);
        }

        var withUnit = NumberWithUnit().Match(ascii);
        return withUnit.Success ? OfNumberWithUnit(text, withUnit) : OfNumber(text, ascii);
    }

    /// <summary>Replaces the digits and marks of other scripts, and the typographic minus.</summary>
    private static char ToAscii(char letter) =>
        letter switch
        {
            _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
            '−' => '-',
            '．' or '٫' => '.',
            '：' => ':',
            _ => letter,
        };

    private static ParsedText OfClockDuration(string text, Match clock)
    {
        var length =
            (Part("days") * TimeSpan.MinutesPerDay)
            + (Part("hours") * TimeSpan.MinutesPerHour)
            + Part("minutes")
            + (Part("seconds") / TimeSpan.SecondsPerMinute);
        var sign = clock.ValueSpan[0] == '-' ? -1 : 1;
        var minutes = length * sign;
        return new(text, CellKind.Duration, minutes, minutes) { IsTwoPartClock = !clock.Groups["seconds"].Success };

        decimal Part(string name)
        {
            var part = clock.Groups[name];
            return part.Success ? decimal.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        }
    }

    private static ParsedText OfNumberWithUnit(string text, Match match)
    {
        var number = OfNumber(text, match.Groups["number"].Value);
        if (number.Kind == CellKind.Text)
        {
            return number;
        }

        var secondsPerUnit = char.ToLowerInvariant(match.Groups["unit"].Value[0]) switch
        {
            'h' => TimeSpan.SecondsPerHour,
            'm' => TimeSpan.SecondsPerMinute,
            _ => 1,
        };
        return new(text, CellKind.Duration, ToMinutes(number.ByPoint), ToMinutes(number.ByComma));

        decimal? ToMinutes(decimal? value) => value * secondsPerUnit / TimeSpan.SecondsPerMinute;
    }

    private static ParsedText OfNumber(string text, string number)
    {
        var byPoint = DecimalText.Parse(number, decimalMark: '.', groupMark: ',');
        var byComma = DecimalText.Parse(number, decimalMark: ',', groupMark: '.');
        var isNumber = byPoint is not null || byComma is not null;
        return new(text, isNumber ? CellKind.Number : CellKind.Text, byPoint, byComma);
    }

    /// <summary>Matches 1:30 and 1:30:15.5, perhaps after days as in "2 days, 1:30" or 2.01:30.</summary>
    [GeneratedRegex(
        @"^-?(?:(?<days>[0-9]{1,6})(?: days?,? |\.))?"
            + "(?<hours>[0-9]{1,9}):(?<minutes>[0-5][0-9])"
            + "(?::(?<seconds>[0-5][0-9](?:[.,][0-9]{1,9})?))?$"
    )]
    private static partial Regex ClockDuration();

    [GeneratedRegex(
        @"^(?<number>[-0-9.,]{1,20})\s?(?<unit>h|hrs?|hours?|mins?|minutes?|s|secs?|seconds?)\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberWithUnit();
}
