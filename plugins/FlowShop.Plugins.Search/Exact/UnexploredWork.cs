namespace FlowShop.Plugins.Search;

/// <summary>What a <see cref="DepthFirstSearch"/> has still to visit.</summary>
/// <param name="Bound">The least bound of a waiting node; <see cref="long.MaxValue"/> if none waits.</param>
/// <param name="Share">
/// The share of the whole tree that waits, if the subtrees of siblings were of equal size. One of the root's four
/// children counts as 1/4, and one of that child's three children as 1/12.
/// </param>
internal readonly record struct UnexploredWork(long Bound, double Share);
