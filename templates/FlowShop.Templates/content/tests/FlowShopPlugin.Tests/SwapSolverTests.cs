using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

public class SwapSolverTests : SolverConformance<SwapSolver>;
