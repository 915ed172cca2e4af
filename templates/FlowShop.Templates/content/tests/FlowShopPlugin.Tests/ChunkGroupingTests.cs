using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class ChunkGroupingTests : GroupingConformance<ChunkGrouping>;
