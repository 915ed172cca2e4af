using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every local search must pass. Add tests of your own here.</summary>
public class OnePassLocalSearchTests : LocalSearchConformance<OnePassLocalSearch>;
