using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every metaheuristic must pass. Add tests of your own here.</summary>
public class GreedySearchTests : MetaheuristicConformance<GreedySearch>;
