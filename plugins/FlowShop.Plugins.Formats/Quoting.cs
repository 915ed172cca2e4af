namespace FlowShop.Plugins.Formats;

/// <summary>Puts texts from the user's input into a message, and keeps the message short whatever they are.</summary>
internal static class Quoting
{
    /// <summary>The most characters of a text that a message shows.</summary>
    public const int MaxLength = 40;

    /// <summary>The text in quotes, cut if it is long.</summary>
    public static string Quote(string text)
    {
        if (text.Length <= MaxLength)
        {
            return $"'{text}'";
        }

        var wouldSplitSurrogatePair = char.IsHighSurrogate(text[MaxLength - 1]);
        var length = wouldSplitSurrogatePair ? MaxLength - 1 : MaxLength;
        return $"'{text[..length]}…'";
    }

    /// <summary>The first few texts in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> texts, int most = 8)
    {
        var all = texts.ToList();
        var shown = string.Join(", ", all.Take(most).Select(Quote));
        return all.Count > most ? $"{shown} and {all.Count - most} more" : shown;
    }
}
