using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for weighted completion and weighted tardiness in a shop with no rules.</summary>
/// <remarks>
/// A lane is a position for the new job. It starts from the heads of that position, schedules the new job and then the
/// jobs after it, and adds up what their delays cost. A new job makes no other end sooner, so that sum only grows. A
/// vector is therefore given up as soon as all its lanes cost more than the best position so far. If all machines close
/// together, the heads and the lanes keep the time of the open clock, and only a job's end is converted.
/// </remarks>
internal sealed class WeightedInsertion<T, TLanes>(KernelChoice choice, JobSequence sequence)
    : JobByJobKernel<T, TLanes>(choice, sequence)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>The hours of all machines; null if they never close.</summary>
    private readonly OpenClockLanes<T, TLanes>? _hours = choice.OnOpenClock is null ? null : new(choice.Instance);

    /// <summary>With such hours, the end of the job at each position in elapsed time.</summary>
    private readonly T[] _elapsedEnds = new T[choice.Instance.JobCount + 1];

    private VectorObjective<T, TLanes> Formula { get; } = new(choice.Instance, choice.Objective);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long ComputeCost(CancellationToken cancellation) => CostOfOrder(ref UpdateEnds());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        ref var ends = ref UpdateEnds();
        var baseCost = CostOfOrder(ref ends) + Formula.OverdueCost(job);
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            var addedCosts = AddedCosts(job, first, ref ends, limit: T.CreateSaturating(UnknownCost));
            CopyCosts(addedCosts, baseCost, costs[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        ref var ends = ref UpdateEnds();

        // Every position shares this base cost. Until the return, the costs in the lanes and in the best placement
        // leave it out.
        var baseCost = CostOfOrder(ref ends) + Formula.OverdueCost(job);
        var best = fallback;
        if (best.Cost != UnknownCost)
        {
            best = new Placement(best.Position, best.Cost - baseCost);
        }

        for (var first = LastVectorStart; first >= 0; first -= TLanes.Count)
        {
            if (MayGiveUp(best, cancellation))
            {
                break;
            }

            var addedCosts = AddedCosts(job, first, ref ends, limit: T.CreateSaturating(best.Cost));
            best = Cheapest(best, addedCosts, first);
        }

        return new Placement(best.Position, baseCost + best.Cost);
    }

    /// <summary>
    /// Brings the heads up to date, and returns the end of the first job. Those of the others follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T UpdateEnds()
    {
        var firstChanged = Unchanged.AtStart;
        UpdateHeads();

        // A job's end is the last machine's head at the position after it.
        var lastMachineRow = (Instance.MachineCount - 1) * Heads.Stride;
        ref var ends = ref Unsafe.Add(ref Heads.At(1, Count), lastMachineRow);
        if (_hours is null)
        {
            return ref ends;
        }

        for (var position = firstChanged; position < Count; position++)
        {
            _elapsedEnds[position] = _hours.FirstTickAt(Unsafe.Add(ref ends, position));
        }

        return ref _elapsedEnds[0];
    }

    /// <summary>The cost of the order without the new job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOfOrder(ref T ends)
    {
        var order = Jobs;
        var formula = Formula;
        long cost = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var end = long.CreateTruncating(Unsafe.Add(ref ends, position));
            cost += formula.CostOf(order[position], end);
        }

        return cost;
    }

    /// <summary>What a new job adds to the cost, at each of a vector of positions.</summary>
    /// <param name="job">The new job.</param>
    /// <param name="first">The position of the first lane.</param>
    /// <param name="ends">By position, when the jobs of the order end without the new one.</param>
    /// <param name="limit">Once all lanes are above this, pricing stops and their sums so far are returned.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes AddedCosts(int job, int first, ref T ends, T limit)
    {
        ref var fronts = ref LaneFronts[0];
        ref var heads = ref Heads.At(first, Count);
        ref var newTimes = ref TimesOf(job);
        nint machines = Instance.MachineCount;
        nint stride = Heads.Stride;
        var newPositions = PositionsFrom(first);

        TLanes end = default;
        for (nint machine = 0; machine < machines; machine++)
        {
            var start = TLanes.Max(end, TLanes.Load(in heads, machine * stride));
            end = start + TLanes.Broadcast(Unsafe.Add(ref newTimes, machine));
            TLanes.Store(end, ref fronts, machine * TLanes.Count);
        }

        var order = Jobs;
        var formula = Formula;
        var everyLane = FirstLanes(TLanes.Count);
        var hours = _hours;
        var added = formula.CostPastDue(job, hours is null ? end : hours.FirstTickAt(end));
        for (var position = first; position < order.Length; position++)
        {
            var lanesAboveLimit = TLanes.LessThanBits(TLanes.Broadcast(limit), added);
            if (lanesAboveLimit == everyLane)
            {
                break;
            }

            // In a lane where this job comes before the new one, the mask gives it no time and no cost.
            ref var times = ref TimesOf(order[position]);
            var followsNewJob = TLanes.LessThanMask(newPositions, Broadcast(position + 1));
            end = default;
            for (nint machine = 0; machine < machines; machine++)
            {
                var start = TLanes.Max(end, TLanes.Load(in fronts, machine * TLanes.Count));
                end = start + (TLanes.Broadcast(Unsafe.Add(ref times, machine)) & followsNewJob);
                TLanes.Store(end, ref fronts, machine * TLanes.Count);
            }

            end = hours is null ? end : hours.FirstTickAt(end);
            var oldEnd = TLanes.Broadcast(Unsafe.Add(ref ends, position));
            added += formula.CostOfDelay(order[position], oldEnd, end) & followsNewJob;
        }

        return added;
    }
}
