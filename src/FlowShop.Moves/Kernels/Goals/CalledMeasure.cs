using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// A measure of which nothing is known, such as most plugins. It is called for each job in each open lane.
/// </summary>
internal sealed class CalledMeasure<T, TLanes>(int index, Instance shop, JobSequence sequence, GoalOrder order)
    : ScheduledMeasure<T, TLanes>(index, shop, sequence)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly long[] _laneCosts = new long[TLanes.Count];

    /// <summary>In the whole shop's numbers.</summary>
    private int _newJob;

    public override void Start(int first, int laneCount, long mostCost)
    {
        base.Start(first, laneCount, mostCost);
        PrefixCosts.AsSpan(first, laneCount).CopyTo(_laneCosts);
    }

    public override ulong AddNewJob(int job, TLanes ends, ulong lanes)
    {
        _newJob = View.WholeNumbers[job];
        return Add(_newJob, wholePosition: null, ends, lanes);
    }

    // The new job has pushed it one place back.
    public override ulong AddJobAt(int position, TLanes ends, TLanes mask, ulong lanes) =>
        Add(View.WholeNumbers[Sequence.Jobs[position]], View.Frozen.Length + position + 1, ends, lanes);

    public override long CostOf(int lane) => _laneCosts[lane];

    /// <summary>The position is null for the new job, which has another in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Add(int wholeJob, int? wholePosition, TLanes ends, ulong lanes)
    {
        var placed = order.Show(wholeJob, position: 0, endTick: 0);
        placed.TriedJob = _newJob;
        var firstWholePosition = View.Frozen.Length + First;
        var laneEnds = Unpack(ends);

        ulong closed = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            placed.TriedPosition = firstWholePosition + lane;
            placed.Position = wholePosition ?? placed.TriedPosition;
            placed.EndTick = long.CreateTruncating(laneEnds[lane]);

            var cost = Measure.CostWith(_laneCosts[lane], placed);
            _laneCosts[lane] = cost;
            if (cost > MostCost)
            {
                closed |= 1UL << lane;
            }
        }

        return closed;
    }
}
