namespace FlowShop.Plugins.Analyzers;

/// <summary>Names some jobs or machines in a message, and keeps the message short however many they are.</summary>
internal static class NameList
{
    private const int MaxNamed = 5;

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    /// <param name="names">The names of all jobs, or of all machines.</param>
    /// <param name="indices">Those to list.</param>
    public static string Of(IReadOnlyList<string> names, List<int> indices)
    {
        var named = string.Join(", ", indices.Take(MaxNamed).Select(index => $"'{names[index]}'"));
        return indices.Count > MaxNamed ? $"{named} and {indices.Count - MaxNamed} more" : named;
    }
}
