namespace FlowShop.Plugins.Search;

/// <summary>The two sides of an order that is built from both of its ends towards the middle.</summary>
/// <remarks>
/// The suffix is scheduled like a prefix of the mirrored shop, in which time runs backwards and the last machine comes
/// first. The kernels use the numbers as indexes.
/// </remarks>
internal enum OrderSide
{
    /// <summary>The first jobs. A new job goes after them.</summary>
    Prefix = 0,

    /// <summary>The last jobs. A new job goes before them.</summary>
    Suffix = 1,
}
