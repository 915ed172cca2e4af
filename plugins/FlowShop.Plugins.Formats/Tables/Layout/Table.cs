using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Some rows and columns of a grid, perhaps turned so that its columns count as rows.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Rows">The rows of data.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Header">The row of headings, if there is one.</param>
internal sealed record Table(Grid Grid, List<int> Rows, List<int> Columns, int? Header)
{
    public bool IsTurned { get; init; }

    /// <summary>What a row of units under the headings says.</summary>
    public TimeSpan? Unit { get; init; }

    /// <summary>Which way round a line with the numbers of jobs and machines says that it is.</summary>
    public JobsIn? SaysJobsIn { get; init; }

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsTurned ? Grid[column, row] : Grid[row, column];
    }

    /// <summary>What the user sees the columns as.</summary>
    public string ColumnNoun => IsTurned ? "row" : "column";

    public string RowNoun => IsTurned ? "column" : "row";

    public string TextAt(int row, int column) => Grid.TextOf(this[row, column]);

    public string HeadingOf(int column) => Header is { } row ? TextAt(row, column) : "";

    public string AddressOfColumn(int column) => IsTurned ? $"{Grid.NumberOf(column)}" : Grid.Letters(column);

    /// <summary>A column's heading, or else where it is.</summary>
    public string NameOf(int column) => HeadingOf(column) is [_, ..] heading ? heading : AddressOfColumn(column);

    public Location Place(int row, int column) => IsTurned ? Grid.Place(column, row) : Grid.Place(row, column);

    /// <summary>The column that a flag names: by its heading, its letter, or its number from 1.</summary>
    public int ColumnNamed(string name)
    {
        var byAddress = Columns.FindIndex(column =>
            AddressOfColumn(column).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        var isHeading = Columns.Exists(column =>
            HeadingOf(column).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        return Columns[
            byAddress >= 0 && !isHeading ? byAddress : Requests.Pick(name, Columns.ConvertAll(NameOf), ColumnNoun)
        ];
    }

    /// <summary>For each column, how many cells are numbers and how many are texts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<int, (int Numbers, int Texts)> Census()
    {
        var counts = new (int Numbers, int Texts)[Columns.Count];
        foreach (var row in Rows)
        {
            for (var index = 0; index < counts.Length; index++)
            {
                var kind = Grid.KindOf(this[row, Columns[index]]);
                counts[index].Numbers += kind is Kind.Number or Kind.Duration ? 1 : 0;
                counts[index].Texts += kind == Kind.Text ? 1 : 0;
            }
        }

        return Columns.Index().ToDictionary(column => column.Item, column => counts[column.Index]);
    }

    public bool IsUnique(int column)
    {
        var seen = new HashSet<long>();
        return Rows.TrueForAll(row => this[row, column].IsEmpty || seen.Add(this[row, column].Bits));
    }

    /// <summary>Whether cells are whole numbers that go up by one.</summary>
    public static bool CountsUp(IEnumerable<Cell> cells, long mostFirst = long.MaxValue)
    {
        long? expected = null;
        foreach (var cell in cells)
        {
            if (
                !cell.IsSimple
                || cell.Mark != Mark.None
                || cell.Digits != (expected ?? Math.Min(cell.Digits, mostFirst))
            )
            {
                return false;
            }

            expected = cell.Digits + 1;
        }

        return expected is not null;
    }
}
