using System.Composition;

namespace FlowShop.Hosting;

/// <summary>What the host knows of one role.</summary>
/// <param name="Role">The role.</param>
/// <param name="DefaultId">The plugin used unless another is chosen; null where users do not choose one.</param>
/// <param name="Export">Asks a MEF container for a factory of the role's contract.</param>
internal sealed record RoleInfo(
    PluginRole Role,
    string? DefaultId,
    Func<CompositionContext, Func<Export<IPlugin>>> Export
)
{
    public string Name { get; } = Identifier.Of(Role);
}

/// <summary>The table of roles.</summary>
internal static class Roles
{
    private static readonly RoleInfo[] All =
    [
        new(PluginRole.Solver, "auto", Export<ISolver>),
        new(PluginRole.Decomposer, "konig", Export<IDecomposer>),
        new(PluginRole.Estimator, "lis", Export<IEstimator>),
        new(PluginRole.Grouping, "geometric", Export<IGrouping>),
        new(PluginRole.LpBackend, "glop", Export<ILpBackend>),
        new(PluginRole.Bound, null, Export<IBound>),
        new(PluginRole.Analyzer, null, Export<IAnalyzer>),
        new(PluginRole.Reader, null, Export<IReader>),
        new(PluginRole.Exporter, null, Export<IExporter>),
    ];

    /// <summary>The roles for which a request has exactly one plugin.</summary>
    public static IEnumerable<RoleInfo> Chosen => All.Where(role => role.DefaultId is not null);

    public static RoleInfo Of(PluginRole role) => All.First(info => info.Role == role);

    private static Func<Export<IPlugin>> Export<TContract>(CompositionContext container)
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
