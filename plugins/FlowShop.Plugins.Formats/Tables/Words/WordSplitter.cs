using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Splits headings and titles into words. A capital starts a new word, so "DueDate" has two.</summary>
internal static partial class WordSplitter
{
    /// <summary>A longer text is prose, whose words say nothing about a column.</summary>
    private const int MostHeadingLength = 60;

    /// <summary>All words of a text, in the letter case that they have there.</summary>
    public static List<string> AllWords(string text) => [.. Word().Matches(text).Select(word => word.Value)];

    /// <summary>A heading's words outside brackets, in lower case. Prose counts as one unknown word.</summary>
    public static List<string> WordsOfHeading(string heading)
    {
        if (heading.Length > MostHeadingLength)
        {
            return [heading];
        }

        var outsideBrackets = Bracketed().Replace(heading, "");
        return AllWords(outsideBrackets).ConvertAll(word => word.ToLowerInvariant());
    }

    /// <summary>The first part in brackets, such as "(h)" in "Dry (h)"; empty if there is none.</summary>
    public static string FirstBracketed(string heading) => Bracketed().Match(heading).Value;

    /// <summary>Matches small or caseless letters after at most one capital, or else capitals alone.</summary>
    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}°]+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[（][^)\]）]*[)\]）]")]
    private static partial Regex Bracketed();
}
