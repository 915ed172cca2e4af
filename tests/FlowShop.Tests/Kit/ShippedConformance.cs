using System.Text;
using FlowShop.Testing;

namespace FlowShop.Tests;

/// <summary>Every shipped plugin, as found in the tool's folders, under the fixture of its role.</summary>
internal static class Shipped
{
    public static IEnumerable<TestFixtureData> Of(PluginRole role) =>
        Engines
            .Shipped.Plugins.Where(plugin => plugin.Role == role)
            .Select(plugin => new TestFixtureData(TypeOf(plugin)).SetArgDisplayNames(plugin.Id));

    public static void Configure(FlowShopBuilder builder) =>
        builder
            .AddConfigurationFile(Path.Combine(Places.Tool, "plugins.json"))
            .AddSettings(("options:lp-dual:steps", "200"));

    private static Type TypeOf(PluginInfo plugin) =>
        PluginLoadContext.LoadPlugin(plugin.Source).GetType(plugin.TypeName);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedSolvers(Type plugin) : SolverConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Solver);

    /// <summary>One iteration of cp-sat is a whole model.</summary>
    protected override long Iterations { get; } = plugin.Name == "CpSatSolver" ? 2 : 30;

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedDecomposers(Type plugin) : DecomposerConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Decomposer);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedEstimators(Type plugin) : EstimatorConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Estimator);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedGroupings(Type plugin) : GroupingConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Grouping);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedLpBackends(Type plugin) : LpBackendConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.LpBackend);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedBounds(Type plugin) : BoundConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Bound);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedAnalyzers(Type plugin) : AnalyzerConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Analyzer);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedReaders(Type plugin) : ReaderConformance(plugin)
{
    private readonly string _name = plugin.Name;

    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Reader);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);

    protected override byte[] Write(Instance shop)
    {
        var (jobs, machines) = (Enumerable.Range(0, shop.JobCount), Enumerable.Range(0, shop.MachineCount));
        string Time(int job, int machine) => FormattableString.Invariant($"{shop.ToTime(shop.Time(job, machine))}");
        var rows = _name switch
        {
            "MatrixReader" => machines.Select(machine => string.Join(' ', jobs.Select(job => Time(job, machine)))),
            "PairsReader" or "CollectionReader" => jobs.Select(job =>
                string.Join(' ', machines.Select(machine => $"{machine} {Time(job, machine)}"))
            ),
            _ => null,
        };
        var text = _name switch
        {
            "TableReader" => $"Job,{string.Join(',', machines.Select(machine => $"M{machine}"))}\n"
                + string.Concat(
                    jobs.Select(job => $"J{job},{string.Join(',', machines.Select(machine => Time(job, machine)))}\n")
                ),
            "JsonReader" =>
                $"[{string.Join(',', jobs.Select(job => $"[{string.Join(',', machines.Select(machine => Time(job, machine)))}]"))}]",
            _ => rows is null
                ? null
                : $"{(_name == "CollectionReader" ? "instance one\n" : "")}{shop.JobCount} {shop.MachineCount}\n{string.Join('\n', rows)}",
        };
        return text is null ? null : Encoding.UTF8.GetBytes(text);
    }
}

[TestFixtureSource(nameof(Plugins))]
public class ShippedExporters(Type plugin) : ExporterConformance(plugin)
{
    private static IEnumerable<TestFixtureData> Plugins => Shipped.Of(PluginRole.Exporter);

    protected override void Configure(FlowShopBuilder builder) => Shipped.Configure(builder);
}
