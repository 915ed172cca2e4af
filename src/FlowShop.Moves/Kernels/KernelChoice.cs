using System.Numerics;

namespace FlowShop.Moves;

/// <summary>
/// A kernel and its lanes, for a shop and an objective. It builds that kernel for an order. Immutable.
/// </summary>
internal sealed record KernelChoice(Instance Instance, Objective Objective, KernelKind Kind, LaneChoice Lanes)
{
    private const int MostOperationsToDescendAtOnce = 400;

    /// <summary>Whether a descent is so short that reading the clock would cost more than it could save.</summary>
    public bool DescendsAtOnce =>
        Method == PricingMethod.HeadsAndTails
        && (long)Instance.JobCount * Instance.MachineCount <= MostOperationsToDescendAtOnce;

    /// <summary>
    /// The choice for the makespan of <see cref="Instance.OnOpenClock"/>; null if there is no such shop.
    /// </summary>
    public KernelChoice? OnOpenClock =>
        field ??= Instance.OnOpenClock() is { } shop ? Fastest(shop, Objective.Makespan, Lanes.VectorBits) : null;

    public PricingMethod Method =>
        Kind switch
        {
            KernelKind.Plain when Objective == Objective.Makespan => PricingMethod.HeadsAndTails,
            KernelKind.BlockMoves or KernelKind.DirectGoal => PricingMethod.HeadsAndTails,
            KernelKind.OpenClock or KernelKind.LatestStarts => PricingMethod.HeadsAndTails,
            KernelKind.Plain or KernelKind.AnyRules or KernelKind.Goal => PricingMethod.Lanes,
            KernelKind.Tour => PricingMethod.Tour,
            _ => PricingMethod.Evaluator,
        };

    /// <summary>The fastest kernel for a solver's problem, within its <see cref="SearchOptions"/>.</summary>
    public static KernelChoice For(SolverContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return Fastest(context.Instance, context.Objective, SearchOptions.VectorBits(context));
    }

    /// <summary>The fastest kernel that is right for a shop and an objective, on the narrowest lanes.</summary>
    public static KernelChoice Fastest(Instance instance, Objective objective, int vectorBits)
    {
        ArgumentNullException.ThrowIfNull(instance);
        instance.RequireSuits(objective);

        var kind = FastestKind(instance, objective, SupportedRules.InEffect(instance));
        var lanes =
            kind == KernelKind.Evaluator
                ? new LaneChoice(VectorBits: 0, LaneBits: 64)
                : LaneChoice.For(LargestValue(instance, objective), vectorBits);
        return new KernelChoice(instance, objective, kind, lanes);
    }

    /// <param name="instance">The shop.</param>
    /// <param name="objective">The objective.</param>
    /// <param name="rules">The shop's rules that are in effect.</param>
    public static KernelKind FastestKind(Instance instance, Objective objective, ShopRules rules)
    {
        var hasHours = (rules & SupportedRules.Hours) != 0;
        var hasUnknownRule = (rules & ~SupportedRules.Known) != 0 || (hasHours && rules.HasFlag(ShopRules.NoWait));
        if (!hasUnknownRule && instance.ViewFor(objective) is { Goal: { UsesOperations: false } goal })
        {
            var isDirect = Array.TrueForAll(goal.Measures, measure => DirectMeasure.ExistsFor(measure, instance));
            return isDirect ? KernelKind.DirectGoal : KernelKind.Goal;
        }

        if (hasUnknownRule || !VectorObjective.Knows(objective))
        {
            return KernelKind.Evaluator;
        }

        if (rules == ShopRules.None)
        {
            return KernelKind.Plain;
        }

        if (objective != Objective.Makespan)
        {
            var isPlainOnOpenClock = rules == ShopRules.Calendar && instance.OnOpenClock() is not null;
            return isPlainOnOpenClock ? KernelKind.Plain : KernelKind.AnyRules;
        }

        if (hasHours)
        {
            return FastestKindForMakespanInHours(instance, rules);
        }

        if (rules.HasFlag(ShopRules.NoWait))
        {
            return NoWaitDistances.Suit(instance) ? KernelKind.Tour : KernelKind.AnyRules;
        }

        var canMoveBlocks = !rules.HasFlag(ShopRules.SkipZeros) && KernelMemory.SetupsFit(instance);
        return canMoveBlocks ? KernelKind.BlockMoves : KernelKind.AnyRules;
    }

    private static KernelKind FastestKindForMakespanInHours(Instance instance, ShopRules rules)
    {
        if (instance.OnOpenClock() is { } shop)
        {
            var isFast = FastestKind(shop, Objective.Makespan, SupportedRules.InEffect(shop)) != KernelKind.AnyRules;
            return isFast ? KernelKind.OpenClock : KernelKind.AnyRules;
        }

        return (rules & (ShopRules.Blocking | ShopRules.SkipZeros)) == 0
            ? KernelKind.LatestStarts
            : KernelKind.AnyRules;
    }

    /// <summary>
    /// The largest number that a kernel may keep in a lane: a position, a tick, a weight, or the cost of any order of
    /// any of the jobs.
    /// </summary>
    public static long LargestValue(Instance instance, Objective objective)
    {
        var largestPosition = instance.JobCount + LaneChoice.MostLanes;
        var latestEnd = LatestEnd.Of(instance);
        var largest = Math.Max(largestPosition, latestEnd);
        if (objective == Objective.Makespan)
        {
            return largest;
        }

        if (instance.ViewFor(objective) is { } view)
        {
            // The costs of the other measures stay out of the lanes.
            var inLanes = view.Goal.Measures.Where(measure =>
                measure.Kind is not (MeasureKind.Makespan or MeasureKind.TotalSetup)
            );
            var largestCosts = inLanes.Select(measure => measure.WorstCost ?? 0);
            return largestCosts.Append(largest).Max();
        }

        // The shop's worst cost assumes that every job ends at the horizon. No job ends after the latest end, so the
        // cost of the ticks between the two is taken off.
        var excess = (instance.HorizonTick - latestEnd) * instance.TotalWeight;
        var largestCost = instance.WorstCostFor(objective) - excess;
        return Math.Max(largest, Math.Max(largestCost, instance.TotalWeight));
    }

    /// <exception cref="NotSupportedException">The kernel does not know the objective.</exception>
    public Kernel CreateKernel(JobSequence sequence)
    {
        var knowsOnlyMakespan =
            Kind is KernelKind.Tour or KernelKind.BlockMoves or KernelKind.OpenClock or KernelKind.LatestStarts;
        if (knowsOnlyMakespan && Objective != Objective.Makespan)
        {
            throw new NotSupportedException($"The kernel {Kind} cannot price the objective {Objective}.");
        }

        return Kind switch
        {
            KernelKind.Tour => new NoWaitTour(this, sequence),
            KernelKind.OpenClock => new OpenClockKernel(this, sequence),
            KernelKind.LatestStarts => new LatestStartKernel(this, sequence),
            KernelKind.Evaluator => new EvaluatorKernel(this, sequence),
            KernelKind.DirectGoal => new DirectGoalKernel(this, sequence),
            _ => Lanes.Create(new KernelFactory(this, sequence)),
        };
    }

    public TrialPricer CreateTrialPricer()
    {
        // With both rules, a setup depends on more than the job before, and that is all that a trial's lane is told.
        var hasUnevenSetups = SupportedRules.InEffect(Instance).HasFlag(ShopRules.Setups | ShopRules.SkipZeros);
        var hasHours = (Instance.Rules & SupportedRules.Hours) != 0;
        var trials =
            Kind is KernelKind.Evaluator or KernelKind.Goal or KernelKind.DirectGoal || hasUnevenSetups || hasHours
                ? new EvaluatorTrial(Instance, Objective)
                : Lanes.Create(new TrialsFactory(this));
        return new TrialPricer(Instance, Objective, trials);
    }

    private sealed class KernelFactory(KernelChoice choice, JobSequence sequence) : ILaneFactory<Kernel>
    {
        public Kernel Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> =>
            choice.Kind switch
            {
                KernelKind.Plain when choice.Objective == Objective.Makespan => new MakespanInsertion<T, TLanes>(
                    choice,
                    sequence
                ),
                KernelKind.Plain => new WeightedInsertion<T, TLanes>(choice, sequence),
                KernelKind.BlockMoves => new BlockInsertion<T, TLanes>(choice, sequence),
                KernelKind.Goal => new GoalInsertion<T, TLanes>(choice, sequence),
                _ => new RuleInsertion<T, TLanes>(choice, sequence),
            };
    }

    private sealed class TrialsFactory(KernelChoice choice) : ILaneFactory<ITrials>
    {
        public ITrials Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> => new VectorTrials<T, TLanes>(choice.Instance, choice.Objective);
    }
}
