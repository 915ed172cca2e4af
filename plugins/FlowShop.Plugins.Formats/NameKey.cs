using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>What two spellings of one name share, whatever their letter case, their width and the encoding of their accents.</summary>
/// <remarks>By hand, because <see cref="string.Normalize()"/> does nothing in a program without ICU, such as the tool.</remarks>
internal static class NameKey
{
    private static readonly (char Mark, string Bare, string Marked)[] Accents =
    [
        ('\u0300', "AEIOU", "ÀÈÌÒÙ"),
        ('\u0301', "ACEINORSUYZ", "ÁĆÉÍŃÓŔŚÚÝŹ"),
        ('\u0302', "ACEGIOSUY", "ÂĈÊĜÎÔŜÛŶ"),
        ('\u0303', "AINOU", "ÃĨÑÕŨ"),
        ('\u0308', "AEIOUY", "ÄËÏÖÜŸ"),
        ('\u030A', "AU", "ÅŮ"),
        ('\u030C', "CDENRSTZ", "ČĎĚŇŘŠŤŽ"),
        ('\u0327', "CGNRST", "ÇĢŅŖŞŢ"),
    ];

    public static string Of(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name.ToUpperInvariant())
        {
            if (
                key.Length > 0
                && letter is >= '\u0300' and <= '\u036F'
                && Array.Find(Accents, accent => accent.Mark == letter) is (_, { } bare, var marked)
                && bare.IndexOf(key[^1], StringComparison.Ordinal) is >= 0 and var index
            )
            {
                key[^1] = marked[index];
            }
            else
            {
                key.Append(
                    letter switch
                    {
                        >= '！' and <= '～' => (char)(letter - '！' + '!'),
                        '\u00A0' => ' ',
                        _ => letter,
                    }
                );
            }
        }

        return key.ToString();
    }
}
