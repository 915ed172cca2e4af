namespace FlowShop.Plugins.Formats;

/// <summary>One pass down a grid of changeovers: what was found, and what holds for the next rows.</summary>
/// <remarks>A machine or a unit that the sheet's name or a title gives holds until another is given.</remarks>
internal sealed class ChangeoverScan
{
    private const int MostListedMachines = 20;

    private readonly Instance _shop;

    /// <summary>A long list names each machine many times, so each name is looked up once.</summary>
    private readonly Dictionary<Cell, int?> _machinesByCell = [];

    /// <summary>The row of a title that follows one machine's setups and does not name the next machine.</summary>
    private int? _titleWithoutMachine;

    public ChangeoverScan(Grid grid, Instance shop)
    {
        _shop = shop;
        Grid = grid;
        Machines = new MachineNames(shop);
        Machine = Machines.MentionedIn(grid.SheetName);
        Unit = TimeUnits.MentionedIn(grid.SheetName);
    }

    public Grid Grid { get; }

    public MachineNames Machines { get; }

    /// <summary>The cells of each matrix and list so far. They may be millions, so they are listed on demand.</summary>
    public List<IEnumerable<ChangeoverCell>> Parts { get; } = [];

    /// <summary>The cells that name a job or a family, each once.</summary>
    public HashSet<Cell> Names { get; } = [];

    /// <summary>The headings of a list's columns that are not used.</summary>
    public List<string> UnusedColumns { get; } = [];

    /// <summary>Whether nothing says which way round some matrix is.</summary>
    public bool HasOpenDirection { get; set; }

    /// <summary>The machine that the next setups are for; null for all.</summary>
    public int? Machine { get; private set; }

    /// <summary>The unit of the next setups, if one was given.</summary>
    public TimeSpan? Unit { get; private set; }

    /// <summary>
    /// The side that the next matrix's columns stand for, if a label such as "To" above them says so.
    /// </summary>
    public ChangeoverSide? SideOfColumns { get; private set; }

    /// <summary>Takes note of what a row with one or two filled columns says of the setups below it.</summary>
    public void ReadTitle(int row, List<int> columns)
    {
        var title = string.Join(' ', columns.Select(column => Grid.TextAt(row, column)));
        Unit = TimeUnits.MentionedIn(title) ?? Unit;

        // A sentence may have "from" or "to" in it by chance. A label of the columns stands above them, to the right.
        var startsAtLeft = columns[0] == 0;
        var isSentence = startsAtLeft && title.Contains(' ', StringComparison.Ordinal);
        var side = isSentence ? null : ChangeoverVocabulary.SideOf(title);
        if (columns.Count == 1 && !startsAtLeft)
        {
            SideOfColumns = side;
        }

        var followsOneMachine = Parts.Count > 0 && Machine is not null;
        if (Machines.MentionedIn(title) is { } machine)
        {
            SwitchTo(machine);
        }
        else if (followsOneMachine && side is null)
        {
            _titleWithoutMachine = row;
        }
    }

    /// <summary>Makes the next setups those of one machine.</summary>
    public void SwitchTo(int machine)
    {
        Machine = machine;
        _titleWithoutMachine = null;
    }

    /// <summary>Refuses the title above the next setups if it should name a machine and does not.</summary>
    /// <remarks>
    /// Suppose that the setups of Cut are followed by the title "Piant". It is probably a misspelt machine, and the
    /// setups under it would go to Cut again. Such a title is refused only when more setups follow it.
    /// </remarks>
    public void RequireMachineInTitle()
    {
        if (_titleWithoutMachine is { } row)
        {
            RequireMachine(row, Grid.FilledColumnsOf(row)[0]);
        }
    }

    public bool IsMachineAt(int row, int column) => MachineAt(row, column) is not null;

    /// <summary>The machine that a cell names.</summary>
    /// <exception cref="InputException">It names none.</exception>
    public int RequireMachine(int row, int column)
    {
        if (MachineAt(row, column) is { } machine)
        {
            return machine;
        }

        var name = Grid.TextAt(row, column);
        var machines = Quoting.List(_shop.MachineNames, MostListedMachines);
        throw Refusal(row, column, $"{Quoting.Quote(name)} is no machine of the shop. Use one of {machines}.");
    }

    public InputException Refusal(int row, int column, string message) =>
        new(InputDiagnostics.UnknownLayout, message, Grid.Locate(row, column));

    private int? MachineAt(int row, int column)
    {
        var cell = Grid[row, column];
        if (!_machinesByCell.TryGetValue(cell, out var machine))
        {
            machine = Machines.NamedBy(Grid.TextOf(cell));
            _machinesByCell[cell] = machine;
        }

        return machine;
    }
}
