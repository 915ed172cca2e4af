using System.Globalization;

namespace FlowShop;

/// <summary>
/// Spells out the characters of users' text that a terminal or a page would obey, as in <c>\u001b</c>.
/// </summary>
/// <remarks>They are the control characters, and those that turn round the direction of all that follows.</remarks>
internal static class VisibleText
{
    /// <summary>For a cell or a page, where a tab or a line break is harmless and stays.</summary>
    public static string Of(string text) => SpellOut(text, character => IsObeyed(character) && !IsLayout(character));

    /// <summary>For a line in a terminal, which must stay one line.</summary>
    public static string OnOneLine(string text) => SpellOut(text, IsObeyed);

    /// <summary>Whether a character turns round the direction of the text that follows it.</summary>
    public static bool ChangesDirection(char character) =>
        character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string SpellOut(string text, Func<char, bool> isSpeltOut)
    {
        if (!text.Any(isSpeltOut))
        {
            return text;
        }

        return string.Concat(text.Select(character => isSpeltOut(character) ? CodeOf(character) : $"{character}"));
    }

    private static string CodeOf(char character) =>
        $"\\u{((int)character).ToString("x4", CultureInfo.InvariantCulture)}";

    private static bool IsLayout(char character) => character is '\t' or '\n' or '\r' or '\u2028' or '\u2029';

    private static bool IsObeyed(char character) =>
        char.IsControl(character) || IsLayout(character) || ChangesDirection(character);
}
