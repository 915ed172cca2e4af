using System.Composition;
using FlowShop.Moves;

namespace FlowShop.Hosting;

/// <summary>The table of roles. A new <see cref="PluginRole"/> needs a row here.</summary>
internal static class Roles
{
    public static IReadOnlyList<RoleInfo> All { get; } =
    [
        Row<ISolver>(PluginRole.Solver, defaultId: "auto"),
        Row<IDecomposer>(PluginRole.Decomposer, defaultId: "konig"),
        Row<IEstimator>(PluginRole.Estimator, defaultId: "lis"),
        Row<IGrouping>(PluginRole.Grouping, defaultId: "geometric"),
        Row<ILpBackend>(PluginRole.LpBackend, defaultId: "glop"),
        Row<IBound>(PluginRole.Bound, defaultId: null),
        Row<IAnalyzer>(PluginRole.Analyzer, defaultId: null),
        Row<IReader>(PluginRole.Reader, defaultId: null),
        Row<IExporter>(PluginRole.Exporter, defaultId: null),
        Row<IDestruction>(PluginRole.Destruction, defaultId: "random-job"),
        Row<ILocalSearch>(PluginRole.LocalSearch, defaultId: "insertion"),
        Row<IAcceptance>(PluginRole.Acceptance, defaultId: "metropolis"),
        Row<IObjective>(PluginRole.Objective, defaultId: null),
        Row<IConstraint>(PluginRole.Constraint, defaultId: null),
    ];

    /// <summary>The roles for which a request has exactly one plugin.</summary>
    public static IEnumerable<RoleInfo> Choosable => All.Where(role => role.IsChoosable);

    /// <summary>The roles of the pieces that a search is put together from.</summary>
    public static IReadOnlyList<PluginRole> Pieces { get; } =
    [PluginRole.Destruction, PluginRole.LocalSearch, PluginRole.Acceptance];

    public static RoleInfo Of(PluginRole role) => All.First(info => info.Role == role);

    private static RoleInfo Row<TContract>(PluginRole role, string? defaultId)
        where TContract : class, IPlugin => new(role, typeof(TContract), defaultId, FactoryOf<TContract>);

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
