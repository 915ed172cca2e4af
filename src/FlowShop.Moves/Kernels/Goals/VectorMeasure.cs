using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The fast form of a goal's built-in measure that follows from the jobs' ends.</summary>
/// <remarks>
/// Without setups a new job makes no other end sooner. A lane then starts from the cost of the whole order without the
/// new job, and adds what each delay costs. With setups it starts from the cost of its prefix.
/// </remarks>
internal sealed class VectorMeasure<T, TLanes> : ScheduledMeasure<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly MeasureKind _kind;
    private readonly VectorObjective<T, TLanes> _formula;
    private readonly long[] _weights;
    private readonly long[] _dues;
    private readonly bool _hasSetups;
    private readonly Aligned<T> _laneCosts = new(TLanes.Count);

    public VectorMeasure(int index, Instance shop, JobSequence sequence)
        : base(index, shop, sequence)
    {
        _kind = Measure.Kind;
        _formula = new VectorObjective<T, TLanes>(shop, Measure.AsObjective ?? Objective.Makespan);
        _weights = shop.Weights.ToArray();
        _hasSetups = shop.Rules.HasFlag(ShopRules.Setups);

        // A job that is due at the latest end is never late. A later due date might not fit in a lane.
        var latestEnd = LatestEnd.Of(shop);
        _dues = new long[shop.JobCount];
        for (var job = 0; job < _dues.Length; job++)
        {
            var due = _kind == MeasureKind.Deadlines ? shop.DeadlineTick(job) : shop.DueTick(job);
            _dues[job] = Math.Min(due ?? latestEnd, latestEnd);
        }
    }

    /// <summary>Whether the cost is a sum over the jobs, and not the largest of them.</summary>
    private bool IsSum => _kind is not (MeasureKind.Makespan or MeasureKind.MaxTardiness);

    public override void Start(int first, int laneCount, long mostCost)
    {
        base.Start(first, laneCount, mostCost);
        TLanes.Store(Broadcast(PrefixCosts[Sequence.Count]), ref _laneCosts[0], 0);
        for (var lane = 0; lane < laneCount && _hasSetups; lane++)
        {
            _laneCosts[lane] = T.CreateTruncating(PrefixCosts[first + lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong AddNewJob(int job, TLanes ends, ulong lanes) =>
        Store(CostWith(TLanes.Load(in _laneCosts[0], 0), job, ends));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong AddJobAt(int position, TLanes ends, TLanes mask, ulong lanes)
    {
        var countedAlready = IsSum && !_hasSetups ? PrefixCosts[position + 1] - PrefixCosts[position] : 0;
        var costs = TLanes.Load(in _laneCosts[0], 0);
        var newCosts = CostWith(costs - Broadcast(countedAlready), Sequence.Jobs[position], ends);
        return Store(TLanes.Select(mask, newCosts, costs));
    }

    public override long CostOf(int lane) => long.CreateTruncating(_laneCosts[lane]);

    /// <summary>Keeps the lanes' costs, and returns the lanes that they close.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Store(TLanes costs)
    {
        TLanes.Store(costs, ref _laneCosts[0], 0);
        return TLanes.LessThanBits(TLanes.Broadcast(T.CreateSaturating(MostCost)), costs);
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
            case MeasureKind.Deadlines:
                return costs + (TLanes.Max(ends, due) - due) + Broadcast(overdueTicks);
            default:
                return _formula.CostWith(costs, job, ends);
        }
    }
}
