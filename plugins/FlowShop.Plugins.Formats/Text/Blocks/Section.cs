namespace FlowShop.Plugins.Formats;

/// <summary>A name in a text, and the rows of numbers that follow it.</summary>
/// <param name="Name">The name; empty for the numbers before the first.</param>
/// <param name="Heading">Where the name stands.</param>
internal sealed record Section(string Name, Line Heading)
{
    public KeyKind Kind { get; } = KeyWords.KindOf(Name);

    public List<Line> Rows { get; } = [];

    /// <summary>The first argument of MiniZinc's <c>array2d</c>, which says what a row is; else empty.</summary>
    public string FirstIndex { get; set; } = "";

    /// <summary>Whether its numbers follow the name with only a separator between, as in a row of a table.</summary>
    public bool IsLikeRow { get; init; }

    public bool IsScalar => Rows is [{ WordCount: 1 }];
}
