using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>The part of branch and bound that depends on the objective: a node's children and their bounds.</summary>
/// <remarks>
/// A node of the tree is a partial order, and its depth is the number of jobs that it has placed. The other jobs are
/// open. The incumbent is the cost of the best order known. A brancher holds one node for each depth: the path from the
/// root to where the search is. It allocates nothing once built, and serves one thread.
/// </remarks>
internal abstract class Brancher
{
    /// <summary>
    /// Six numbers of 64 bits for each job and machine. The makespan's brancher needs five: the job's time, and four
    /// for the node at one depth, of which there are as many as jobs. One is to spare.
    /// </summary>
    private const long BytesPerOperation = 48;

    /// <summary>An allowance for the tables' padding, counted in jobs.</summary>
    private const long PaddingJobs = 64;

    /// <summary>About how many processor cycles a node takes.</summary>
    public abstract long CyclesPerNode { get; }

    /// <summary>The most memory that a brancher for a shop takes.</summary>
    public static long BytesFor(Instance instance)
    {
        var bytesPerJobSet = (long)sizeof(ulong) * BitSet.WordsFor(instance.JobCount);
        var bytesPerJob = (BytesPerOperation * instance.MachineCount) + bytesPerJobSet;
        return (instance.JobCount + PaddingJobs) * bytesPerJob;
    }

    public static Brancher For(Instance instance, Objective objective, LaneChoice lanes) =>
        objective == Objective.Makespan ? lanes.Create(new MakespanFactory(instance)) : new WeightedBrancher(instance);

    /// <summary>The largest number that a lane must hold.</summary>
    /// <remarks>
    /// A node's bound is at most the incumbent. One more job raises no front or bound by more than the job's length.
    /// </remarks>
    public static long LargestValue(Instance instance, long incumbent)
    {
        var longestJob = instance.JobLengths.ToArray().Max();
        return incumbent + longestJob;
    }

    /// <summary>Lists those children of a node on the path that may lead to a better order.</summary>
    /// <param name="depth">The node's depth.</param>
    /// <param name="incumbent">The cost to beat. Only children whose bound is below it are listed.</param>
    /// <param name="children">Gets the children, by rising job number. It must have room for every open job.</param>
    /// <returns>The number of children.</returns>
    public abstract int Branch(int depth, long incumbent, Span<ChildNode> children);

    /// <summary>Extends the path from its node at a depth to one of that node's children.</summary>
    public abstract void Descend(int depth, TreeMove move);

    private sealed class MakespanFactory(Instance instance) : ILaneFactory<Brancher>
    {
        public Brancher Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> => new MakespanBrancher<T, TLanes>(instance);
    }
}
