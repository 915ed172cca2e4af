namespace FlowShop.Plugins.Formats;

/// <summary>Knows what a quantity or a rate may count: pieces, bundles of them, or a measure such as kg.</summary>
internal static class CountedWords
{
    public const string Piece = "piece";

    /// <param name="word">A word in lower case.</param>
    public static bool IsKnown(string word) =>
        MeasureWords.Piece.Contains(word) || MeasureWords.Counter.Contains(word) || MeasureWords.Bundle.Contains(word);

    /// <summary>One name for all spellings of a word in lower case.</summary>
    public static string NameOf(string word) =>
        word switch
        {
            _ when MeasureWords.Piece.Contains(word) => Piece,
            "ton" or "tons" or "tonne" or "tonnes" => "t",
            "sqm" => "m²",
            "boxes" => "box",
            [_, _, .., 's'] => word[..^1],
            _ => word,
        };

    /// <summary>What a text such as "kg" or "(dozen)" counts; null if it is no known word.</summary>
    public static string? Of(string text) =>
        WordSplitter.AllWords(text) is [var word] && IsKnown(word.ToLowerInvariant())
            ? NameOf(word.ToLowerInvariant())
            : null;
}
