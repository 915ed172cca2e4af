using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class PeelingDecomposerTests : DecomposerConformance<PeelingDecomposer>;
