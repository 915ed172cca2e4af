namespace FlowShop.Plugins.Analyzers;

/// <summary>Wording that the rules share.</summary>
internal static class Phrases
{
    private const int MostNamed = 5;

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> names, List<int> picked) =>
        string.Join(", ", picked.Take(MostNamed).Select(index => $"'{names[index]}'"))
        + (picked.Count > MostNamed ? $" and {picked.Count - MostNamed} more" : "");
}
