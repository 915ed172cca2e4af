using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class MachineBoundTests : BoundConformance<MachineBound>;
