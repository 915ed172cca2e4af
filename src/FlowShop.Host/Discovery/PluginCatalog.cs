namespace FlowShop.Hosting;

/// <summary>The plugins that were found, and why any were not. Immutable.</summary>
internal sealed class PluginCatalog(IReadOnlyList<Plugin> plugins, IReadOnlyList<Diagnostic> diagnostics)
{
    /// <summary>By role, and then by id.</summary>
    public IReadOnlyList<Plugin> Plugins { get; } = plugins;

    public IReadOnlyList<Diagnostic> Diagnostics { get; } = diagnostics;

    public bool HasLoadFailures => Diagnostics.Any(diagnostic => diagnostic.Descriptor == HostDiagnostics.LoadFailed);

    /// <summary>The host's descriptors and then the plugins'.</summary>
    /// <remarks>
    /// The sequence is lazy. A plugin is created, to ask for its descriptors, only when it is first reached.
    /// </remarks>
    public IEnumerable<DiagnosticDescriptor> AllDescriptors =>
        HostDiagnostics.All.Concat(Plugins.SelectMany(plugin => plugin.Descriptors));

    public IEnumerable<Plugin> In(PluginRole role) => Plugins.Where(plugin => plugin.Role == role);

    /// <summary>The plugin with an id, in any case. The origin is where the user gave the id.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Plugin Get(PluginRole role, string id, Location? origin = null)
    {
        if (In(role).FirstOrDefault(plugin => plugin.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var remedy = In(role).Any()
            ? Spelling.Suggest(id, In(role).Select(plugin => plugin.Id))
            : "No plugin of that role is loaded: list one under 'plugins' in the configuration.";
        var message = $"There is no {Identifier.Of(role)} '{id}'. {remedy}";
        throw new InputException(HostDiagnostics.UnknownId, message, origin);
    }

    /// <summary>The exporter with the longest extension that a name ends in. A tie goes to the first by id.</summary>
    /// <exception cref="InputException">There is none, or it does not handle the rules or the objective.</exception>
    /// <param name="name">The file's name.</param>
    /// <param name="rules">The shop's rules.</param>
    /// <param name="needsAnyGoal">What in the result needs that declaration; null if nothing does.</param>
    public Plugin ExporterFor(string name, ShopRules rules, string? needsAnyGoal)
    {
        var location = new Location { File = name };
        var exporters = In(PluginRole.Exporter);
        var exporter = exporters
            .Where(exporter => name.EndsWith(exporter.Info.Extension!, StringComparison.OrdinalIgnoreCase))
            .MaxBy(exporter => exporter.Info.Extension!.Length);
        if (exporter is null)
        {
            var extensions = exporters.Select(other => other.Info.Extension!);
            var remedy = Spelling.Suggest(Path.GetExtension(name), extensions);
            var message = $"No exporter writes such a file. End its name otherwise. {remedy}";
            throw new InputException(HostDiagnostics.UnknownId, message, location);
        }

        if (!exporter.Info.Handles(rules))
        {
            var unhandled = ShopRulesText.Of(exporter.Info.UnhandledAmong(rules));
            var alternatives = exporters.Where(other => other.Info.Handles(rules));
            throw NotHandled(exporter, unhandled, alternatives, location);
        }

        if (needsAnyGoal is not null && !exporter.Info.AnyGoal)
        {
            throw NotHandled(exporter, needsAnyGoal, exporters.Where(other => other.Info.AnyGoal), location);
        }

        return exporter;
    }

    /// <exception cref="InputException">The solver does not declare the objectives, constraints or rules.</exception>
    public void RequireHandles(Plugin solver, ObjectiveChoice objectives, Instance? shop, ShopRules rules)
    {
        var forTies = objectives.Then.Count > 0 ? "objectives that break ties" : null;
        var unhandled = objectives.WhatNeedsAnyGoal(shop) ?? forTies;
        if (unhandled is not null && !solver.Info.AnyGoal)
        {
            var alternatives = In(PluginRole.Solver).Where(other => other.Info.Handles(Goal.OpenObjective, rules));
            throw NotHandled(solver, unhandled, alternatives, location: null);
        }

        var objective = objectives.WhatNeedsAnyGoal(shop) is null ? objectives.First.AsObjective : Goal.OpenObjective;
        RequireHandles(solver, objective, rules);
    }

    /// <exception cref="InputException">The solver does not declare the objective, or one of the rules.</exception>
    public void RequireHandles(Plugin solver, Objective objective, ShopRules rules, Location? origin = null)
    {
        if (solver.Info.Handles(objective, rules))
        {
            return;
        }

        var unhandled = new List<string>();
        if (!solver.Info.Handles(objective))
        {
            unhandled.Add($"the objective {Identifier.Of(objective)}");
        }

        if (!solver.Info.Handles(rules))
        {
            unhandled.Add(ShopRulesText.Of(solver.Info.UnhandledAmong(rules)));
        }

        var alternatives = In(PluginRole.Solver).Where(other => other.Info.Handles(objective, rules));
        throw NotHandled(solver, string.Join(" or ", unhandled), alternatives, origin);
    }

    private static InputException NotHandled(
        Plugin plugin,
        string unhandled,
        IEnumerable<Plugin> alternatives,
        Location? location
    )
    {
        // Users choose an exporter by its extension, and any other plugin by its id.
        var names = alternatives.Select(other => other.Info.Extension ?? other.Id).ToList();
        var remedy =
            names.Count > 0
                ? $"Use one that does: {string.Join(", ", names)}."
                : $"No loaded {Identifier.Of(plugin.Role)} does.";
        var message = $"The {plugin} does not handle {unhandled}. {remedy}";
        return new InputException(HostDiagnostics.NotHandled, message, location);
    }
}
