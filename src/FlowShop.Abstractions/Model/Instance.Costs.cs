namespace FlowShop;

// What the shop's costs can be, whatever the order.
public sealed partial class Instance
{
    /// <summary>The weighted tardiness that the jobs already have at the start.</summary>
    internal long OverdueCost { get; private set; }

    /// <summary>A cost that no order beats: that of each job alone after its release.</summary>
    /// <remarks>For the makespan it is also at least each machine's load.</remarks>
    /// <exception cref="InputException">The shop does not suit the objective; see <see cref="Evaluator"/>.</exception>
    public long TrivialBoundFor(Objective objective)
    {
        RequireSuits(objective);
        var formula = ObjectiveFormula.Of(objective);

        var bound = FrozenCost(objective);
        for (var job = 0; job < JobCount; job++)
        {
            var earliestEnd = ReleaseTick(job) + _jobLengths[job];
            bound = formula.CostWith(this, bound, job, earliestEnd);
        }

        if (objective == Objective.Makespan)
        {
            for (var machine = 0; machine < MachineCount; machine++)
            {
                bound = Math.Max(bound, ReadyTicks[machine] + _machineLoads[machine]);
            }
        }

        return bound;
    }

    /// <summary>A cost that no order passes: that of all jobs ending at the <see cref="HorizonTick"/>.</summary>
    /// <remarks>For the tardiness, a job is taken to be due at 0, or sooner if it is overdue from the start.</remarks>
    /// <exception cref="InputException">The shop does not suit the objective; see <see cref="Evaluator"/>.</exception>
    public long WorstCostFor(Objective objective)
    {
        RequireSuits(objective);
        return ObjectiveFormula.Of(objective).WorstCost(this, FrozenCost(objective));
    }

    /// <summary>What the frozen jobs cost; 0 if there are none.</summary>
    internal long FrozenCost(Objective objective) => _ruleTables.Frozen?.Costs[(int)objective] ?? 0;

    /// <summary>How many ticks after its due date a job is if it ends then; 0 if it is on time or has none.</summary>
    internal long TardinessAt(int job, long endTick) => DueTick(job) is { } due ? Math.Max(0, endTick - due) : 0;

    /// <summary>Refuses an objective that has no meaning for this shop, or whose costs could pass the limit.</summary>
    internal void RequireSuits(Objective objective)
    {
        var formula = ObjectiveFormula.Of(objective);

        // HasDueDates would be too strict: a subset of a shop with due dates may well have no job with one.
        if (formula.NeedsDueDates && _ruleTables.DueDates is null)
        {
            throw DueDatesMissing(objective);
        }

        if (formula.WorstCost(this, FrozenCost(objective)) > MaxCost)
        {
            throw CostLimit.Refusal("The sum of the weights times the sum of the times");
        }
    }

    private long FindOverdueCost()
    {
        long cost = 0;
        for (var job = 0; job < JobCount; job++)
        {
            cost = CostLimit.AddProduct(cost, _weights[job], TardinessAt(job, endTick: 0));
        }

        return cost;
    }

    private InputException DueDatesMissing(Objective objective)
    {
        var need = $"The objective {Identifier.Of(objective)} needs due dates.";

        // If the reader found due dates and could not read them, its reason is the one that helps.
        var unread = Diagnostics.FirstOrDefault(found => found.Descriptor == InputDiagnostics.DueDatesUnread);
        if (unread is not null)
        {
            return new(InputDiagnostics.NoMeaning, $"{need} {unread.Message}", unread.Location ?? Locate());
        }

        var dueColumn = SettingNames.Name(RequestSetting.DueColumn);
        var remedy = $"The shop has none; add a column 'due', or name one with {dueColumn}.";
        return new(InputDiagnostics.NoMeaning, $"{need} {remedy}", Locate());
    }
}
