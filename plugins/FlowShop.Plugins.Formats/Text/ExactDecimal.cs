using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Parses a number only if a <see cref="decimal"/> holds it exactly.</summary>
/// <remarks>The framework's parser would silently round 1e-40 to zero, and drop any digit after the 28th.</remarks>
internal static class ExactDecimal
{
    private const int MaxDigits = 28;
    private const char UnicodeMinus = '−';

    /// <summary>The text's exact value, or null. It may have a sign, a decimal point and an exponent.</summary>
    public static decimal? Parse(ReadOnlySpan<char> text)
    {
        // Nearly every number is short and has only digits and a point. Such a number is never rounded.
        var isShort = text.Length <= MaxDigits;
        if (isShort && ParseDecimal(text, NumberStyles.AllowDecimalPoint) is { } plain)
        {
            return plain;
        }

        return ParseAnyForm(WithAsciiMinus(text));
    }

    /// <summary>Whether the text is a number at all, however large or small.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text) => Approximate(WithAsciiMinus(text)) is not null;

    private static decimal? ParseAnyForm(string text)
    {
        if (Approximate(text) is not { } approximation || CountSignificantDigits(text) > MaxDigits)
        {
            return null;
        }

        var number = ParseDecimal(text, NumberStyles.Float);
        if (number != 0)
        {
            return number;
        }

        // A true zero is returned as a plain 0, because "-0" would keep its sign.
        var wasRoundedToZero = approximation != 0;
        return wasRoundedToZero ? null : 0;
    }

    private static decimal? ParseDecimal(ReadOnlySpan<char> text, NumberStyles styles) =>
        decimal.TryParse(text, styles, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static double? Approximate(string text)
    {
        var isDouble = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);

        // "NaN" and "Infinity" are doubles too.
        return isDouble && text.Any(char.IsAsciiDigit) ? number : null;
    }

    private static int CountSignificantDigits(string text)
    {
        var mantissa = text.Split('e', 'E')[0];
        var digits = string.Concat(mantissa.Where(char.IsAsciiDigit));
        return digits.Trim('0').Length;
    }

    private static string WithAsciiMinus(ReadOnlySpan<char> text) => text.ToString().Replace(UnicodeMinus, '-');
}
