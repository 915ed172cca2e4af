using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every solver must pass. Add tests of your own here.</summary>
public class SwapSolverTests : SolverConformance<SwapSolver>;
