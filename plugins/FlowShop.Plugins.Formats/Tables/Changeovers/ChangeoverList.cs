namespace FlowShop.Plugins.Formats;

/// <summary>A list of setups, with a row for each pair of jobs or families.</summary>
/// <remarks>
/// Each row has a from and a to. Then it has either one time, perhaps with its machine, or a time for each machine
/// under that machine's name. It may also have a column of units. With no headings, from comes before to. These are the
/// two forms:
/// <code>
/// From  To    Machine  Time          From  To    Cut  Paint
/// Red   Blue  Paint    20            Red   Blue  5    20
/// </code>
/// </remarks>
internal sealed class ChangeoverList
{
    /// <summary>Every list has from, to and a time. Only one with more columns can have a column of machines.</summary>
    private const int NeededColumns = 3;

    private readonly ChangeoverScan _scan;
    private readonly Grid _grid;
    private readonly int _topRow;
    private readonly int _endRow;
    private readonly Table _table;

    /// <param name="scan">The pass that found the list.</param>
    /// <param name="topRow">The list's first row, which may be headings.</param>
    /// <param name="columns">The filled columns of that row.</param>
    public ChangeoverList(ChangeoverScan scan, int topRow, List<int> columns)
    {
        _scan = scan;
        _grid = scan.Grid;
        _topRow = topRow;

        var endsWithTime = _grid.IsNumericAt(topRow, columns[^1]);
        var namesASide = columns.Exists(column =>
            ChangeoverVocabulary.SideOf(_grid.TextAt(topRow, column)) is not null
        );
        var hasHeadings = !endsWithTime || namesASide;

        var firstRow = hasHeadings ? topRow + 1 : topRow;
        var rowsBelow = Enumerable.Range(firstRow, _grid.RowCount - firstRow);
        var rows = rowsBelow.TakeWhile(row => HasSeveralCells(row)).ToList();
        _endRow = firstRow + rows.Count;
        _table = new Table(_grid, rows, columns, Header: hasHeadings ? topRow : null);
    }

    /// <summary>Adds the list's cells to the scan, and returns the row after its last.</summary>
    public int Read()
    {
        _scan.RequireMachineInTitle();

        var columns = FindColumns();
        NoteUnusedColumns(columns);
        foreach (var row in _table.Rows)
        {
            AddNames(row, columns);
        }

        foreach (var timeColumn in columns.Times)
        {
            var unit = TimeUnits.MentionedIn(_table.HeadingOf(timeColumn)) ?? _scan.Unit;
            _scan.Parts.Add(CellsOf(timeColumn, columns, MachineOf(timeColumn, columns), unit));
        }

        return _endRow;
    }

    /// <summary>A row with one cell is a title, and ends the list.</summary>
    private bool HasSeveralCells(int row)
    {
        // A row ends with a filled cell.
        for (var column = 0; column < _grid.LengthOf(row) - 1; column++)
        {
            if (!_grid[row, column].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private ListColumns FindColumns()
    {
        var all = _table.Columns;
        var machine = all.FirstOrNull(column => MeaningOf(column) == Meaning.Machine) ?? all.FirstOrNull(HoldsMachines);
        var from = HeadedAs(ChangeoverSide.From)
            ?? all.FirstOrNull(column => column != machine && SideOf(column) is null);
        var to = HeadedAs(ChangeoverSide.To) ?? all.FirstOrNull(column => column != machine && column != from);

        var others = all.FindAll(column => column != from && column != to);
        var times = FindTimeColumns(others.FindAll(column => column != machine));
        var unit = others.FirstOrNull(HoldsUnits);

        // Several columns of times must each be headed by their machine.
        var mayHaveTimesByMachine = _table.Header is not null && machine is null;
        var hasTimes = times.Count == 1 || (times.Count > 1 && mayHaveTimesByMachine);
        if (from is null || to is null || !hasTimes)
        {
            throw _scan.Refusal(
                _topRow,
                all[0],
                "This is no changeover table. Give a matrix with the same names across and down, "
                    + "or the columns from, to, time and perhaps machine."
            );
        }

        return new ListColumns(from.Value, to.Value, times, machine, unit);
    }

    private List<int> FindTimeColumns(List<int> candidates)
    {
        var times = candidates.FindAll(column =>
            IsHeadedByMachine(column) || _table.CellsOf(column).Any(_grid.IsNumeric)
        );
        if (times.Exists(IsHeadedByMachine))
        {
            return times;
        }

        // Other numbers, such as costs, may stand beside the times.
        var headedAsTimes = times.FindAll(IsHeadedAsTime);
        return headedAsTimes.Count == 1 ? headedAsTimes : times;
    }

    private Meaning MeaningOf(int column) => Vocabulary.Of(_table.HeadingOf(column));

    private ChangeoverSide? SideOf(int column) => ChangeoverVocabulary.SideOf(_table.HeadingOf(column));

    private int? HeadedAs(ChangeoverSide side) => _table.Columns.FirstOrNull(column => SideOf(column) == side);

    private bool IsHeadedByMachine(int column) => _scan.Machines.NamedBy(_table.HeadingOf(column)) is not null;

    private bool IsHeadedAsTime(int column) =>
        MeaningOf(column) == Meaning.Time || TimeUnits.MentionedIn(_table.HeadingOf(column)) is not null;

    /// <summary>Whether each row names a machine here. Numbers do not count, since they may be jobs or times.</summary>
    private bool HoldsMachines(int column) =>
        _table.Columns.Count > NeededColumns
        && _table.Rows.TrueForAll(row => _grid.KindAt(row, column) == CellKind.Text && _scan.IsMachineAt(row, column));

    private bool HoldsUnits(int column) =>
        _table.Rows.TrueForAll(row => TimeUnits.Parse(_grid.TextAt(row, column)) is not null);

    private void NoteUnusedColumns(ListColumns columns)
    {
        var unused = _table.Columns.FindAll(column => !columns.Contains(column));
        _scan.UnusedColumns.AddRange(unused.Select(_table.NameOf));
    }

    private void AddNames(int row, ListColumns columns)
    {
        var from = _grid[row, columns.From];
        var to = _grid[row, columns.To];
        if (from.IsEmpty || to.IsEmpty)
        {
            throw _scan.Refusal(
                row,
                columns.From,
                "This row lacks a name. Give the job or family before, or Start for the first job, and the one after."
            );
        }

        _scan.Names.Add(from);
        _scan.Names.Add(to);
    }

    /// <summary>The machine that a whole column of times is for; null for all, or if each row names its own.</summary>
    private int? MachineOf(int timeColumn, ListColumns columns)
    {
        if (columns.Times.Count > 1)
        {
            return _scan.RequireMachine(_topRow, timeColumn);
        }

        return columns.Machine is null
            ? _scan.Machines.MentionedIn(_table.HeadingOf(timeColumn)) ?? _scan.Machine
            : null;
    }

    private IEnumerable<ChangeoverCell> CellsOf(int timeColumn, ListColumns columns, int? machine, TimeSpan? unit)
    {
        foreach (var row in _table.Rows)
        {
            var machineOfRow =
                columns.Machine is { } machines && !_grid[row, machines].IsEmpty
                    ? _scan.RequireMachine(row, machines)
                    : machine;
            var unitOfRow = columns.Unit is { } units ? TimeUnits.Parse(_grid.TextAt(row, units)) : unit;
            yield return new ChangeoverCell(
                _grid[row, columns.From],
                _grid[row, columns.To],
                machineOfRow,
                row,
                timeColumn,
                unitOfRow
            );
        }
    }

    private sealed record ListColumns(int From, int To, List<int> Times, int? Machine, int? Unit)
    {
        public bool Contains(int column) =>
            new[] { From, To, Machine, Unit }.Contains(column) || Times.Contains(column);
    }
}
