namespace FlowShop.Hosting;

/// <summary>The past as a saved plan has it: all that it began before now.</summary>
internal sealed class PastOfPlan(EarlierPlan plan, Instance today, decimal now, ReplanFindings findings)
{
    /// <summary>A time that has changed by less than this has only been converted or cut.</summary>
    private const decimal Noise = 0.001m;

    private readonly Instance _earlier = plan.Shop;
    private readonly List<string> _withOtherTime = [];

    /// <inheritdoc cref="PlanDowntime.Corrected"/>
    public List<Downtime> Corrected { get; init; } = [];

    public List<BegunOperation> Operations { get; } = [];

    /// <summary>The setups that are under way, each with the time at which it began.</summary>
    public List<(Operation Operation, decimal Start)> Setups { get; } = [];

    public PastOfPlan Find()
    {
        var missing = new List<string>();
        for (var machine = 0; machine < _earlier.MachineCount; machine++)
        {
            var visitors = plan.Schedule.Sequence.Where(job => _earlier.Visits(job, machine)).ToList();
            var begun = visitors.FindAll(job => HasBegun(job, machine));
            foreach (var job in begun)
            {
                if (TodayOf(job, machine) is { } operation)
                {
                    Operations.Add(Convert(job, machine, operation));
                }
                else if (StillMatters(job, machine, isLast: job == begun[^1]))
                {
                    missing.Add($"'{_earlier.JobNames[job]}'");
                }
            }

            foreach (var job in visitors.Except(begun).Take(1))
            {
                AddSetup(job, machine);
            }
        }

        if (missing.Count > 0)
        {
            findings.Report(
                InputDiagnostics.RulesDiffer,
                $"The input lacks {ReplanFindings.List([.. missing.Distinct()])}, which by the plan a machine is "
                    + "working on or is set up for. That machine is taken to be free. Keep such jobs in the input."
            );
        }

        if (_withOtherTime.Count > 0)
        {
            findings.Report(
                InputDiagnostics.Assumed,
                $"{ReplanFindings.List(_withOtherTime)} was running when the plan was made, and keeps the time that it "
                    + "had there, not the input's. "
                    + $"Give the end that you expect with {findings.NameOf(RequestSetting.Progress)}."
            );
        }

        return this;
    }

    private bool HasBegun(int job, int machine)
    {
        var start = plan.TimeToday(plan.Schedule.StartTick(job, machine));
        return start < now || (start == now && _earlier.PastOf(job, machine) is not null);
    }

    private bool StillMatters(int job, int machine, bool isLast) =>
        plan.TimeToday(plan.Schedule.EndTick(job, machine)) > now || (isLast && today.Rules.HasFlag(ShopRules.Setups));

    /// <summary>Null if the job or the machine is gone.</summary>
    private Operation? TodayOf(int job, int machine)
    {
        var operation = new Operation(today.IndexOfJob(_earlier.JobNames[job]), plan.MachineToday(machine));
        return operation is { Job: >= 0, Machine: >= 0 } ? operation : null;
    }

    private BegunOperation Convert(int job, int machine, Operation operation)
    {
        var start = plan.TimeToday(plan.Schedule.StartTick(job, machine));
        var end = plan.TimeToday(plan.Schedule.EndTick(job, machine));
        if (start < 0)
        {
            throw new InputException(
                InputDiagnostics.NoMeaning,
                $"The plan has work before this shop's start. Leave out {findings.NameOf(RequestSetting.Start)}: "
                    + $"with {findings.NameOf(RequestSetting.Now)} the plan keeps its own."
            );
        }

        // What the floor has once reported of running work is better than the input's time.
        var reported = _earlier.PastOf(job, machine);
        var work = reported is { } past ? _earlier.OpenHoursOf(machine).OpenTicksBetween(past.Start, past.End) : 0;
        if (reported is not null && end > now && HasOtherTime(operation, _earlier.Time(job, machine), work))
        {
            _withOtherTime.Add($"'{_earlier.JobNames[job]}' on '{_earlier.MachineNames[machine]}'");
        }

        var keepsEnd =
            end <= now || (reported is not null && IsOpenAsBefore(machine, operation.Machine, reported.Value));
        return new BegunOperation(operation, start, keepsEnd ? end : null)
        {
            Work = reported is null ? null : plan.LengthToday(work),
            Pauses = keepsEnd ? [] : [.. PausesOf(job, machine)],
        };
    }

    /// <summary>Whether today's time is neither that of the plan's shop, nor the work that the plan expected.</summary>
    private bool HasOtherTime(Operation operation, long ticks, long work)
    {
        var time = today.ToTime(today.Time(operation.Job, operation.Machine));
        return Math.Abs(time - plan.LengthToday(ticks)) > Noise && Math.Abs(time - plan.LengthToday(work)) > Noise;
    }

    private IEnumerable<Downtime> PausesOf(int job, int machine) =>
        _earlier
            .OpenHoursOf(machine)
            .ClosedBetween(plan.Schedule.StartTick(job, machine), plan.Schedule.EndTick(job, machine))
            .Select(closed => new Downtime(
                _earlier.MachineNames[machine],
                plan.TimeToday(closed.Start),
                Math.Min(now, plan.TimeToday(closed.End))
            ))
            .Where(pause => pause.Start < now && !IsCorrected(pause));

    private bool IsCorrected(Downtime pause) =>
        Corrected.Exists(stop => stop.Overlaps(pause) || stop.Overlaps(pause with { Machine = null }));

    /// <summary>
    /// Whether a machine has the same closed times today as it had in the plan, while some work runs.
    /// </summary>
    private bool IsOpenAsBefore(int machine, int machineToday, TickRange work)
    {
        var earlier = _earlier.OpenHoursOf(machine).ClosedBetween(work.Start, work.End);
        var start = today.ToTicks(plan.TimeToday(work.Start));
        var closedToday = today.OpenHoursOf(machineToday).ClosedBetween(start, today.ToTicks(plan.TimeToday(work.End)));
        var lengths = closedToday.Select(closed => today.ToTime(closed.Length));
        return earlier.Select(closed => plan.LengthToday(closed.Length)).SequenceEqual(lengths);
    }

    private void AddSetup(int job, int machine)
    {
        var start = plan.TimeToday(plan.Schedule.SetupStartTick(job, machine));
        if (start >= 0 && start < now && TodayOf(job, machine) is { } operation)
        {
            Setups.Add((operation, start));
        }
    }
}
