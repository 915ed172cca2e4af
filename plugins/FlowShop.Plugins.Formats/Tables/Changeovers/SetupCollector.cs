using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads the times in the cells of a changeover table, and gives them to the shop as its setups.</summary>
internal sealed class SetupCollector
{
    private const int NotInShop = -1;

    private readonly ChangeoverNames _names;
    private readonly SetupsReaderContext _context;
    private readonly ShopUnits _units;
    private readonly InstanceBuilder _builder;
    private readonly int _nameCount;
    private readonly HashSet<(Grid Grid, Cell Cell)> _unknownBefore = [];
    private readonly HashSet<(Grid Grid, Cell Cell)> _unknownAfter = [];

    public SetupCollector(ChangeoverNames names, ShopUnits units, SetupsReaderContext context)
    {
        var shop = context.Instance;
        _names = names;
        _context = context;
        _units = units;
        _nameCount = names.ShopNames.Count;
        _builder = InstanceBuilder.From(shop);
        Rounding = Rounding.For(shop, _builder);
        Given = new GivenSetups(_nameCount, shop.MachineCount);
        for (var job = 0; names.AreJobs && job < shop.JobCount; job++)
        {
            // The builder takes a job with no family for a family of its own, under the job's name.
            _builder.SetFamily(job, family: null);
        }
    }

    public GivenSetups Given { get; }

    /// <summary>
    /// The names that the shop lacks and that no setup leads to. Such a row may be for the first job.
    /// </summary>
    public IEnumerable<string> OnlyBefore =>
        _unknownBefore.Except(_unknownAfter).Select(name => name.Grid.TextOf(name.Cell));

    public Rounding Rounding { get; }

    public bool HasTimeWithUnit { get; private set; }

    public bool HasBareTime { get; private set; }

    /// <summary>Adds those of a grid's setups that are for all machines, or else those that are for one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ChangeoverScan scan, NumberReader numbers, bool forAllMachines)
    {
        var indices = scan.Names.ToDictionary(name => name, name => IndexOf(scan.Grid.TextOf(name)));
        foreach (var part in scan.Parts)
        {
            foreach (var cell in part)
            {
                if (cell.Machine is null == forAllMachines)
                {
                    Add(cell, indices[cell.From], indices[cell.To], scan.Grid, numbers);
                }
            }
        }
    }

    public Instance BuildShop() => _builder.Build();

    /// <summary>A name's index among the shop's. What comes before the first job has the one after the last.</summary>
    private int IndexOf(string name) =>
        _names.IndexOf(name) ?? (ChangeoverVocabulary.MeansNoJob(name) ? _nameCount : NotInShop);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ChangeoverCell cell, int from, int to, Grid grid, NumberReader numbers)
    {
        _context.CancellationToken.ThrowIfCancellationRequested();
        var value = grid[cell.Row, cell.Column];
        if (to == NotInShop)
        {
            _unknownAfter.Add((grid, cell.To));
        }
        else if (from == NotInShop && numbers.ValueOf(value) > 0)
        {
            _unknownBefore.Add((grid, cell.From));
        }

        if (value.IsEmpty || from == NotInShop || to == NotInShop || to == _nameCount)
        {
            return;
        }

        // A job never follows itself, so the diagonal of a table of jobs is ignored. Two jobs of one family may need a
        // setup, so the diagonal of a table of families is read unless it is crossed out with an x.
        if (from == to && (_names.AreJobs || ChangeoverVocabulary.IsCrossedOut(grid.TextOf(value))))
        {
            return;
        }

        if (numbers.ValueOf(value) is not { } number || number < 0)
        {
            throw Refusal(cell, grid, "is not a setup. Write a number of zero or more, or a duration such as 0:20.");
        }

        var unit = grid.KindOf(value) == CellKind.Duration ? TimeUnits.Minute : cell.Unit;
        HasTimeWithUnit |= unit is not null;
        HasBareTime |= unit is null && number != 0;

        var time = Rounding.Down(TimeUnits.Convert(number, unit ?? _units.Bare, _units.Shop));
        if (!Given.TryAdd(from, to, cell.Machine, time))
        {
            throw Refusal(
                cell,
                grid,
                $"is a second time from {Quoting.Quote(grid.TextOf(cell.From))} to "
                    + $"{Quoting.Quote(grid.TextOf(cell.To))}. "
                    + "Keep one, or say which machine each is for."
            );
        }

        if (from == _nameCount)
        {
            _builder.SetFirstSetup(_names.ShopNames[to], time, cell.Machine);
        }
        else
        {
            _builder.SetSetup(_names.ShopNames[from], _names.ShopNames[to], time, cell.Machine);
        }
    }

    private static InputException Refusal(ChangeoverCell cell, Grid grid, string finding) =>
        new(
            InputDiagnostics.InvalidValue,
            $"{Quoting.Quote(grid.TextAt(cell.Row, cell.Column))} {finding}",
            grid.Locate(cell.Row, cell.Column)
        );
}
