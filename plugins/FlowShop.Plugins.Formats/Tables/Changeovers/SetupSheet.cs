namespace FlowShop.Plugins.Formats;

/// <summary>Collects a changeover table's times for one shop, and says what it made of them.</summary>
internal sealed class SetupSheet
{
    private readonly Instance _shop;
    private readonly ReaderContext _context;
    private readonly Location _place;
    private readonly IReadOnlyList<string> _names;
    private readonly bool _isByJob;
    private readonly TimeSpan? _unit;

    /// <summary>Each name of the table, and its index among the shop's; −1 if the shop has no use for it.</summary>
    private readonly Dictionary<string, int> _indices;
    private readonly Dictionary<(int From, int To, int? Machine), decimal> _times = [];
    private readonly InstanceBuilder _builder;
    private bool _hasOwnUnit;

    public SetupSheet(Instance shop, ReaderContext context, List<string> labels, Location place)
    {
        (_shop, _context, _place, _builder) = (shop, context, place, InstanceBuilder.From(shop));
        _unit = shop.Clock?.Unit
            ?? context.Request.TimeUnit
            ?? shop.MachineNames.Select(Vocabulary.UnitIn).FirstOrDefault(unit => unit is not null)
            ?? (context.Request.Start is null ? null : TimeSpan.FromMinutes(1));
        var keys = labels.Select(NameKey.Of).ToHashSet();
        List<string> Lacking(IReadOnlyList<string> names) => [.. names.Where(name => !keys.Contains(NameKey.Of(name)))];
        var (jobs, families) = (Lacking(shop.JobNames), Lacking(shop.FamilyNames));
        _isByJob =
            shop.FamilyNames.Count == 0
            || (
                context.Request.FamilyColumn is null
                && families.Count > 0
                && (jobs.Count == 0 || families.Count == shop.FamilyNames.Count)
            );
        _names = _isByJob ? shop.JobNames : shop.FamilyNames;
        if ((_isByJob ? jobs : families) is [_, ..] lacking)
        {
            throw new InputException(
                InputDiagnostics.InvalidName,
                labels.Count == 0
                        ? "No changeovers were found. Give a matrix with the same names across and down, or the columns from, to and time."
                    : lacking.Count == _names.Count
                        ? $"The changeover table names {Requests.List(labels, 4)}, which are neither the shop's jobs nor its families. Name the column that holds these with --family-column."
                    : $"The changeover table lacks the {(_isByJob ? "job" : "family")} {Requests.List(lacking)}. Add {(lacking.Count > 1 ? "them" : "it")}, with 0 where there is no setup.",
                place
            );
        }

        Requests.RequireSetupsWithinLimit(context, _names.Count, shop.MachineCount);
        var (exact, loose) = (
            _names.Index().ToDictionary(name => name.Item, name => name.Index),
            _names.Index().ToLookup(name => NameKey.Of(name.Item), name => name.Index)
        );
        _indices = labels.ToDictionary(
            label => label,
            label => exact.TryGetValue(label, out var index) ? index : loose[NameKey.Of(label)].FirstOrDefault(-1)
        );
        for (var job = 0; _isByJob && job < shop.JobCount; job++)
        {
            _builder.SetFamily(job, null);
        }
    }

    public void Store(ChangeoverCell cell, Grid grid, Numbers numbers)
    {
        var (from, to, value) = (_indices[cell.From], _indices[cell.To], grid[cell.Row, cell.Column]);
        if (from < 0 || to < 0 || value.IsEmpty || (from == to && (_isByJob || grid.TextOf(value) is "x" or "X")))
        {
            return;
        }

        var unit = grid.KindOf(value) == Kind.Duration ? TimeSpan.FromMinutes(1) : cell.Unit;
        var time = numbers.Of(value) is >= 0 and var number
            ? Reading.Convert(number, unit, _unit)
            : throw Fault("is not a setup. Write a number of zero or more, or a duration such as 0:20.");
        if (!_times.TryAdd((from, to, cell.Machine), time) && _times[(from, to, cell.Machine)] != time)
        {
            throw Fault(
                $"is a second time from {Requests.Quote(cell.From)} to {Requests.Quote(cell.To)}. Keep one, or say which machine each is for."
            );
        }

        _hasOwnUnit |= unit is not null;
        InputException Fault(string finding) =>
            new(
                InputDiagnostics.InvalidValue,
                $"{Requests.Quote(grid.TextOf(value))} {finding}",
                grid.Place(cell.Row, cell.Column)
            );
    }

    public Instance Finish(IEnumerable<string> notes)
    {
        // A time for one machine goes before one for all.
        foreach (var ((from, to, machine), time) in _times.OrderBy(entry => entry.Key.Machine is not null))
        {
            _builder.SetSetup(_names[from], _names[to], time, machine);
        }

        var machines = _times.Keys.Select(key => key.Machine).Distinct().Order().ToList();
        var missing =
            ((long)_names.Count * (_names.Count - 1))
            - _times.Keys.Where(key => key.From != key.To).Select(key => (key.From, key.To)).Distinct().Count();
        var unused = _indices.Where(name => name.Value < 0).Select(name => name.Key).ToList();
        string?[] sentences =
        [
            $"Setups were read for {_names.Count} {(_isByJob ? "jobs" : "families")}, on {(machines.Contains(null) ? "every machine" : Requests.List(machines.Select(machine => _shop.MachineNames[machine!.Value])))}.",
            !_hasOwnUnit ? "They were taken to be in the unit of the jobs' times."
            : _unit is null
                ? "The jobs' times give no unit, so none was converted, and a duration is in minutes; to convert, add --time-unit."
            : null,
            .. notes,
            missing > 0 ? $"No time is given for {missing} of the changes, which so take none." : null,
            unused.Count > 0 ? $"The shop has no {Requests.List(unused)}." : null,
            Changeovers.AreAskedFor(_context.Request) is null ? "To plan without them, add --setups-sheet none." : null,
        ];
        _context.ReportDiagnostic(InputDiagnostics.Assumed, string.Join(' ', sentences.OfType<string>()), _place);
        return _builder.Build();
    }
}
