namespace FlowShop;

// The shop that is left once some jobs are fixed at the start of the order.
public sealed partial class Instance
{
    /// <summary>The shop of the other jobs, in their listed order, once these have gone first.</summary>
    /// <remarks>Its machines start out busy with the frozen jobs, and its costs include theirs.</remarks>
    /// <exception cref="ArgumentException">No job is left, or one is out of range or repeated.</exception>
    public Instance AfterFreezing(IReadOnlyList<int> frozen)
    {
        ArgumentNullException.ThrowIfNull(frozen);
        List<int> openJobs = [.. Enumerable.Range(0, JobCount).Except(frozen)];
        if (openJobs.Count == 0 || openJobs.Count + frozen.Count != JobCount)
        {
            throw new ArgumentException(
                "The frozen jobs must be different jobs of the instance, and not all of them.",
                nameof(frozen)
            );
        }

        var openShop = Subset(openJobs);
        if (frozen.Count == 0 && NowTick is null)
        {
            return openShop;
        }

        var evaluator = new Evaluator(this, Goal is null ? Objective.Makespan : Goal.OpenObjective);
        var ends = new long[frozen.Count];
        for (var position = 0; position < frozen.Count; position++)
        {
            ends[position] = evaluator.Append(frozen[position]);
        }

        var costs = Array.ConvertAll(Enum.GetValues<Objective>(), objective => CostOfFrozen(objective, frozen, ends));
        var state = new FrozenState(evaluator.Front.ToArray(), FirstSetupsAfter(evaluator, openJobs), costs);

        // The state has the first setups of any machine that no frozen job has visited.
        // It also has all that matters of the past, unless an open job has begun.
        var progress = openJobs.Exists(job => BegunMachineCount(job) > 0) ? openShop._ruleTables.Progress : null;
        var tables = openShop._ruleTables with { Frozen = state, FirstSetups = null, Progress = progress };
        var afterFrozen = openShop.WithRuleTables(tables);
        return evaluator.Tally is { } tally ? afterFrozen.WithGoalView(tally.Freeze(openJobs)) : afterFrozen;
    }

    /// <summary>What the frozen jobs cost, with any that were frozen before them.</summary>
    private long CostOfFrozen(Objective objective, IReadOnlyList<int> frozen, long[] ends)
    {
        var formula = ObjectiveFormula.Of(objective);
        var cost = FrozenCost(objective);
        try
        {
            for (var position = 0; position < frozen.Count; position++)
            {
                cost = formula.CostWith(this, cost, frozen[position], ends[position]);
            }
        }
        catch (OverflowException)
        {
            // The shop may still suit another objective. This one is refused if it is asked for.
            return CostLimit.Passed;
        }

        return Math.Min(cost, CostLimit.Passed);
    }

    /// <summary>The table of <see cref="FrozenState.Setups"/>, from an evaluator that holds the frozen jobs.</summary>
    private long[]? FirstSetupsAfter(Evaluator frozen, List<int> openJobs)
    {
        if (!Rules.HasFlag(ShopRules.Setups))
        {
            return null;
        }

        var setups = new long[FamilyNames.Count * MachineCount];
        foreach (var job in openJobs)
        {
            for (var machine = 0; machine < MachineCount; machine++)
            {
                setups[(FamilyOf(job) * MachineCount) + machine] = frozen.SetupTicksFor(job, machine);
            }
        }

        return setups;
    }
}
