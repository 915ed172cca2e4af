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

    /// <summary>A row with fewer cells is a title, and ends the list.</summary>
    private const int LeastCellsOfARow = 2;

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
        var rows = rowsBelow.TakeWhile(row => _grid.FilledColumnsOf(row).Count >= LeastCellsOfARow).ToList();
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
            foreach (var timeColumn in columns.Times)
            {
                _scan.Cells.Add(ReadCell(row, timeColumn, columns));
            }
        }

        return _endRow;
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
        if (unused.Count > 0)
        {
            _scan.Notes.Add($"These columns are not used: {Quoting.List(unused.Select(_table.NameOf))}.");
        }
    }

    private ChangeoverCell ReadCell(int row, int timeColumn, ListColumns columns)
    {
        var machine = MachineOf(row, timeColumn, columns);
        var from = _grid.TextAt(row, columns.From);
        var to = _grid.TextAt(row, columns.To);
        if (from.Length == 0 || to.Length == 0)
        {
            throw _scan.Refusal(
                row,
                columns.From,
                "This row lacks a name. Give the job or family before, and the one after."
            );
        }

        return new ChangeoverCell(from, to, machine, row, timeColumn, UnitOf(row, timeColumn, columns));
    }

    /// <summary>The machine that a time is for; null for all.</summary>
    private int? MachineOf(int row, int timeColumn, ListColumns columns)
    {
        if (columns.Times.Count > 1)
        {
            return _scan.RequireMachine(_topRow, timeColumn);
        }

        if (columns.Machine is { } machineColumn)
        {
            return _grid[row, machineColumn].IsEmpty ? null : _scan.RequireMachine(row, machineColumn);
        }

        return _scan.Machines.MentionedIn(_table.HeadingOf(timeColumn)) ?? _scan.Machine;
    }

    private TimeSpan? UnitOf(int row, int timeColumn, ListColumns columns)
    {
        if (columns.Unit is { } unitColumn)
        {
            return TimeUnits.Parse(_grid.TextAt(row, unitColumn));
        }

        return TimeUnits.MentionedIn(_table.HeadingOf(timeColumn)) ?? _scan.Unit;
    }

    private sealed record ListColumns(int From, int To, List<int> Times, int? Machine, int? Unit)
    {
        public bool Contains(int column) =>
            new[] { From, To, Machine, Unit }.Contains(column) || Times.Contains(column);
    }
}
