namespace FlowShop.Plugins.Formats;

/// <summary>Some words in lower case, written with spaces between them.</summary>
internal sealed class WordSet(params string[] lines)
{
    private readonly HashSet<string> _words = [.. lines.SelectMany(line => line.Split(' '))];

    public bool Contains(string word) => _words.Contains(word);

    public bool ContainsAny(IEnumerable<string> words) => words.Any(_words.Contains);
}
