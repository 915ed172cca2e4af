using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every destruction must pass. Add tests of your own here.</summary>
public class PairDestructionTests : DestructionConformance<PairDestruction>;
