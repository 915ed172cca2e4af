using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for any combination of rules, and a member of <see cref="Objective"/>.</summary>
internal sealed class RuleInsertion<T, TLanes> : RuleKernel<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>The costs of the prefixes, side by side so that they can be loaded as a vector.</summary>
    private readonly Aligned<T> _prefixCosts;

    /// <summary>It places no job, and only lends its formula.</summary>
    private readonly Evaluator _evaluator;

    public RuleInsertion(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        Formula = new VectorObjective<T, TLanes>(Instance, choice.Objective);

        // A vector may reach past the last prefix. Behind frozen jobs, even the empty one has a cost.
        _prefixCosts = new Aligned<T>(Instance.JobCount + 1 + LaneChoice.MostLanes);
        _evaluator = new Evaluator(Instance, choice.Objective);
        _prefixCosts[0] = T.CreateTruncating(_evaluator.Cost);
    }

    private VectorObjective<T, TLanes> Formula { get; }

    public override long ComputeCost(CancellationToken cancellation)
    {
        UpdatePrefixes();
        return CostOfPrefix(Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        UpdatePrefixes();
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();

            // With no limit it prices every lane.
            _ = TryPrice(job, first, limit: UnknownCost, out var laneCosts);
            CopyCosts(laneCosts, addend: 0, costs[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        UpdatePrefixes();

        var best = fallback;
        for (var first = LastVectorStart; first >= 0; first -= TLanes.Count)
        {
            if (MayGiveUp(best, cancellation))
            {
                break;
            }

            if (TryPrice(job, first, limit: best.Cost, out var costs))
            {
                best = Cheapest(best, costs, first);
            }
        }

        return best;
    }

    protected override void OnPrefixScheduled(int position, long endTick) =>
        _prefixCosts[position + 1] = T.CreateTruncating(
            _evaluator.CostWith(CostOfPrefix(position), Jobs[position], endTick)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOfPrefix(int length) => long.CreateTruncating(_prefixCosts[length]);

    /// <summary>Prices a new job at a vector of positions. Returns false if they all cost more than a limit.</summary>
    /// <param name="job">The new job.</param>
    /// <param name="first">The position of the first lane.</param>
    /// <param name="limit">The highest cost that is still of interest.</param>
    /// <param name="costs">The order's cost with the job at each position.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPrice(int job, int first, long limit, out TLanes costs)
    {
        var newPositions = PositionsFrom(first);
        var laneCount = Math.Min(TLanes.Count, Count + 1 - first);
        var lastNewPosition = first + laneCount - 1;

        var prefixCosts = TLanes.Load(in _prefixCosts[first], 0);
        costs = Formula.CostWith(prefixCosts, job, AppendNewJob(job, first, laneCount));

        // Without setups a new job makes no other end sooner, so the jobs still to come cost at least what they did.
        var canBoundRest = Formula.IsSum && !Has(ShopRules.Setups);
        var usedLanes = FirstLanes(laneCount);
        var order = Jobs;
        for (var position = first; position < order.Length; position++)
        {
            // The bound counts the jobs from this position on. A lane that inserts later has some of them in its prefix
            // cost already, and would count them twice. So the test waits for the last lane's position.
            var leastCostOfRest = canBoundRest ? CostOfPrefix(Count) - CostOfPrefix(position) : 0;
            if (position >= lastNewPosition && AreAllAbove(costs, usedLanes, limit - leastCostOfRest))
            {
                return false;
            }

            var ends = AppendJobAt(position, job, newPositions, out var followsNewJob);
            costs = TLanes.Select(followsNewJob, Formula.CostWith(costs, order[position], ends), costs);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreAllAbove(TLanes costs, ulong usedLanes, long limit)
    {
        if (limit < 0)
        {
            return true;
        }

        var lanesAbove = TLanes.LessThanBits(TLanes.Broadcast(T.CreateSaturating(limit)), costs);
        return (lanesAbove & usedLanes) == usedLanes;
    }
}
