using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>One more job at one end of a node.</summary>
/// <param name="Bound">No order below it costs less. For the last job it is the cost.</param>
/// <param name="Move">Twice the job, and one more if it goes at the back.</param>
internal readonly record struct Child(long Bound, int Move) : IComparable<Child>
{
    public int CompareTo(Child other) =>
        Bound != other.Bound ? Bound.CompareTo(other.Bound) : Move.CompareTo(other.Move);
}

/// <summary>The nodes on one path from the root of the tree of all orders, and their children's bounds. It allocates nothing once built.</summary>
internal abstract class Tree
{
    /// <summary>About how many processor cycles a node takes.</summary>
    public abstract long Effort { get; }

    /// <summary>The most that a tree takes: a few rows of 64 bits for each job.</summary>
    public static long BytesFor(Instance instance) =>
        (instance.JobCount + 64L) * ((48L * instance.MachineCount) + (8L * Bits.WordsFor(instance.JobCount)));

    public static Tree For(Instance instance, Objective objective, LaneChoice lanes) =>
        objective == Objective.Makespan ? lanes.Create(new Factory(instance)) : new WeightedTree(instance);

    /// <summary>A node's bound is at most the incumbent, and placing a job raises no front or bound by more than the job's length.</summary>
    public static long LargestValue(Instance instance, long incumbent) =>
        incumbent + instance.JobLengths.ToArray().Max();

    /// <summary>Writes the children of the node at a depth whose bounds are below the incumbent, and returns how many they are.</summary>
    public abstract int Branch(int depth, long incumbent, Span<Child> children);

    /// <summary>Makes a child of the node at a depth the node at the next.</summary>
    public abstract void Descend(int depth, int move);

    private sealed class Factory(Instance instance) : ILaneFactory<Tree>
    {
        public Tree Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> => new MakespanTree<T, TLanes>(instance);
    }
}
