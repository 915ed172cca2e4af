namespace FlowShop.Plugins.Search;

/// <summary>What one pass of the beam found.</summary>
/// <param name="Sequence">Its best order; null if every node was pruned. It need not beat the incumbent.</param>
/// <param name="Cost">That order's exact cost; <see cref="long.MaxValue"/> if there is no order.</param>
/// <param name="IsExhaustive">
/// Whether the pass tried every job and had room for every node. The better of its order and the incumbent is then
/// optimal.
/// </param>
/// <param name="Nodes">The number of nodes that it expanded.</param>
internal sealed record PassResult(int[]? Sequence, long Cost, bool IsExhaustive, long Nodes);
