using System.Runtime.CompilerServices;

namespace FlowShop;

// What the shop's costs can be, whatever the order.
public sealed partial class Instance
{
    /// <summary>The weighted tardiness that the jobs already have at the start.</summary>
    internal long OverdueCost { get; private set; }

    /// <summary>
    /// Unlike <see cref="HasDueDates"/>, it holds for a subset that has none of the jobs with a due date.
    /// </summary>
    internal bool KeepsDueDates => _ruleTables.DueDates is not null;

    /// <summary>A cost that no order beats: that of each job alone after its release.</summary>
    /// <remarks>For the makespan it is also at least each machine's load.</remarks>
    /// <exception cref="InputException">The shop does not suit the objective; see <see cref="Evaluator"/>.</exception>
    public long TrivialBoundFor(Objective objective)
    {
        RequireSuits(objective);
        if (ViewFor(objective) is { } view)
        {
            return view.Goal.CostOf(view.TrivialBounds(this));
        }

        var bound = CostAtEarliestEnds(ObjectiveFormula.Of(objective), FrozenCost(objective));
        if (objective == Objective.Makespan)
        {
            for (var machine = 0; machine < MachineCount; machine++)
            {
                bound = Math.Max(bound, EndOfLoad(machine));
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
        return ViewFor(objective)?.Goal.WorstCost
            ?? ObjectiveFormula.Of(objective).WorstCost(this, FrozenCost(objective));
    }

    /// <summary>The cost if each job ran alone, right after its release.</summary>
    internal long CostAtEarliestEnds(ObjectiveFormula formula, long frozenCost)
    {
        var cost = frozenCost;
        for (var job = 0; job < JobCount; job++)
        {
            var end = HasWorkingHours ? EarliestEndTick(job) : ReleaseTick(job) + _jobLengths[job];
            cost = formula.CostWith(this, cost, job, end);
        }

        return cost;
    }

    /// <summary>When a machine would be done if it never waited for a job; 0 if it has no work.</summary>
    private long EndOfLoad(int machine)
    {
        var load = NowTick is null
            ? _machineLoads[machine]
            : Enumerable.Range(0, JobCount).Sum(job => WorkLeft(job, machine));
        return load == 0 ? 0 : OpenHoursOf(machine).EndOfWork(FirstFreeTicks[machine], load);
    }

    /// <summary>What the frozen jobs cost; 0 if there are none.</summary>
    internal long FrozenCost(Objective objective) => _ruleTables.Frozen?.Costs[(int)objective] ?? 0;

    /// <summary>How many ticks after its due date a job is if it ends then; 0 if it is on time or has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long TardinessAt(int job, long endTick) => DueTick(job) is { } due ? Math.Max(0, endTick - due) : 0;

    /// <summary>Refuses an objective that has no meaning for this shop, or whose costs could pass the limit.</summary>
    internal void RequireSuits(Objective objective)
    {
        // A goal was checked when it was made.
        if (ViewFor(objective) is not null)
        {
            return;
        }

        var formula = ObjectiveFormula.Of(objective);
        if (formula.NeedsDueDates && !KeepsDueDates)
        {
            throw DueDatesMissing(Identifier.Of(objective));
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

    internal InputException DueDatesMissing(string objective)
    {
        var need = $"The objective {objective} needs due dates.";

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
