namespace FlowShop.Plugins.Search;

/// <summary>What a <see cref="DepthFirstSearch"/> has still to visit.</summary>
/// <param name="Bound">The least bound of a waiting node; <see cref="long.MaxValue"/> if none waits.</param>
/// <param name="Share">Its share of the whole tree, if the subtrees of siblings were of equal size.</param>
internal readonly record struct UnexploredWork(long Bound, double Share);
