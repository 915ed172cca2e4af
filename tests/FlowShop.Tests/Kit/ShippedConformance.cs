using FlowShop.Testing;

namespace FlowShop.Tests;

// Each class here puts every shipped plugin of one role under the conformance fixture of that role.

[TestFixtureSource(nameof(Plugins))]
public class ShippedSolvers(Type plugin) : SolverConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Solver);

    /// <summary>One iteration of cp-sat solves a whole model, so it gets fewer.</summary>
    protected override long Iterations { get; } = plugin.Name == "CpSatSolver" ? 2 : 30;

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedDecomposers(Type plugin) : DecomposerConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Decomposer);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedEstimators(Type plugin) : EstimatorConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Estimator);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedGroupings(Type plugin) : GroupingConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Grouping);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedLpBackends(Type plugin) : LpBackendConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.LpBackend);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedBounds(Type plugin) : BoundConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Bound);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedAnalyzers(Type plugin) : AnalyzerConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Analyzer);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedExporters(Type plugin) : ExporterConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Exporter);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedDestructions(Type plugin) : DestructionConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Destruction);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedLocalSearches(Type plugin) : LocalSearchConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.LocalSearch);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedAcceptances(Type plugin) : AcceptanceConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => ShippedPlugins.Of(PluginRole.Acceptance);

    protected override void Configure(FlowShopBuilder builder) => ShippedPlugins.Configure(builder);
}
