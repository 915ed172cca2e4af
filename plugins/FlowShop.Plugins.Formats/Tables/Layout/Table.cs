using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Some rows and columns of a grid. Both keep the indices that they have in the grid.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Rows">The rows of data.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Header">The row of headings, if there is one.</param>
internal sealed record Table(Grid Grid, List<int> Rows, List<int> Columns, int? Header)
{
    /// <summary>Whether the table's rows are the grid's columns, and the other way round.</summary>
    public bool IsTransposed { get; init; }

    /// <summary>The row of units under the headings, if there is one.</summary>
    public int? UnitRow { get; init; }

    /// <summary>The headings of the columns, if they stand on two rows.</summary>
    public StackedHeadings? Stacked { get; init; }

    /// <summary>What the title says of all times, as "Minutes per piece" does.</summary>
    public Measure TitleMeasure { get; init; } = Measure.None;

    /// <summary>
    /// Whether the jobs are in rows or in columns, if a line such as "20, 5" above the table shows it by giving the
    /// numbers of jobs and machines.
    /// </summary>
    public JobsIn? StatedJobsIn { get; init; }

    /// <summary>The row of headings, or else the first row of data.</summary>
    public int TopRow => Header ?? Rows[0];

    /// <summary>What a message calls a column of this table. If it is transposed, the user sees a row there.</summary>
    public string ColumnNoun => IsTransposed ? "row" : "column";

    /// <summary>What a message calls a row of this table. If it is transposed, the user sees a column there.</summary>
    public string RowNoun => IsTransposed ? "column" : "row";

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsTransposed ? Grid[column, row] : Grid[row, column];
    }

    /// <summary>All cells of a grid, as a table with no headings.</summary>
    public static Table OfWhole(Grid grid) =>
        new(grid, [.. Enumerable.Range(0, grid.RowCount)], [.. Enumerable.Range(0, grid.Width)], Header: null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellKind KindAt(int row, int column) => Grid.KindOf(this[row, column]);

    public string TextAt(int row, int column) => Grid.TextOf(this[row, column]);

    /// <summary>A column's cells, without its heading.</summary>
    public IEnumerable<Cell> CellsOf(int column) => Rows.Select(row => this[row, column]);

    /// <summary>A column's heading; empty if it has none.</summary>
    public string HeadingOf(int column) => Stacked?.HeadingOf(column) ?? (Header is { } row ? TextAt(row, column) : "");

    /// <summary>All that is written above a column.</summary>
    public Heading ParseHeading(int column)
    {
        var caption = UnitRow is { } row ? TextAt(row, column) : "";
        return new Heading(HeadingOf(column), caption, Stacked?.GroupOf(column) ?? "");
    }

    /// <summary>The number or the letters under which a spreadsheet shows a row.</summary>
    public string AddressOfRow(int row) => IsTransposed ? Grid.LettersOf(row) : $"{Grid.NumberOf(row)}";

    /// <summary>The letters or the number under which a spreadsheet shows a column.</summary>
    public string AddressOfColumn(int column) => IsTransposed ? $"{Grid.NumberOf(column)}" : Grid.LettersOf(column);

    /// <summary>What a message calls a column: its heading, or else its address.</summary>
    public string NameOf(int column)
    {
        var heading = HeadingOf(column);
        return heading.Length > 0 ? heading : AddressOfColumn(column);
    }

    public string QuotedNameOf(int column) => Quoting.Quote(NameOf(column));

    public string QuotedTextAt(int row, int column) => Quoting.Quote(TextAt(row, column));

    public Location Locate(int row, int column) => IsTransposed ? Grid.Locate(column, row) : Grid.Locate(row, column);

    /// <summary>The column that a request names: by its heading, its address or its number from 1.</summary>
    /// <exception cref="InputException">There is no such column.</exception>
    public int ColumnNamed(string name)
    {
        var isHeading = Columns.Exists(column => IsName(HeadingOf(column)));
        if (!isHeading && Columns.FirstOrNull(column => IsName(AddressOfColumn(column))) is { } addressed)
        {
            return addressed;
        }

        return Columns[NameOrNumber.Pick(name, Columns.ConvertAll(NameOf), ColumnNoun)];

        bool IsName(string text) => text.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The column that a request names; null if no name was given. An unknown name is an error.</summary>
    public int? ColumnIfNamed(string? name) => name is null ? null : ColumnNamed(name);

    /// <summary>Counts the numbers and the texts of each column. A duration is a number; a dash is neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dictionary<int, CellCounts> CountCellsByColumn()
    {
        var numbers = new int[Columns.Count];
        var texts = new int[Columns.Count];
        foreach (var row in Rows)
        {
            for (var index = 0; index < numbers.Length; index++)
            {
                var kind = KindAt(row, Columns[index]);
                if (kind is CellKind.Number or CellKind.Duration)
                {
                    numbers[index]++;
                }
                else if (kind == CellKind.Text)
                {
                    texts[index]++;
                }
            }
        }

        var counts = new Dictionary<int, CellCounts>(Columns.Count);
        for (var index = 0; index < numbers.Length; index++)
        {
            counts.Add(Columns[index], new CellCounts(numbers[index], texts[index]));
        }

        return counts;
    }

    /// <summary>Whether a column has nothing under its heading.</summary>
    public bool IsEmpty(int column) => Rows.TrueForAll(row => this[row, column].IsEmpty);

    /// <summary>Whether no two rows have the same cells in both of two columns.</summary>
    public bool AreUniqueTogether(int column, int other)
    {
        var seen = new HashSet<(Cell, Cell)>();
        return Rows.TrueForAll(row => seen.Add((this[row, column], this[row, other])));
    }

    /// <summary>Whether no two filled cells of a column are equal.</summary>
    public bool IsUnique(int column)
    {
        var seen = new HashSet<long>();
        return Rows.TrueForAll(row => this[row, column].IsEmpty || seen.Add(this[row, column].Bits));
    }
}
