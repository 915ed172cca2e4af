namespace FlowShop.Plugins.Formats;

/// <summary>A matrix of setups, which has the same names across its header and down its column of names.</summary>
/// <remarks>
/// The <em>corner</em> is the cell where those two meet. The column before the names may give the machine of each row,
/// or say "From" or "To" for all of them. Here the corner is "From \ To", and a change from Red to Blue takes 20:
/// <code>
/// From \ To  Red  Blue
/// Red        0    20
/// Blue       35   0
/// </code>
/// </remarks>
/// <param name="scan">The pass that found the matrix.</param>
/// <param name="header">The row of the names across.</param>
/// <param name="nameColumn">The column of the names down.</param>
internal sealed class ChangeoverMatrix(ChangeoverScan scan, int header, int nameColumn)
{
    /// <summary>The column of names must be among the grid's first columns; this many are tried.</summary>
    private const int MostColumnsSearched = 8;

    private readonly Grid _grid = scan.Grid;

    /// <summary>The column after the matrix's last.</summary>
    private readonly int _endColumn = scan.Grid.LengthOf(header);

    private int FirstTimeColumn => nameColumn + 1;

    private IEnumerable<int> TimeColumns => Enumerable.Range(FirstTimeColumn, _endColumn - FirstTimeColumn);

    private string Corner => _grid.TextAt(header, nameColumn);

    /// <summary>The matrix whose header is a row; null if that row is no header.</summary>
    public static ChangeoverMatrix? At(int row, ChangeoverScan scan)
    {
        var candidates = Math.Min(MostColumnsSearched, scan.Grid.LengthOf(row) - 1);
        for (var column = 0; column < candidates; column++)
        {
            var matrix = new ChangeoverMatrix(scan, row, column);
            if (matrix.FitsGrid())
            {
                return matrix;
            }
        }

        return null;
    }

    /// <summary>Adds the matrix's cells to the scan, and returns the row after its last.</summary>
    public int Read()
    {
        if (scan.Machines.MentionedIn(Corner) is { } machine)
        {
            scan.SwitchTo(machine);
        }

        scan.RequireMachineInTitle();

        var sideOfRows = FindSideOfRows();
        scan.HasOpenDirection |= sideOfRows is null;
        scan.Names.UnionWith(TimeColumns.Select(column => _grid[header, column]));

        var rows = new List<(int Row, int? Machine)>();
        var row = header + 1;
        while (row < _grid.RowCount && BelongsToMatrix(row))
        {
            CheckRow(row);
            scan.Names.Add(_grid[row, nameColumn]);
            rows.Add((row, scan.Machine));
            row++;
        }

        var unit = TimeUnits.MentionedIn(Corner) ?? scan.Unit;
        scan.Parts.Add(CellsOf(rows, rowIsFrom: sideOfRows != ChangeoverSide.To, unit));
        return row;
    }

    private IEnumerable<ChangeoverCell> CellsOf(List<(int Row, int? Machine)> rows, bool rowIsFrom, TimeSpan? unit)
    {
        foreach (var (row, machine) in rows)
        {
            var name = _grid[row, nameColumn];
            for (var column = FirstTimeColumn; column < _endColumn; column++)
            {
                var heading = _grid[header, column];
                yield return new ChangeoverCell(
                    rowIsFrom ? name : heading,
                    rowIsFrom ? heading : name,
                    machine,
                    row,
                    column,
                    unit
                );
            }
        }
    }

    private bool FitsGrid()
    {
        var hasRowBelow = header + 1 < _grid.RowCount;
        if (!hasRowBelow || !HasTimesInFirstRow())
        {
            return false;
        }

        var across = TimeColumns.Select(column => KeyAt(header, column)).ToList();
        var acrossSet = across.ToHashSet();
        var areNames = !acrossSet.Contains("") && acrossSet.Count == across.Count;

        // A name recurs if it stands both across and down. It is enough that most do, so that a misspelt one can later
        // be refused by name.
        var startsWithOtherName = !acrossSet.Contains(KeyAt(header + 1, nameColumn));
        var hasRowForFirstJob = startsWithOtherName && !_grid.IsNumericAt(header, nameColumn);
        var rowCount = Math.Min(across.Count + (hasRowForFirstJob ? 1 : 0), _grid.RowCount - header - 1);
        var down = Enumerable.Range(header + 1, rowCount).Select(row => KeyAt(row, nameColumn));
        var recurringNames = down.Distinct().Count(acrossSet.Contains);
        if (!areNames || 2 * recurringNames <= across.Count)
        {
            return false;
        }

        // With a number in the corner, the row may instead belong to a list of numbered jobs, as "1 2 15" does. It is a
        // header only if that number names a machine and all names recur.
        var allNamesRecur = recurringNames == across.Count;
        return !_grid.IsNumericAt(header, nameColumn) || (allNamesRecur && scan.IsMachineAt(header, nameColumn));
    }

    private string KeyAt(int row, int column) => NameKey.Of(_grid.TextAt(row, column));

    private bool HasTimesInFirstRow()
    {
        var row = header + 1;
        var texts = TimeColumns.Count(column => _grid.KindAt(row, column) == CellKind.Text);
        var namesSide = ChangeoverVocabulary.NamesBothSides(Corner) || ChangeoverVocabulary.SideOf(Corner) is not null;
        var hasOneFaultyTime = texts == 1 && (TimeColumns.Count() > 2 || namesSide);
        var startsWithDiagonal = ChangeoverVocabulary.IsCrossedOut(_grid.TextAt(row, FirstTimeColumn));
        return texts == 0 || hasOneFaultyTime || startsWithDiagonal;
    }

    /// <summary>Whether the rows stand for what comes before the setup, or for what comes after it.</summary>
    /// <returns>Null if nothing says so.</returns>
    /// <remarks>
    /// The corner is asked first, then a label to the left of the first row's name, then a label above the columns.
    /// "To" above the columns makes the rows "From".
    /// </remarks>
    private ChangeoverSide? FindSideOfRows()
    {
        var labelBeforeRows = TextBeforeName(header + 1);
        ChangeoverSide? oppositeOfColumns = scan.SideOfColumns switch
        {
            ChangeoverSide.From => ChangeoverSide.To,
            ChangeoverSide.To => ChangeoverSide.From,
            _ => null,
        };
        return ChangeoverVocabulary.SideOf(Corner) ?? ChangeoverVocabulary.SideOf(labelBeforeRows) ?? oppositeOfColumns;
    }

    private bool BelongsToMatrix(int row)
    {
        var length = _grid.LengthOf(row);
        if (length <= nameColumn)
        {
            return false;
        }

        // A name with no times is a row with no setups, unless it is the title of the next matrix.
        var hasNoTimes = length == FirstTimeColumn;
        var isTitle = hasNoTimes && (_grid.FollowsGap(row) || scan.IsMachineAt(row, nameColumn));
        return !isTitle && !IsNextHeader(row);
    }

    private bool IsNextHeader(int row)
    {
        var repeatsNames = TimeColumns.All(column => _grid[row, column] == _grid[header, column]);
        return repeatsNames && At(row, scan) is not null;
    }

    /// <summary>Refuses a faulty row, and switches to the machine that it names.</summary>
    private void CheckRow(int row)
    {
        if (_grid[row, nameColumn].IsEmpty)
        {
            throw scan.Refusal(row, nameColumn, "This row has no name. Give it a job's or a family's.");
        }

        if (_grid.LengthOf(row) > _endColumn)
        {
            throw scan.Refusal(row, _endColumn, "This cell has no heading. Remove it, or add one.");
        }

        if (HasMachineBeforeName(row))
        {
            scan.SwitchTo(scan.RequireMachine(row, nameColumn - 1));
        }
    }

    private bool HasMachineBeforeName(int row)
    {
        var label = TextBeforeName(row);
        return label.Length > 0 && ChangeoverVocabulary.SideOf(label) is null;
    }

    private string TextBeforeName(int row) => nameColumn > 0 ? _grid.TextAt(row, nameColumn - 1) : "";
}
