using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every grouping must pass. Add tests of your own here.</summary>
public class ChunkGroupingTests : GroupingConformance<ChunkGrouping>;
