using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>Says which objectives have a fast form.</summary>
internal static class VectorObjective
{
    public static bool Knows(Objective objective) =>
        objective is Objective.Makespan or Objective.WeightedCompletion or Objective.WeightedTardiness;
}

/// <summary>
/// The fast form of the objectives' formulas, for the insertion kernels. The definition is
/// <see cref="Evaluator.CostWith"/>, and <c>FastFormTests</c> holds this to it for every objective.
/// </summary>
/// <remarks>
/// Under either weighted sum, a job costs <c>weight × max(0, end − due) + overdue cost</c>. For weighted completion
/// every job is due at 0. For tardiness, a job that is due before 0 counts as due at 0, and its overdue cost makes up
/// the difference: a job of weight 2 that is due at −5 has an overdue cost of 10. So no term is ever negative, and
/// unsigned lanes can hold them all. Members marked "for a sum" do not apply to the makespan.
/// </remarks>
internal readonly struct VectorObjective<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Objective _objective;
    private readonly long[] _weights;
    private readonly long[] _dues;
    private readonly long[] _overdueCosts;

    /// <exception cref="NotSupportedException">The objective has no fast form here.</exception>
    public VectorObjective(Instance instance, Objective objective)
    {
        if (!VectorObjective.Knows(objective))
        {
            throw new NotSupportedException($"The insertion kernels cannot price the objective {objective}.");
        }

        _objective = objective;
        _weights = instance.Weights.ToArray();
        _dues = new long[instance.JobCount];
        _overdueCosts = new long[instance.JobCount];
        if (objective != Objective.WeightedTardiness)
        {
            return;
        }

        // A job that is due at the latest end is never late. A later due date might not fit in a lane.
        var latestEnd = LatestEnd.Of(instance);
        for (var job = 0; job < instance.JobCount; job++)
        {
            var due = instance.DueTick(job) ?? latestEnd;
            _dues[job] = Math.Clamp(due, 0, latestEnd);
            _overdueCosts[job] = _weights[job] * Math.Max(0, -due);
        }
    }

    /// <summary>Whether the cost is a sum over the jobs. Only the makespan is not.</summary>
    public bool IsSum => _objective != Objective.Makespan;

    /// <summary>The fast form of <see cref="Evaluator.CostWith"/>: in each lane, a cost with one more job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes CostWith(TLanes costs, int job, TLanes ends)
    {
        if (_objective == Objective.Makespan)
        {
            return TLanes.Max(costs, ends);
        }

        return costs + CostPastDue(job, ends) + Broadcast(_overdueCosts[job]);
    }

    /// <summary>For a sum: what one job costs if it ends at a tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int job, long end)
    {
        if (_objective == Objective.WeightedCompletion)
        {
            return _weights[job] * end;
        }

        return (_weights[job] * Bits.Max(0, end - _dues[job])) + _overdueCosts[job];
    }

    /// <summary>For a sum: the part of a job's cost that does not depend on when it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OverdueCost(int job) => _overdueCosts[job];

    /// <summary>For a sum: in each lane, a job's cost without its overdue cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes CostPastDue(int job, TLanes ends)
    {
        var due = Broadcast(_dues[job]);
        return (TLanes.Max(ends, due) - due) * Broadcast(_weights[job]);
    }

    /// <summary>For a sum: how much more a job costs if it ends at the new tick, which is no earlier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes CostOfDelay(int job, TLanes oldEnds, TLanes newEnds)
    {
        if (_objective == Objective.WeightedTardiness)
        {
            // Only the part of the delay that lies past the due date costs anything.
            oldEnds = TLanes.Max(oldEnds, Broadcast(_dues[job]));
            newEnds = TLanes.Max(newEnds, oldEnds);
        }

        return (newEnds - oldEnds) * Broadcast(_weights[job]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));
}
