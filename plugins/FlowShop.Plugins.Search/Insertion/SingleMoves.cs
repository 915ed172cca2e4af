using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>An order that has no tails to price with, and so descends one job at a time.</summary>
internal abstract class SingleMoves<T, TLanes> : LaneOrder<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly int[] _turns;

    protected SingleMoves(Instance instance, Objective objective)
        : base(instance)
    {
        (_turns, Weights, Dues, Overdue) = (
            new int[instance.JobCount],
            instance.Weights.ToArray(),
            new long[instance.JobCount],
            new long[instance.JobCount]
        );
        var latest = LatestEnd(instance);
        for (var job = 0; objective == Objective.WeightedTardiness && job < instance.JobCount; job++)
        {
            var due = instance.DueTick(job) ?? latest;
            (Dues[job], Overdue[job]) = (Math.Clamp(due, 0, latest), Weights[job] * Math.Max(0, -due));
        }
    }

    /// <summary>Under either sum a job costs <c>weight × max(0, end − due) + overdue</c>, with no term negative, so that unsigned lanes hold it.</summary>
    protected long[] Weights { get; }

    protected long[] Dues { get; }

    protected long[] Overdue { get; }

    public sealed override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        Jobs.CopyTo(_turns);
        random.Shuffle(_turns);
        for (int turn = 0, idle = 0; idle < _turns.Length && !mustStop(); turn = (turn + 1) % _turns.Length)
        {
            var (job, from) = (_turns[turn], Jobs.IndexOf(_turns[turn]));
            RemoveAt(from);
            var (position, moved) = BestPosition(job, from, cost, cancellation);
            Insert(position, job);
            (cost, idle) = (moved, moved < cost ? 1 : idle + 1);
        }

        return cost;
    }

    protected sealed override (int Position, long Cost) BestPosition(int job, CancellationToken cancellation) =>
        BestPosition(job, Count, null, cancellation);

    /// <param name="job">The job, which is not in the order.</param>
    /// <param name="best">A position to fall back on.</param>
    /// <param name="known">The cost there, if it is known.</param>
    /// <param name="cancellation">Ends the search with the best so far.</param>
    protected abstract (int Position, long Cost) BestPosition(
        int job,
        int best,
        long? known,
        CancellationToken cancellation
    );
}
