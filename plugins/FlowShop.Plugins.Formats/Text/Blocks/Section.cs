namespace FlowShop.Plugins.Formats;

/// <summary>A name in a text, and the rows of numbers that follow it.</summary>
/// <param name="Name">The name; empty for the numbers before the first.</param>
/// <param name="Heading">Where the name stands.</param>
internal sealed record Section(string Name, Line Heading)
{
    public KeyKind Kind { get; } = KeyWords.KindOf(Name);

    public List<Line> Rows { get; } = [];

    /// <summary>The labels such as <c>J1</c> and <c>M2</c> among its rows.</summary>
    public List<RowLabel> Labels { get; } = [];

    /// <summary>The first text in quotes that follows the name; null if there is none.</summary>
    public string? FirstQuoted { get; set; }

    /// <summary>The arguments of MiniZinc's <c>array2d</c> or <c>array3d</c>, such as <c>1..jobs</c>.</summary>
    public string[] Indexes { get; set; } = [];

    /// <summary>The columns' numbers, which AMPL lists above a matrix; null if there are none.</summary>
    public Line? ColumnNumbers { get; set; }

    /// <summary>Whether some of its numbers stand in brackets.</summary>
    public bool HasBrackets { get; set; }

    /// <summary>The first row such as <c>1,5 2,5</c>, whose commas may be decimal marks; else null.</summary>
    public Line? RowWithDecimalCommas { get; set; }

    /// <summary>Whether an equals sign follows the name.</summary>
    public bool IsAssigned { get; init; }

    /// <summary>Whether its numbers follow the name with only a separator between, as in a row of a table.</summary>
    public bool IsLikeRow { get; init; }

    public long ValueCount => Rows.Sum(row => (long)row.WordCount);

    public bool IsScalar => Rows is [{ WordCount: 1 }];
}
