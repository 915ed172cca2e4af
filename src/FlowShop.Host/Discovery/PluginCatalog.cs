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
        ?? throw new InputException(
            HostDiagnostics.UnknownId,
            $"There is no {Identifier.Of(role)} '{id}'. "
                + (
                    In(role).Any()
                        ? Spelling.Suggest(id, In(role).Select(plugin => plugin.Id))
                        : "No plugin of that role is loaded: list one under 'plugins' in the configuration."
                ),
            origin
        );

    /// <summary>Of exporters with equal extensions, the first by id.</summary>
    public Plugin ExporterFor(string name, ShopRules rules)
    {
        var place = new Location { File = name };
        var exporter = In(PluginRole.Exporter)
            .Where(exporter => name.EndsWith(exporter.Info.Extension!, StringComparison.OrdinalIgnoreCase))
            .MaxBy(exporter => exporter.Info.Extension!.Length)
            ?? throw new InputException(
                HostDiagnostics.UnknownId,
                $"No exporter writes such a file. End its name otherwise. {Spelling.Suggest(Path.GetExtension(name), In(PluginRole.Exporter).Select(exporter => exporter.Info.Extension!))}",
                place
            );
        return exporter.Info.Handles(rules)
            ? exporter
            : throw NotHandled(
                exporter,
                Name(rules & ~exporter.Info.Rules),
                In(PluginRole.Exporter).Where(other => other.Info.Handles(rules)),
                place
            );
    }

    public Plugin RequireHandles(Plugin solver, Objective objective, ShopRules rules, Location? origin = null)
    {
        string?[] lacking =
        [
            solver.Info.Objectives.Contains(objective) ? null : $"the objective {Identifier.Of(objective)}",
            solver.Info.Handles(rules) ? null : Name(rules & ~solver.Info.Rules),
        ];
        return solver.Info.Handles(objective, rules)
            ? solver
            : throw NotHandled(
                solver,
                string.Join(" or ", lacking.OfType<string>()),
                In(PluginRole.Solver).Where(other => other.Info.Handles(objective, rules)),
                origin
            );
    }

    /// <summary>For example "the rules setups and blocking".</summary>
    public static string Name(ShopRules rules) =>
        Identifier.OfRules(rules) is var names && names.Count == 1
            ? $"the rule {names[0]}"
            : $"the rules {string.Join(", ", names.SkipLast(1))} and {names[^1]}";

    private static InputException NotHandled(
        Plugin plugin,
        string lacking,
        IEnumerable<Plugin> others,
        Location? place
    ) =>
        new(
            HostDiagnostics.NotHandled,
            $"The {plugin} does not handle {lacking}. "
                + (
                    others.Select(other => other.Info.Extension ?? other.Id).ToList() is [_, ..] ids
                        ? $"Use one that does: {string.Join(", ", ids)}."
                        : $"No loaded {Identifier.Of(plugin.Role)} does."
                ),
            place
        );
}
