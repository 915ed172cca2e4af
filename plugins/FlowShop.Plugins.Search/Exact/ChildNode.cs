namespace FlowShop.Plugins.Search;

/// <summary>A node of the branch-and-bound tree that has a bound, and waits to be visited.</summary>
/// <param name="Bound">No order below the node costs less. For a leaf, it is the order's cost.</param>
/// <param name="Move">How the node follows from its parent.</param>
internal readonly record struct ChildNode(long Bound, TreeMove Move) : IComparable<ChildNode>
{
    /// <summary>The lowest bound comes first. The move breaks ties, so that any way of sorting agrees.</summary>
    public int CompareTo(ChildNode other) =>
        Bound != other.Bound ? Bound.CompareTo(other.Bound) : Move.CompareTo(other.Move);
}
