namespace FlowShop.Hosting;

/// <summary>The plugins that were found, and why any were not. Immutable.</summary>
internal sealed class PluginCatalog(IReadOnlyList<Plugin> plugins, IReadOnlyList<Diagnostic> diagnostics)
{
    public IReadOnlyList<Plugin> Plugins { get; } = plugins;

    public IReadOnlyList<Diagnostic> Diagnostics { get; } = diagnostics;

    public bool HasLoadFailures => Diagnostics.Any(diagnostic => diagnostic.Descriptor == HostDiagnostics.LoadFailed);

    public IEnumerable<Plugin> In(PluginRole role) => Plugins.Where(plugin => plugin.Role == role);

    public Plugin Get(PluginRole role, string id, Location? origin = null) =>
        In(role).FirstOrDefault(plugin => plugin.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(HostDiagnostics.UnknownId, $"There is no {Identifier.Of(role)} '{id}'. " + (In(role).Any()
            ? Spelling.Suggest(id, In(role).Select(plugin => plugin.Id))
            : "No plugin of that role is loaded: list one under 'plugins' in the configuration."), origin);

    /// <summary>Of exporters with equal extensions, the first by id.</summary>
    public Plugin ExporterFor(string name) =>
        In(PluginRole.Exporter).Where(exporter => name.EndsWith(exporter.Info.Extension!, StringComparison.OrdinalIgnoreCase)).MaxBy(exporter => exporter.Info.Extension!.Length)
        ?? throw new InputException(HostDiagnostics.UnknownId,
            $"No exporter writes such a file. End its name otherwise. {Spelling.Suggest(Path.GetExtension(name), In(PluginRole.Exporter).Select(exporter => exporter.Info.Extension!))}", new Location { File = name });

    public Plugin RequireHandles(Plugin solver, Objective objective, Location? origin = null)
    {
        if (solver.Info.Objectives.Contains(objective))
        {
            return solver;
        }

        var others = In(PluginRole.Solver).Where(other => other.Info.Objectives.Contains(objective)).Select(other => other.Id).ToList();
        throw new InputException(HostDiagnostics.NotHandled,
            $"The {solver} does not handle the objective {Identifier.Of(objective)}. " + (others.Count > 0 ? $"Use one that does: {string.Join(", ", others)}." : "No loaded solver does."), origin);
    }
}
