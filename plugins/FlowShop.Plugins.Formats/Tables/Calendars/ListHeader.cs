namespace FlowShop.Plugins.Formats;

/// <summary>The headings of a calendar, a list of machines or a report of progress, and what they say.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Row">The row of the headings; −1 if the list has none.</param>
/// <param name="Roles">The role of each column of the grid.</param>
internal sealed record ListHeader(Grid Grid, int Row, ListRole[] Roles)
{
    /// <summary>The headings stand within this many filled rows of the top.</summary>
    private const int MostRowsSearched = 10;

    /// <summary>A wider table is one of machines or of jobs.</summary>
    private const int MostColumns = 100;

    /// <summary>The rows below the headings.</summary>
    public IEnumerable<int> Rows => Enumerable.Range(Row + 1, Grid.RowCount - Row - 1);

    /// <summary>The rows near the top, each as if it held the headings.</summary>
    public static IEnumerable<ListHeader> Candidates(Grid grid)
    {
        var rows = Enumerable.Range(0, grid.Width > MostColumns ? 0 : Math.Min(grid.RowCount, MostRowsSearched));
        return rows.Select(row => new ListHeader(grid, row, RolesIn(grid, row)));
    }

    public bool Has(ListRole role) => Roles.Contains(role);

    public List<int> ColumnsOf(ListRole role) => [.. Enumerable.Range(0, Roles.Length).Where(at => Roles[at] == role)];

    public string HeadingOf(int column) => Row < 0 ? "" : Grid.TextAt(Row, column);

    /// <summary>The one column with a role; null if there is none.</summary>
    /// <exception cref="InputException">There are several.</exception>
    public int? ColumnOf(ListRole role) =>
        ColumnsOf(role) switch
        {
            [] => null,
            [var only] => only,
            var columns => throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"The columns {Quoting.List(columns.Select(HeadingOf))} seem to say the same. "
                    + "Keep one of them, and give each span of time a row of its own.",
                Grid.Locate(Row, columns[1])
            ),
        };

    /// <summary>A row's cell in the column with a role; null if it is blank or there is no such column.</summary>
    public ListCell? CellOf(int row, ListRole role) => ListCell.At(Grid, row, ColumnOf(role));

    /// <summary>A row's filled cells in the columns with a role.</summary>
    public List<ListCell> CellsOf(int row, ListRole role) =>
        [.. ColumnsOf(role).Select(column => ListCell.At(Grid, row, column)).OfType<ListCell>()];

    public bool HasDigitsIn(int column) => Rows.Any(row => Grid.TextAt(row, column).Any(char.IsDigit));

    public bool IsFilled(int column) => Rows.Any(row => ListCell.At(Grid, row, column) is not null);

    /// <summary>Warns of columns that may say something of the hours, and are not used.</summary>
    public void ReportUnused(List<int> columns, Findings findings)
    {
        if (columns.FindAll(IsFilled) is not [var first, ..] filled)
        {
            return;
        }

        var names = filled.Select(column => HeadingOf(column) is { Length: > 0 } text ? text : Grid.LettersOf(column));
        findings.Ask(
            GuessKind.UnusedCalendars,
            $"These columns are not used: {Quoting.List(names)}.",
            "If one gives breaks or other closed hours, write those as rows of a calendar.",
            Grid.Locate(Math.Max(0, Row), first)
        );
    }

    /// <summary>The same headings, with another role for some columns.</summary>
    public ListHeader With(ListRole role, params IEnumerable<int> columns) =>
        this with
        {
            Roles = [.. Roles.Select((old, column) => columns.Contains(column) ? role : old)],
        };

    private static ListRole[] RolesIn(Grid grid, int row) =>
        [.. Enumerable.Range(0, grid.Width).Select(column => RoleOf(grid.TextAt(row, column)))];

    /// <summary>A text with digits, such as "Shift 1" or "Machine 2", is a name and no heading.</summary>
    private static ListRole RoleOf(string text) => text.Any(char.IsDigit) ? ListRole.Unknown : ListWords.RoleOf(text);
}
