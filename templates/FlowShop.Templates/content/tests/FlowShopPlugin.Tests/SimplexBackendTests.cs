using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every LP backend must pass. Add tests of your own here.</summary>
public class SimplexBackendTests : LpBackendConformance<SimplexBackend>;
