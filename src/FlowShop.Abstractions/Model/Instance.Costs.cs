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
            cost = Math.Max(cost, ReadyTicks[machine] + _machineLoads[machine]);
        }

        return cost;
    }

    /// <summary>A cost that no order passes: that of all jobs ending at the <see cref="HorizonTick"/>, and due at 0 or sooner.</summary>
    /// <exception cref="InputException">The shop does not suit the objective, as for <see cref="Evaluator"/>.</exception>
    public long WorstCostFor(Objective objective)
    {
        RequireSuits(objective);
        return Worst(objective);
    }

    internal long PastCost(Objective objective) => _rules.Past?.Costs[(int)objective] ?? 0;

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

    /// <summary>A sum and a product of terms that are not negative, held just past the limit. Int128 would keep this code from being compiled ahead of time.</summary>
    private static long AddProduct(long sum, long first, long second) => second > 0 && first > (MaxCost + 1 - sum) / second ? MaxCost + 1 : sum + (first * second);

    private long Worst(Objective objective) => objective == Objective.Makespan
        ? HorizonTick
        : AddProduct(AddProduct(PastCost(objective), TotalWeight, HorizonTick), 1, objective == Objective.WeightedTardiness ? _overdue : 0);

    /// <summary>A cost with one more job.</summary>
    private long Add(Objective objective, long cost, int job, long end) => objective == Objective.Makespan
        ? Math.Max(cost, end)
        : AddProduct(cost, _weights[job], objective == Objective.WeightedCompletion ? end : Math.Max(0, end - DueTick(job) ?? 0));
}
