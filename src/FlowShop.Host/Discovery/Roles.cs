using System.Composition;

namespace FlowShop.Hosting;

/// <summary>The table of roles. A new <see cref="PluginRole"/> needs a row here.</summary>
internal static class Roles
{
    private static readonly RoleInfo[] All =
    [
        new(PluginRole.Solver, DefaultId: "auto", FactoryOf<ISolver>),
        new(PluginRole.Decomposer, DefaultId: "konig", FactoryOf<IDecomposer>),
        new(PluginRole.Estimator, DefaultId: "lis", FactoryOf<IEstimator>),
        new(PluginRole.Grouping, DefaultId: "geometric", FactoryOf<IGrouping>),
        new(PluginRole.LpBackend, DefaultId: "glop", FactoryOf<ILpBackend>),
        new(PluginRole.Bound, DefaultId: null, FactoryOf<IBound>),
        new(PluginRole.Analyzer, DefaultId: null, FactoryOf<IAnalyzer>),
        new(PluginRole.Reader, DefaultId: null, FactoryOf<IReader>),
        new(PluginRole.Exporter, DefaultId: null, FactoryOf<IExporter>),
    ];

    /// <summary>The roles for which a request has exactly one plugin.</summary>
    public static IEnumerable<RoleInfo> Choosable => All.Where(role => role.IsChoosable);

    public static RoleInfo Of(PluginRole role) => All.First(info => info.Role == role);

    private static Func<Export<IPlugin>> FactoryOf<TContract>(CompositionContext container)
        where TContract : class, IPlugin
    {
        var factory = container.GetExport<ExportFactory<TContract>>();
        return () =>
        {
            var export = factory.CreateExport();
            return new Export<IPlugin>(export.Value, export.Dispose);
        };
    }
}
