using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Parses a number as people write it, such as 1.234,5 or 1'234.5 or 1e3, by a given decimal mark.</summary>
internal static partial class DecimalText
{
    // A number beyond these bounds may not fit a decimal, and is replaced by the bound. The model then refuses it with
    // a message that gives its own, much narrower limits.
    private const double Largest = 1e20;
    private const double Smallest = 1e-20;

    /// <summary>The number, or null if the text is not a number with these marks.</summary>
    /// <remarks>With a point for decimals and a comma for groups, 1,234.5 is a number and 1,5 is not.</remarks>
    public static decimal? Parse(string text, char decimalMark, char groupMark)
    {
        var parts = text.Split(decimalMark);
        if (parts.Length > 2)
        {
            return null;
        }

        var wholePart = parts[0].Replace(groupMark, ' ');
        if (wholePart.Any(IsGroupSeparator) && !GroupedThousands().IsMatch(wholePart))
        {
            return null;
        }

        var ungrouped = string.Concat(wholePart.Where(letter => !IsGroupSeparator(letter)));
        var hasFraction = parts.Length == 2;
        return ParseInvariant(hasFraction ? $"{ungrouped}.{parts[1]}" : ungrouped, hasFraction);
    }

    private static bool IsGroupSeparator(char letter) => char.IsWhiteSpace(letter) || letter is '\'' or '’';

    private static decimal? ParseInvariant(string text, bool hasFraction)
    {
        // A double would also take words such as NaN.
        var hasDigit = text.Any(char.IsAsciiDigit);
        if (!hasDigit || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var approximate))
        {
            return null;
        }

        if (Math.Abs(approximate) > Largest)
        {
            return Math.Sign(approximate) * (decimal)Largest;
        }

        if (approximate != 0 && Math.Abs(approximate) < Smallest)
        {
            return (decimal)Smallest;
        }

        var isNoisy = hasFraction && HasFullDoublePrecision(text);
        var meant = isNoisy ? approximate.ToString("G15", CultureInfo.InvariantCulture) : text;
        return decimal.Parse(meant, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Whether a number has the 16 or 17 significant digits of a double. Those past the 15 that a spreadsheet shows are
    /// the noise of binary arithmetic, as in 0.30000000000000004.
    /// </summary>
    private static bool HasFullDoublePrecision(string text)
    {
        var mantissa = text.Split('e', 'E')[0];
        var significantDigits = mantissa.Trim('0', '.', '-').Count(char.IsAsciiDigit);
        return significantDigits is 16 or 17;
    }

    /// <summary>Matches 1 234 567, and 12 34 567 as it is grouped in India.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?:[\s'’][0-9]{2,3})*[\s'’][0-9]{3}$")]
    private static partial Regex GroupedThousands();
}
