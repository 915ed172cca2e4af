namespace FlowShop.Plugins.Formats;

/// <summary>Finds the times of a changeover table: matrices with the same names across and down, or a list with a row for each pair. A line with a machine's name holds for what follows.</summary>
internal sealed class ChangeoverLayout(Grid grid, Instance shop)
{
    private readonly MachineNames _machines = new(shop);
    private readonly List<ChangeoverCell> _cells = [];

    // What the sheet's name and the titles so far say of the next table.
    private int? _machine;
    private TimeSpan? _unit;
    private bool? _columnsAreBefore;
    private int? _strangeTitle;

    /// <summary>What was assumed or left out, in sentences.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether the sheet's name or its first line names a machine.</summary>
    public bool BeginsWithAMachine =>
        _machines.Within(grid.Place().Sheet ?? "") is not null
        || (grid.RowCount > 0 && FilledIn(0) is [var only] && _machines.Within(Text(0, only)) is not null);

    public List<ChangeoverCell> Find()
    {
        (_machine, _unit) = (
            _machines.Within(grid.Place().Sheet ?? ""),
            Vocabulary.UnitWithin(grid.Place().Sheet ?? "")
        );
        for (var row = 0; row < grid.RowCount; )
        {
            var filled = FilledIn(row);
            var hasBothEnds =
                filled.Count < 100
                && filled.Select(column => Vocabulary.IsBefore(Text(row, column))).OfType<bool>().Distinct().Count()
                    == 2;
            row =
                !hasBothEnds && SideOfMatrixAt(row) is { } side ? ReadMatrix(row, side)
                : filled.Count >= 3 ? ReadList(row, filled)
                : ReadTitle(row, filled);
        }

        return _cells;
    }

    private string Text(int row, int column) => grid.TextOf(grid[row, column]);

    private List<int> FilledIn(int row) =>
        [.. Enumerable.Range(0, grid.LengthOf(row)).Where(column => !grid[row, column].IsEmpty)];

    private int ReadTitle(int row, List<int> filled)
    {
        var title = string.Join(' ', filled.Select(column => Text(row, column)));
        var (machine, direction) = (
            _machines.Within(title),
            title.Contains(' ', StringComparison.Ordinal) && filled[0] == 0 ? null : Vocabulary.IsBefore(title)
        );
        (_machine, _unit, _columnsAreBefore) = (
            machine ?? _machine,
            Vocabulary.UnitWithin(title) ?? _unit,
            filled.Count == 1 && filled[0] > 0 ? direction : _columnsAreBefore
        );
        _strangeTitle =
            machine is not null ? null
            : direction is null && _cells.Count > 0 && _machine is not null ? row
            : _strangeTitle;
        return row + 1;
    }

    /// <summary>After one machine's table, a title that names no machine is a slip, since the next table would go to the same one.</summary>
    private void RefuseStrangeTitle()
    {
        if (_strangeTitle is { } row)
        {
            RequireMachine(row, FilledIn(row)[0]);
        }
    }

    /// <summary>The column of names beside a row of the same names.</summary>
    private int? SideOfMatrixAt(int row)
    {
        for (var side = 0; side < Math.Min(8, grid.LengthOf(row) - 1); side++)
        {
            var across = Enumerable
                .Range(side + 1, grid.LengthOf(row) - side - 1)
                .Select(column => NameKey.Of(Text(row, column)))
                .ToList();
            var down = Enumerable
                .Range(row + 1, Math.Min(across.Count, grid.RowCount - row - 1))
                .Select(below => NameKey.Of(Text(below, side)))
                .ToList();
            var hasTimes =
                down.Count > 0
                && Enumerable
                    .Range(side + 1, across.Count)
                    .Count(column => grid.KindOf(grid[row + 1, column]) == Kind.Text)
                    is var texts
                && (texts == 0 || (texts == 1 && across.Count > 2) || IsMark(row + 1, side + 1));
            if (
                hasTimes
                && !across.Contains("")
                && across.Distinct().Count() == across.Count
                && 2 * down.Distinct().Count(across.Contains) > across.Count
                && (
                    !grid.IsNumeric(grid[row, side])
                    || _machines.Named(Text(row, side)) is not null && down.Order().SequenceEqual(across.Order())
                )
            )
            {
                return side;
            }
        }

        return null;
    }

    private bool IsMark(int row, int column) => Text(row, column) is "x" or "X";

    private int ReadMatrix(int header, int side)
    {
        var (corner, width) = (Text(header, side), grid.LengthOf(header));
        var rowsAreBefore = Vocabulary.IsBefore(corner)
            ?? (side > 0 ? Vocabulary.IsBefore(Text(header + 1, side - 1)) : null)
            ?? !_columnsAreBefore;
        (_machine, _strangeTitle) = _machines.Within(corner) is { } named ? (named, null) : (_machine, _strangeTitle);
        RefuseStrangeTitle();
        if (rowsAreBefore is null)
        {
            Notes.Add(
                "A row was taken for what comes before; if it is what comes after, write 'To \\ From' in the corner."
            );
        }

        var (names, unit, row) = (
            Enumerable.Range(0, width).Select(column => Text(header, column)).ToList(),
            Vocabulary.UnitWithin(corner) ?? _unit,
            header + 1
        );
        for (
            ;
            row < grid.RowCount
                && grid.LengthOf(row)
                    > side + (grid.FollowsGap(row) || _machines.Named(Text(row, side)) is not null ? 1 : 0)
                && !IsHeaderAgain(row, header, side);
            row++
        )
        {
            var name = Text(row, side);
            if (name.Length == 0 || grid.LengthOf(row) > width)
            {
                throw Fault(
                    name.Length == 0
                        ? "This row has no name. Give it a job's or a family's."
                        : "This cell has no heading. Remove it, or add one.",
                    row,
                    name.Length == 0 ? side : width
                );
            }

            _machine =
                side > 0 && !grid[row, side - 1].IsEmpty && Vocabulary.IsBefore(Text(row, side - 1)) is null
                    ? RequireMachine(row, side - 1)
                    : _machine;
            for (var column = side + 1; column < width; column++)
            {
                _cells.Add(
                    rowsAreBefore == false
                        ? new(names[column], name, _machine, row, column, unit)
                        : new(name, names[column], _machine, row, column, unit)
                );
            }
        }

        return row;
    }

    private bool IsHeaderAgain(int row, int header, int side) =>
        Enumerable
            .Range(side + 1, grid.LengthOf(header) - side - 1)
            .All(column => grid[row, column] == grid[header, column]) && SideOfMatrixAt(row) is not null;

    private int ReadList(int top, List<int> columns)
    {
        RefuseStrangeTitle();
        var hasHeadings =
            !grid.IsNumeric(grid[top, columns[^1]])
            || columns.Exists(column => Vocabulary.IsBefore(Text(top, column)) is not null);
        var first = hasHeadings ? top + 1 : top;
        List<int> rows = [.. Enumerable.Range(first, grid.RowCount - first).TakeWhile(row => FilledIn(row).Count >= 2)];
        string Heading(int column) => hasHeadings ? Text(top, column) : "";
        int? Where(Func<int, bool> test) => columns.Where(test).Select(column => (int?)column).FirstOrDefault();
        var machines = Where(column => Vocabulary.Of(Heading(column)) == Meaning.Machine)
            ?? Where(column =>
                columns.Count > 3
                && rows.TrueForAll(row =>
                    grid.KindOf(grid[row, column]) == Kind.Text && _machines.Named(Text(row, column)) is not null
                )
            );
        var from = Where(column => Vocabulary.IsBefore(Heading(column)) == true)
            ?? Where(column => column != machines && Vocabulary.IsBefore(Heading(column)) is null)!;
        var to = Where(column => Vocabulary.IsBefore(Heading(column)) == false)
            ?? Where(column => column != machines && column != from);
        var times = columns.FindAll(column =>
            column != machines
            && column != from
            && column != to
            && (_machines.Named(Heading(column)) is not null || rows.Exists(row => grid.IsNumeric(grid[row, column])))
        );
        var units = Where(column =>
            column != from && column != to && rows.TrueForAll(row => Vocabulary.UnitOf(Text(row, column)) is not null)
        );
        bool IsTime(int column) =>
            Vocabulary.Of(Heading(column)) == Meaning.Time || Vocabulary.UnitWithin(Heading(column)) is not null;
        times =
            times.Count > 1
            && !times.Exists(column => _machines.Named(Heading(column)) is not null)
            && times.FindAll(IsTime) is [var only]
                ? [only]
                : times;
        if (
            columns
                .Except(times)
                .Where(column => column != from && column != to && column != machines && column != units)
                .ToList()
            is [_, ..] unused
        )
        {
            Notes.Add(
                $"These columns are not used: {Requests.List(unused.Select(column => hasHeadings ? Heading(column) : Grid.Letters(column)))}."
            );
        }

        if (
            from is null
            || to is null
            || times.Count == 0
            || (times.Count > 1 && (machines is not null || !hasHeadings))
        )
        {
            throw Fault(
                "This is no changeover table. Give a matrix with the same names across and down, or the columns from, to, time and perhaps machine.",
                top,
                columns[0]
            );
        }

        foreach (var (row, column) in rows.SelectMany(row => times.Select(column => (row, column))))
        {
            var machine =
                times.Count > 1 ? RequireMachine(top, column)
                : machines is { } named ? (grid[row, named].IsEmpty ? null : RequireMachine(row, named))
                : _machines.Within(Heading(column)) ?? _machine;
            _cells.Add(
                grid[row, from.Value].IsEmpty || grid[row, to.Value].IsEmpty
                    ? throw Fault(
                        "This row lacks a name. Give the job or family before, and the one after.",
                        row,
                        from.Value
                    )
                    : new(
                        Text(row, from.Value),
                        Text(row, to.Value),
                        machine,
                        row,
                        column,
                        units is { } own
                            ? Vocabulary.UnitOf(Text(row, own))
                            : Vocabulary.UnitWithin(Heading(column)) ?? _unit
                    )
            );
        }

        return first + rows.Count;
    }

    private int RequireMachine(int row, int column) =>
        _machines.Named(Text(row, column))
        ?? throw Fault(
            $"{Requests.Quote(Text(row, column))} is no machine of the shop. Use one of {Requests.List(shop.MachineNames, 20)}.",
            row,
            column
        );

    private InputException Fault(string message, int row, int column) =>
        new(InputDiagnostics.UnknownLayout, message, grid.Place(row, column));
}
