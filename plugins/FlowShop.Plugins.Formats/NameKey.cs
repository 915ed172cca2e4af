using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>
/// Gives the same key to all spellings of a name. They may differ in letter case, in full-width or ordinary
/// characters, and in whether an accent is part of its letter or a combining mark after it.
/// </summary>
/// <remarks>
/// <see cref="string.Normalize()"/> cannot be used, because it does nothing in a program without ICU, such as the tool.
/// </remarks>
internal static class NameKey
{
    private const char FirstCombiningMark = '\u0300';
    private const char LastCombiningMark = '\u036F';
    private const char NoBreakSpace = '\u00A0';

    // The full-width forms of ASCII's '!' to '~', which East Asian keyboards type.
    private const char FirstFullWidth = '！';
    private const char LastFullWidth = '～';

    private static readonly Accent[] Accents =
    [
        new('\u0300', "AEIOU", "ÀÈÌÒÙ"),
        new('\u0301', "ACEINORSUYZ", "ÁĆÉÍŃÓŔŚÚÝŹ"),
        new('\u0302', "ACEGIOSUY", "ÂĈÊĜÎÔŜÛŶ"),
        new('\u0303', "AINOU", "ÃĨÑÕŨ"),
        new('\u0308', "AEIOUY", "ÄËÏÖÜŸ"),
        new('\u030A', "AU", "ÅŮ"),
        new('\u030C', "CDENRSTZ", "ČĎĚŇŘŠŤŽ"),
        new('\u0327', "CGNRST", "ÇĢŅŖŞŢ"),
    ];

    public static string Of(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var character in name.ToUpperInvariant())
        {
            var isMark = character is >= FirstCombiningMark and <= LastCombiningMark;
            if (isMark && key.Length > 0 && Combine(key[^1], character) is { } accented)
            {
                key[^1] = accented;
            }
            else
            {
                key.Append(OrdinaryFormOf(character));
            }
        }

        return key.ToString();
    }

    /// <summary>The one character for a letter with a combining mark, or null if none is known.</summary>
    private static char? Combine(char letter, char mark)
    {
        foreach (var accent in Accents)
        {
            if (accent.Mark == mark)
            {
                var index = accent.PlainLetters.IndexOf(letter, StringComparison.Ordinal);
                return index < 0 ? null : accent.AccentedLetters[index];
            }
        }

        return null;
    }

    private static char OrdinaryFormOf(char character) =>
        character switch
        {
            >= FirstFullWidth and <= LastFullWidth => (char)(character - FirstFullWidth + '!'),
            NoBreakSpace => ' ',
            _ => character,
        };

    /// <summary>A combining mark, the letters that take it, and those letters with it.</summary>
    private sealed record Accent(char Mark, string PlainLetters, string AccentedLetters);
}
