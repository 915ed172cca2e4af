using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every bound must pass. Add tests of your own here.</summary>
public class MachineBoundTests : BoundConformance<MachineBound>;
