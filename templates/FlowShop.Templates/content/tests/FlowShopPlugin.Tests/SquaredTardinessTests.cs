using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every objective must pass. Add tests of your own here.</summary>
public class SquaredTardinessTests : ObjectiveConformance<SquaredTardiness>;
