namespace FlowShop;

// What the shop's costs can be, whatever the order.
public sealed partial class Instance
{
    /// <summary>A cost that no order beats: that of each job alone after its release, and for the makespan of each machine's load.</summary>
    /// <exception cref="InputException">The shop does not suit the objective, as for <see cref="Evaluator"/>.</exception>
    public long TrivialBoundFor(Objective objective)
    {
        RequireSuits(objective);
        var cost = PastCost(objective);
        for (var job = 0; job < JobCount; job++)
        {
            cost = Add(objective, cost, job, ReleaseTick(job) + _jobLengths[job]);
        }

        for (var machine = 0; objective == Objective.Makespan && machine < MachineCount; machine++)
        {
            cost = Int128.Max(cost, ReadyTicks[machine] + _machineLoads[machine]);
        }

        return (long)cost;
    }

    /// <summary>A cost that no order passes: that of all jobs ending at the <see cref="HorizonTick"/>, and due at 0 or sooner.</summary>
    /// <exception cref="InputException">The shop does not suit the objective, as for <see cref="Evaluator"/>.</exception>
    public long WorstCostFor(Objective objective)
    {
        RequireSuits(objective);
        return (long)Worst(objective);
    }

    internal Int128 PastCost(Objective objective) => _rules.Past?.Costs[(int)objective] ?? 0;

    internal void RequireSuits(Objective objective)
    {
        if (!Enum.IsDefined(objective))
        {
            throw new ArgumentOutOfRangeException(nameof(objective), objective, "There is no such objective.");
        }

        // A part of a shop may well have no job with a due date.
        if (objective == Objective.WeightedTardiness && _rules.DueDates is null)
        {
            var unread = Diagnostics.FirstOrDefault(found => found.Descriptor == InputDiagnostics.DueDatesUnread);
            throw new InputException(InputDiagnostics.NoMeaning,
                $"The objective weighted-tardiness needs due dates. {unread?.Message ?? "The shop has none; add a column 'due', or name one with --due-column."}", unread?.Location ?? Locate());
        }

        if (objective != Objective.Makespan && Worst(objective) > MaxCost)
        {
            throw FixedPoint.PastLimit("The sum of the weights times the sum of the times");
        }
    }

    private Int128 Worst(Objective objective) => objective == Objective.Makespan
        ? HorizonTick
        : PastCost(objective) + ((Int128)TotalWeight * HorizonTick) + (objective == Objective.WeightedTardiness ? _overdue : 0);

    /// <summary>A cost with one more job, in numbers that cannot overflow.</summary>
    private Int128 Add(Objective objective, Int128 cost, int job, long end) => objective == Objective.Makespan
        ? Int128.Max(cost, end)
        : cost + ((Int128)_weights[job] * (objective == Objective.WeightedCompletion ? end : Math.Max(0, end - DueTick(job) ?? 0)));
}
