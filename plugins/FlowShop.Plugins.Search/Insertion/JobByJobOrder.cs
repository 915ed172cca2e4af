using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The base of the kernels that have no tails, and so can price the moves of only one job at a time.</summary>
/// <remarks>
/// Without tails, pricing a position means scheduling all the jobs after it. Late positions are therefore cheap to
/// price. These kernels go from the last position to the first, so that they soon have a good cost to prune with.
/// </remarks>
internal abstract class JobByJobOrder<T, TLanes>(Instance instance, Objective objective)
    : VectorizedOrder<T, TLanes>(instance)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Stands for the cost of a position that has not been priced.</summary>
    protected const long UnknownCost = long.MaxValue;

    /// <summary>The jobs, shuffled into the order in which a descent tries them.</summary>
    private readonly int[] _jobsToTry = new int[instance.JobCount];

    protected VectorObjective<T, TLanes> Formula { get; } = new(instance, objective);

    /// <summary>
    /// The first position in the last vector of positions. With 8 lanes and 20 jobs, the positions are 0 to 20 and the
    /// last vector starts at 16.
    /// </summary>
    protected int LastVectorStart
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Count / TLanes.Count * TLanes.Count;
    }

    /// <summary>Moves each job in turn to its best position, until no job has a better one.</summary>
    public sealed override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        Jobs.CopyTo(_jobsToTry);
        random.Shuffle(_jobsToTry);

        var turn = 0;
        var settledJobs = 0;
        while (settledJobs < _jobsToTry.Length && !mustStop())
        {
            var job = _jobsToTry[turn];
            var present = new Placement(Jobs.IndexOf(job), cost);
            RemoveAt(present.Position);
            var best = FindBestPlacement(job, fallback: present, cancellation);
            Insert(best.Position, job);

            // After a gain, only the job that has just moved is known to be at its best position.
            settledJobs = best.Cost < cost ? 1 : settledJobs + 1;
            cost = best.Cost;
            turn = (turn + 1) % _jobsToTry.Length;
        }

        return cost;
    }

    /// <summary>
    /// A cancelled search goes on until it knows the cost of some position, since it must return one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool MayGiveUp(Placement best, CancellationToken cancellation) =>
        best.Cost != UnknownCost && cancellation.IsCancellationRequested;

    /// <summary>A bit for each of the first lanes, as <see cref="ILanes{TSelf, T}.LessThanBits"/> gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ulong FirstLanes(int count) => ulong.MaxValue >> (64 - count);

    protected sealed override Placement FindBestPlacement(int job, CancellationToken cancellation) =>
        FindBestPlacement(job, fallback: new Placement(Count, UnknownCost), cancellation);

    /// <summary>
    /// The first of the positions at which a job would cost least, and the order's cost with it there.
    /// </summary>
    /// <param name="job">A job that is not in the order.</param>
    /// <param name="fallback">A position to beat. Its cost may be <see cref="UnknownCost"/>.</param>
    /// <param name="cancellation">Ends the search with the best position so far.</param>
    protected abstract Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation);

    /// <summary>The cheapest among the best placement so far and those in a vector. Earlier lanes win ties.</summary>
    /// <param name="best">The best so far. It loses a tie with any lane.</param>
    /// <param name="costs">The costs of neighbouring positions.</param>
    /// <param name="first">The position of the first lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Placement Cheapest(Placement best, TLanes costs, int first)
    {
        var laneCosts = Unpack(costs, Count + 1 - first);
        for (var lane = laneCosts.Length - 1; lane >= 0; lane--)
        {
            var cost = long.CreateTruncating(laneCosts[lane]);
            if (cost <= best.Cost)
            {
                best = new Placement(first + lane, cost);
            }
        }

        return best;
    }
}
