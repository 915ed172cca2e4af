using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The fast form of a built-in objective that follows from the jobs' ends, as one measure of a goal.</summary>
/// <remarks>
/// A lane holds the cost of only the jobs that it has scheduled. That of the prefix is joined to it later.
/// </remarks>
internal sealed class VectorMeasure<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly MeasureKind _kind;
    private readonly VectorObjective<T, TLanes> _formula;
    private readonly long[] _weights;
    private readonly long[] _dues;
    private readonly Aligned<T> _laneCosts = new(TLanes.Count);

    /// <param name="instance">The shop.</param>
    /// <param name="measure">The measure.</param>
    /// <param name="index">Its index among the goal's measures.</param>
    public VectorMeasure(Instance instance, Measure measure, int index)
    {
        _kind = measure.Kind;
        _formula = new VectorObjective<T, TLanes>(instance, measure.AsObjective ?? Objective.Makespan);
        _weights = instance.Weights.ToArray();
        Index = index;

        // A job that is due at the latest end is never late. A later due date might not fit in a lane.
        var latestEnd = LatestEnd.Of(instance);
        _dues =
        [
            .. Enumerable
                .Range(0, instance.JobCount)
                .Select(job => Math.Min(instance.DueTick(job) ?? latestEnd, latestEnd)),
        ];
    }

    public int Index { get; }

    /// <summary>Whether the cost is a sum over the jobs, and not the largest of them.</summary>
    public bool IsSum => _kind is not (MeasureKind.Makespan or MeasureKind.MaxTardiness);

    public void Clear() => TLanes.Store(default, ref _laneCosts[0], 0);

    /// <summary>Adds a job's cost in the lanes of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int job, TLanes ends, TLanes mask)
    {
        ref var laneCosts = ref _laneCosts[0];
        var costs = TLanes.Load(in laneCosts, 0);
        TLanes.Store(TLanes.Select(mask, CostWith(costs, job, ends), costs), ref laneCosts, 0);
    }

    /// <summary>The cost of a lane's jobs together with other jobs, which have this cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JoinedWith(int lane, long otherCost)
    {
        var laneCost = long.CreateTruncating(_laneCosts[lane]);
        return IsSum ? laneCost + otherCost : Math.Max(laneCost, otherCost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes CostWith(TLanes costs, int job, TLanes ends)
    {
        // The lanes may be unsigned, so a due date before 0 is taken apart: the job is overdue, and then due at 0.
        var due = Broadcast(Math.Max(0, _dues[job]));
        var overdueTicks = Math.Max(0, -_dues[job]);
        switch (_kind)
        {
            case MeasureKind.LateJobs:
                var weight = Broadcast(_weights[job]);
                return costs + (overdueTicks > 0 ? weight : weight & TLanes.LessThanMask(due, ends));
            case MeasureKind.MaxTardiness:
                return TLanes.Max(costs, TLanes.Max(ends, due) - due + Broadcast(overdueTicks));
            default:
                return _formula.CostWith(costs, job, ends);
        }
    }
}
