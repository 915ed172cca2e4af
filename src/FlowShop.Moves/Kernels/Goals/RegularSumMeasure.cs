using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>A plugin that is a regular sum, in a shop without setups.</summary>
/// <remarks>
/// There a new job makes no other end sooner. So a lane starts from the cost of the whole order without the new job,
/// and adds what each delay costs. That sum only grows, and so closes a lane much sooner than a prefix's cost would.
/// </remarks>
internal sealed class RegularSumMeasure<T, TLanes> : ScheduledMeasure<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly EndCostCache _cache;
    private readonly long[] _laneCosts = new long[TLanes.Count];

    /// <summary>By position, the latest end at which the job costs what it does without the new one.</summary>
    private readonly long[] _harmlessEnds;

    public RegularSumMeasure(int index, Instance shop, JobSequence sequence)
        : base(index, shop, sequence)
    {
        _cache = new EndCostCache(shop, Measure);
        _harmlessEnds = new long[shop.JobCount];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void NotePrefix(int position, in PlacedJob job)
    {
        var ownNumber = Sequence.Jobs[position];
        PrefixCosts[position + 1] = Math.Min(
            PrefixCosts[position] + _cache.RowOf(ownNumber).CostOf(job.EndTick),
            CostLimit.Passed
        );
        _harmlessEnds[position] = Math.Max(job.EndTick, _cache.LastFreeEnd(ownNumber));
    }

    public override void Start(int first, int laneCount, long mostCost)
    {
        base.Start(first, laneCount, mostCost);
        Array.Fill(_laneCosts, PrefixCosts[Sequence.Count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong AddNewJob(int job, TLanes ends, ulong lanes)
    {
        var laneEnds = Unpack(ends);
        ulong closed = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var cost = _laneCosts[lane] + _cache.AskOnce(job, long.CreateTruncating(laneEnds[lane]));
            closed |= Store(lane, cost);
        }

        return closed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong AddJobAt(int position, TLanes ends, TLanes mask, ulong lanes)
    {
        var harmlessEnd = TLanes.Broadcast(T.CreateTruncating(_harmlessEnds[position]));
        var harmed = lanes & TLanes.LessThanBits(harmlessEnd, ends);
        if (harmed == 0)
        {
            return 0;
        }

        var oldCost = PrefixCosts[position + 1] - PrefixCosts[position];
        var laneEnds = Unpack(ends);
        var laneCosts = _laneCosts.AsSpan();
        var row = _cache.RowOf(Sequence.Jobs[position]);
        var highestPlainCost = Math.Min(MostCost, Instance.MaxCost);

        ulong closed = 0;
        for (; harmed != 0; harmed &= harmed - 1)
        {
            var lane = BitOperations.TrailingZeroCount(harmed);
            var cost = laneCosts[lane] += row.CostOf(long.CreateTruncating(laneEnds[lane])) - oldCost;
            if (cost > highestPlainCost)
            {
                closed |= Store(lane, cost);
            }
        }

        return closed;
    }

    public override long CostOf(int lane) => _laneCosts[lane];

    /// <summary>Keeps a lane's cost, and returns the lane's bit if that closes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Store(int lane, long cost)
    {
        // The goal refuses a cost that has passed the limit, so here it need only be kept from overflowing.
        _laneCosts[lane] = Math.Min(cost, CostLimit.Passed);
        return cost > MostCost ? 1UL << lane : 0;
    }
}
