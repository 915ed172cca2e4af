namespace FlowShop.Plugins.Search;

/// <summary>
/// What <see cref="MakespanKernel"/> needs to know of a node. Each span has a float for each machine.
/// </summary>
internal ref struct MakespanNode
{
    /// <summary>The side on which the node's children place their job.</summary>
    public OrderSide Side;

    /// <summary>When that side has finished with each machine.</summary>
    public ReadOnlySpan<float> Front;

    /// <summary>Each machine's bound: its load plus its idle time on both sides.</summary>
    public ReadOnlySpan<float> Bounds;

    /// <summary>What one more tick of idle time on each machine adds to the rank.</summary>
    public ReadOnlySpan<float> IdleWeights;

    public float Rank;

    /// <summary>The largest of the machines' bounds.</summary>
    public float LargestBound;

    /// <summary>What one more tick of the largest bound adds to the rank.</summary>
    public float LargestBoundWeight;

    /// <summary>A child whose largest bound reaches this cannot beat the incumbent, and is pruned.</summary>
    public float PruningBound;
}
