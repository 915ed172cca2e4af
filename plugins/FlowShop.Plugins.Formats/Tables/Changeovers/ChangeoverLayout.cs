namespace FlowShop.Plugins.Formats;

/// <summary>Finds the times of a changeover table: matrices with the same names across and down, or a list with a row for each pair. A line with a machine's name holds for what follows.</summary>
internal sealed class ChangeoverLayout(Grid grid, Instance shop)
{
    private readonly Dictionary<string, int> _machines = shop.MachineNames.Index().SelectMany(machine => new[] { machine.Item, machine.Item.Split('(', '[')[0].Trim() }.Select(name => (Requests.KeyOf(name), machine.Index)))
        .DistinctBy(entry => entry.Item1).ToDictionary();

    private readonly List<ChangeoverCell> _cells = [];
    private int? _machine;

    /// <summary>Whether it has a matrix that does not say which way round it is.</summary>
    public bool AssumesRowsBefore { get; private set; }

    public int? MachineNamed(string text) =>
        _machines.TryGetValue(Requests.KeyOf(text), out var machine) || (text.Split([' ', ':'], 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [var word, var rest]
            && (Vocabulary.Of(word) == Meaning.Machine || Vocabulary.NamesChangeovers(word)) && _machines.TryGetValue(Requests.KeyOf(rest), out machine)) ? machine : null;

    public List<ChangeoverCell> Find()
    {
        _machine = grid.Place().Sheet is { } sheet ? MachineNamed(sheet) : null;
        for (var row = 0; row < grid.RowCount;)
        {
            var filled = FilledIn(row);
            var hasBothEnds = filled.Count < 100 && filled.Select(column => Vocabulary.IsBefore(Text(row, column))).OfType<bool>().Distinct().Count() == 2;
            row = !hasBothEnds && SideOfMatrixAt(row) is { } side ? ReadMatrix(row, side) : filled.Count >= 3 ? ReadList(row, filled) : ReadTitle(row, filled);
        }

        return _cells;
    }

    private string Text(int row, int column) => grid.TextOf(grid[row, column]);

    private List<int> FilledIn(int row) => [.. Enumerable.Range(0, grid.LengthOf(row)).Where(column => !grid[row, column].IsEmpty)];

    private int ReadTitle(int row, List<int> filled)
    {
        _machine = MachineNamed(string.Join(' ', filled.Select(column => Text(row, column)))) ?? _machine;
        return row + 1;
    }

    /// <summary>The column of names beside a row of the same names.</summary>
    private int? SideOfMatrixAt(int row)
    {
        for (var side = 0; side < Math.Min(8, grid.LengthOf(row) - 1); side++)
        {
            var across = Enumerable.Range(side + 1, grid.LengthOf(row) - side - 1).Select(column => Requests.KeyOf(Text(row, column))).ToList();
            var down = Enumerable.Range(row + 1, Math.Min(across.Count, grid.RowCount - row - 1)).Select(below => Requests.KeyOf(Text(below, side))).ToList();
            var hasTimes = down.Count > 0 && Enumerable.Range(side + 1, across.Count).Count(column => grid.KindOf(grid[row + 1, column]) == Kind.Text) is var texts && (texts == 0 || (texts == 1 && across.Count > 2) || IsMark(row + 1, side + 1));
            if (hasTimes && !across.Contains("") && across.Distinct().Count() == across.Count && 2 * down.Distinct().Count(across.Contains) > across.Count
                && (!grid.IsNumeric(grid[row, side]) || MachineNamed(Text(row, side)) is not null && down.Order().SequenceEqual(across.Order())))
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
        var rowsAreBefore = Vocabulary.IsBefore(corner);
        (_machine, AssumesRowsBefore) = (MachineNamed(corner) ?? _machine, AssumesRowsBefore || rowsAreBefore is null);
        var (names, unit, row) = (Enumerable.Range(0, width).Select(column => Text(header, column)).ToList(), Vocabulary.UnitIn(corner), header + 1);
        for (; row < grid.RowCount && grid.LengthOf(row) > side + (grid.FollowsGap(row) || MachineNamed(Text(row, side)) is not null ? 1 : 0) && !IsHeaderAgain(row, header, side); row++)
        {
            var name = Text(row, side);
            if (name.Length == 0 || grid.LengthOf(row) > width)
            {
                throw Fault(name.Length == 0 ? "This row has no name. Give it a job's or a family's." : "This cell has no heading. Remove it, or add one.", row, name.Length == 0 ? side : width);
            }

            _machine = side > 0 && !grid[row, side - 1].IsEmpty && Vocabulary.IsBefore(Text(row, side - 1)) is null ? RequireMachine(row, side - 1) : _machine;
            for (var column = side + 1; column < width; column++)
            {
                _cells.Add(rowsAreBefore == false ? new(names[column], name, _machine, row, column, unit) : new(name, names[column], _machine, row, column, unit));
            }
        }

        return row;
    }

    private bool IsHeaderAgain(int row, int header, int side) =>
        Enumerable.Range(side + 1, grid.LengthOf(header) - side - 1).All(column => grid[row, column] == grid[header, column]) && SideOfMatrixAt(row) is not null;

    private int ReadList(int top, List<int> columns)
    {
        var hasHeadings = !grid.IsNumeric(grid[top, columns[^1]]) || columns.Exists(column => Vocabulary.IsBefore(Text(top, column)) is not null);
        var first = hasHeadings ? top + 1 : top;
        List<int> rows = [.. Enumerable.Range(first, grid.RowCount - first).TakeWhile(row => FilledIn(row).Count >= 2)];
        string Heading(int column) => hasHeadings ? Text(top, column) : "";
        int? Where(Func<int, bool> test) => columns.Where(test).Select(column => (int?)column).FirstOrDefault();
        var machines = Where(column => Vocabulary.Of(Heading(column)) == Meaning.Machine)
            ?? Where(column => columns.Count > 3 && rows.TrueForAll(row => grid.KindOf(grid[row, column]) == Kind.Text && MachineNamed(Text(row, column)) is not null));
        var from = Where(column => Vocabulary.IsBefore(Heading(column)) == true) ?? Where(column => column != machines && Vocabulary.IsBefore(Heading(column)) is null)!;
        var to = Where(column => Vocabulary.IsBefore(Heading(column)) == false) ?? Where(column => column != machines && column != from);
        var times = columns.FindAll(column => column != machines && column != from && column != to && (MachineNamed(Heading(column)) is not null || rows.Exists(row => grid.IsNumeric(grid[row, column]))));
        if (from is null || to is null || times.Count == 0 || (times.Count > 1 && (machines is not null || !hasHeadings)))
        {
            throw Fault("This is no changeover table. Give a matrix with the same names across and down, or the columns from, to, time and perhaps machine.", top, columns[0]);
        }

        foreach (var (row, column) in rows.SelectMany(row => times.Select(column => (row, column))))
        {
            var machine = times.Count > 1 ? RequireMachine(top, column) : machines is { } named ? (grid[row, named].IsEmpty ? null : RequireMachine(row, named)) : MachineNamed(Heading(column)) ?? _machine;
            _cells.Add(grid[row, from.Value].IsEmpty || grid[row, to.Value].IsEmpty
                ? throw Fault("This row lacks a name. Give the job or family before, and the one after.", row, from.Value)
                : new(Text(row, from.Value), Text(row, to.Value), machine, row, column, Vocabulary.UnitIn(Heading(column)) ?? Vocabulary.UnitOf(Heading(column))));
        }

        return first + rows.Count;
    }

    private int RequireMachine(int row, int column) => MachineNamed(Text(row, column))
        ?? throw Fault($"{Requests.Quote(Text(row, column))} is no machine of the shop. Use one of {Requests.List(shop.MachineNames, 20)}.", row, column);

    private InputException Fault(string message, int row, int column) => new(InputDiagnostics.UnknownLayout, message, grid.Place(row, column));
}
