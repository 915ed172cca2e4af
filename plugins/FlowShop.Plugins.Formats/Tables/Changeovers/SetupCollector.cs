namespace FlowShop.Plugins.Formats;

/// <summary>Reads the times in the cells of a changeover table, and gives them to the shop as its setups.</summary>
internal sealed class SetupCollector(ChangeoverNames names, SetupsReaderContext context)
{
    private readonly Instance _shop = context.Instance;
    private readonly TimeSpan? _shopUnit = UnitOfShop(context.Instance, context.Request);

    /// <summary>The times by their indices in <see cref="ChangeoverNames.ShopNames"/>. No machine means all.</summary>
    private readonly Dictionary<(int From, int To, int? Machine), decimal> _times = [];

    private bool _tableGivesUnit;

    public void Add(ChangeoverCell cell, Grid grid, NumberReader numbers)
    {
        var value = grid[cell.Row, cell.Column];
        if (value.IsEmpty || names.IndexOf(cell.From) is not { } from || names.IndexOf(cell.To) is not { } to)
        {
            return;
        }

        // A job never follows itself, so the diagonal of a table of jobs is ignored. Two jobs of one family may need a
        // setup, so the diagonal of a table of families is read unless it is crossed out with an x.
        if (from == to && (names.AreJobs || ChangeoverVocabulary.IsCrossedOut(grid.TextOf(value))))
        {
            return;
        }

        if (numbers.ValueOf(value) is not { } number || number < 0)
        {
            throw Refusal(cell, grid, "is not a setup. Write a number of zero or more, or a duration such as 0:20.");
        }

        var isDuration = grid.KindOf(value) == CellKind.Duration;
        _tableGivesUnit |= isDuration || cell.Unit is not null;

        var time = isDuration ? DurationInUnitOfShop(number) : InUnitOfShop(number, cell.Unit);
        var key = (from, to, cell.Machine);
        var isFirstTime = _times.TryAdd(key, time);
        if (!isFirstTime && _times[key] != time)
        {
            throw Refusal(
                cell,
                grid,
                $"is a second time from {Quoting.Quote(cell.From)} to {Quoting.Quote(cell.To)}. "
                    + "Keep one, or say which machine each is for."
            );
        }
    }

    /// <summary>Says what was made of the table, with the notes that its layout gave.</summary>
    public string Summarize(IEnumerable<string> layoutNotes)
    {
        var noun = names.AreJobs ? "jobs" : "families";
        List<string> sentences = [$"Setups were read for {names.ShopNames.Count} {noun}, on {ListMachines()}."];
        if (!_tableGivesUnit)
        {
            sentences.Add("They were taken to be in the unit of the jobs' times.");
        }
        else if (_shopUnit is null)
        {
            sentences.Add(
                "The jobs' times give no unit, so none was converted, and a duration is in minutes; "
                    + $"to convert, add {context.SettingNames.Name(RequestSetting.TimeUnit)}."
            );
        }

        sentences.AddRange(layoutNotes);

        var missingPairs = CountMissingPairs();
        if (missingPairs > 0)
        {
            sentences.Add($"No time is given for {missingPairs} of the changes, which so take none.");
        }

        var unknownNames = names.UnknownNames;
        if (unknownNames.Count > 0)
        {
            sentences.Add($"The shop has no {Quoting.List(unknownNames)}.");
        }

        if (ChangeoverInput.SourceOf(context.Request) == ChangeoverSource.Unspecified)
        {
            var noSheet = context.SettingNames.Name(RequestSetting.SetupsSheet, NoneKeyword.Text);
            sentences.Add($"To plan without them, add {noSheet}.");
        }

        return string.Join(' ', sentences);
    }

    public Instance BuildShop()
    {
        var builder = InstanceBuilder.From(_shop);
        if (names.AreJobs)
        {
            // The builder takes a job with no family for a family of its own, under the job's name.
            for (var job = 0; job < _shop.JobCount; job++)
            {
                builder.SetFamily(job, family: null);
            }
        }

        // Times for all machines are set first, so that a time for one machine replaces them there.
        foreach (var (key, time) in _times.OrderBy(entry => entry.Key.Machine is not null))
        {
            builder.SetSetup(names.ShopNames[key.From], names.ShopNames[key.To], time, key.Machine);
        }

        return builder.Build();
    }

    private static TimeSpan? UnitOfShop(Instance shop, ReadOptions request)
    {
        var unitsOfHeadings = shop.MachineNames.Select(TimeUnits.InBrackets);
        var given = shop.Clock?.Unit ?? request.TimeUnit ?? unitsOfHeadings.FirstOrDefault(unit => unit is not null);

        // With a start and no unit, the host takes the times for minutes.
        return given is null && request.Start is not null ? TimeUnits.Minute : given;
    }

    private decimal InUnitOfShop(decimal number, TimeSpan? unit) =>
        _shop.HasDeadlines
            ? DeadlineRounding.Down(number, unit, _shopUnit)
            : TimeUnits.Convert(number, unit, _shopUnit);

    private decimal DurationInUnitOfShop(decimal minutes) =>
        _shop.HasDeadlines
            ? DeadlineRounding.Down(
                DeadlineRounding.SecondsOf(minutes),
                TimeUnits.Second,
                _shopUnit ?? TimeUnits.Minute
            )
            : TimeUnits.Convert(minutes, TimeUnits.Minute, _shopUnit);

    private string ListMachines()
    {
        var machines = _times.Keys.Select(key => key.Machine).Distinct().Order().ToList();
        if (machines.Contains(null))
        {
            return "every machine";
        }

        return Quoting.List(machines.Select(machine => _shop.MachineNames[machine!.Value]));
    }

    /// <summary>How many pairs of different jobs or families have no time on any machine.</summary>
    private long CountMissingPairs()
    {
        long nameCount = names.ShopNames.Count;
        var givenPairs = _times.Keys.Where(key => key.From != key.To).DistinctBy(key => (key.From, key.To)).Count();
        return (nameCount * (nameCount - 1)) - givenPairs;
    }

    private static InputException Refusal(ChangeoverCell cell, Grid grid, string finding) =>
        new(
            InputDiagnostics.InvalidValue,
            $"{Quoting.Quote(grid.TextAt(cell.Row, cell.Column))} {finding}",
            grid.Locate(cell.Row, cell.Column)
        );
}
