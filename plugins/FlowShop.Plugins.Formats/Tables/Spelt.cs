using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>What a cell holds, as far as its own text tells.</summary>
internal enum Kind
{
    Empty,

    /// <summary>A dash, which stands for no work.</summary>
    Dash,
    Number,

    /// <summary>A clock duration, or a number with a unit of time.</summary>
    Duration,
    Text,
}

/// <summary>A text that is not a simple number, and the number that it would be where decimals follow a point, and where they follow a comma.</summary>
internal sealed partial record Spelt(string Text, Kind Kind, decimal? ByPoint = null, decimal? ByComma = null)
{
    /// <summary>A second is not an exact decimal of a minute. These places keep it to a few milliseconds.</summary>
    public const int MinutePlaces = 4;

    /// <summary>Whether it is a clock duration of two parts, here taken as hours and minutes.</summary>
    public bool HasTwoParts { get; private init; }

    public static Spelt Of(string text)
    {
        if (text is "-" or "–" or "—" or "−" or "--")
        {
            return new(text, Kind.Dash, 0, 0);
        }

        if (text.Length > 60 || char.IsLetter(text[0]))
        {
            return new(text, Kind.Text);
        }

        // Other scripts' digits and full-width marks, a typographic minus, and a spreadsheet's apostrophe before a number.
        var plain = string.Concat(
            text.TrimStart('\'')
                .Select(letter =>
                    char.IsDigit(letter)
                        ? (char)('0' + (int)char.GetNumericValue(letter))
                        : letter switch
                        {
                            '−' => '-',
                            '．' or '٫' => '.',
                            '：' => ':',
                            _ => letter,
                        }
                )
        );
        if (Clock().Match(plain) is { Success: true } clock)
        {
            decimal Part(string name) =>
                clock.Groups[name].Success
                    ? decimal.Parse(clock.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                    : 0;
            var minutes =
                ((Part("days") * 1440) + (Part("hours") * 60) + Part("minutes") + (Part("seconds") / 60))
                * (plain[0] == '-' ? -1 : 1);
            return new(text, Kind.Duration, minutes, minutes) { HasTwoParts = !clock.Groups["seconds"].Success };
        }

        var unit = WithUnit().Match(plain);
        var (number, factor) = unit.Success
            ? (
                unit.Groups[1].Value,
                char.ToLowerInvariant(unit.Groups[2].Value[0]) switch
                {
                    'h' => 3600,
                    'm' => 60,
                    _ => 1,
                }
            )
            : (plain, 60);
        var (byPoint, byComma) = (Parse(number, '.', ','), Parse(number, ',', '.'));
        return byPoint is null && byComma is null ? new(text, Kind.Text)
            : unit.Success ? new(text, Kind.Duration, byPoint * factor / 60, byComma * factor / 60)
            : new(text, Kind.Number, byPoint, byComma);
    }

    /// <summary>A number too large or too fine to hold comes back as one that the model refuses with its limit.</summary>
    private static decimal? Parse(string text, char decimalMark, char groupMark)
    {
        var parts = text.Split(decimalMark);
        var whole = parts[0].Replace(groupMark, ' ');
        if (
            parts.Length > 2
            || (!Grouped().IsMatch(whole) && whole.Any(letter => char.IsWhiteSpace(letter) || letter is '\'' or '’'))
        )
        {
            return null;
        }

        var plain =
            string.Concat(whole.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('\'' or '’')))
            + (parts.Length == 2 ? $".{parts[1]}" : "");
        if (
            !plain.Any(char.IsAsciiDigit)
            || !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var rough)
        )
        {
            return null;
        }

        // Binary arithmetic leaves noise such as 0.30000000000000004, past the 15 digits that a spreadsheet shows.
        var isNoisy =
            parts.Length == 2 && plain.Split('e', 'E')[0].Trim('0', '.', '-').Count(char.IsAsciiDigit) is 16 or 17;
        return Math.Abs(rough) > 1e20 ? Math.Sign(rough) * 1e20m
            : rough != 0 && Math.Abs(rough) < 1e-20 ? 1e-20m
            : decimal.Parse(
                isNoisy ? rough.ToString("G15", CultureInfo.InvariantCulture) : plain,
                NumberStyles.Float,
                CultureInfo.InvariantCulture
            );
    }

    [GeneratedRegex(
        @"^-?(?:(?<days>[0-9]{1,6})(?: days?,? |\.))?(?<hours>[0-9]{1,9}):(?<minutes>[0-5][0-9])(?::(?<seconds>[0-5][0-9](?:[.,][0-9]{1,9})?))?$"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(
        @"^([-0-9.,]{1,20})\s?(h|hrs?|hours?|mins?|minutes?|s|secs?|seconds?)\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithUnit();

    // Thousands, also as they are grouped in India.
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?:[\s'’][0-9]{2,3})*[\s'’][0-9]{3}$")]
    private static partial Regex Grouped();
}
