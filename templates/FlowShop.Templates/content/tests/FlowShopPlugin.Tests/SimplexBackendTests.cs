using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class SimplexBackendTests : LpBackendConformance<SimplexBackend>;
