using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every decomposer must pass. Add tests of your own here.</summary>
public class PeelingDecomposerTests : DecomposerConformance<PeelingDecomposer>;
