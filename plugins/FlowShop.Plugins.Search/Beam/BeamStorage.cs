namespace FlowShop.Plugins.Search;

/// <summary>All the memory of a <see cref="BeamPass"/> that grows with the beam's width.</summary>
/// <remarks>
/// Only two levels are held in full: the one being expanded, and the next. Of the earlier levels only the moves remain,
/// which is enough to trace a node's order back to the root.
/// </remarks>
/// <param name="capacity">The widest beam that fits.</param>
/// <param name="floatsPerNode">The length of all of a node's rows together.</param>
/// <param name="jobs">The number of jobs in the shop.</param>
internal sealed class BeamStorage(int capacity, int floatsPerNode, int jobs)
{
    private readonly uint[] _moves = GC.AllocateUninitializedArray<uint>(capacity * jobs);

    private readonly BeamLevel[] _levels = [new(capacity, floatsPerNode, jobs), new(capacity, floatsPerNode, jobs)];

    public int Capacity => capacity;

    public MoveSelector Selector { get; } = new(capacity);

    /// <summary>The memory that one unit of capacity takes.</summary>
    public static long BytesPerWidth(int floatsPerNode, int jobs)
    {
        var levels = 2 * BeamLevel.BytesPerNode(floatsPerNode, jobs);
        var moves = (long)jobs * sizeof(uint);
        return levels + moves + MoveSelector.BytesPerWidth;
    }

    /// <summary>The nodes that have placed this many jobs. They are overwritten two depths later.</summary>
    public BeamLevel LevelAt(int depth) => _levels[depth % 2];

    /// <summary>The moves from the nodes at a depth. Move <c>i</c> makes node <c>i</c> of the next depth.</summary>
    public Span<uint> MovesFrom(int depth) => _moves.AsSpan(depth * capacity, capacity);
}
