namespace FlowShop.Hosting;

/// <summary>Warns of a part or an option that the user chose in vain, because its plugin is never called.</summary>
/// <param name="scope">The request.</param>
/// <param name="solver">Its solver.</param>
/// <param name="objective">Its objective.</param>
/// <param name="called">The plugins that were called, or before a solve those that could be.</param>
internal sealed class UnusedChoices(RequestScope scope, Plugin solver, Objective objective, List<Plugin> called)
{
    public void Report()
    {
        var unusedParts = scope.Selection.ChosenParts.Where(part => !called.Contains(part)).ToList();
        foreach (var part in unusedParts)
        {
            WarnOfPlugin(part, $"The {part} was chosen but never called, so it changed nothing.");
        }

        foreach (var option in scope.Selection.ChosenOptions)
        {
            var mayHaveEffect = option.Owners.Any(MayBeCalled);
            var isWarnedOfAlready = option.Owners.Any(unusedParts.Contains);
            if (!mayHaveEffect && !isWarnedOfAlready)
            {
                WarnOfOption(option);
            }
        }
    }

    /// <summary>
    /// Readers, exporters and analyzers always count. They are called outside the solver, so the list of called plugins
    /// never holds them.
    /// </summary>
    private bool MayBeCalled(Plugin plugin) =>
        called.Contains(plugin) || plugin.Role is PluginRole.Reader or PluginRole.Exporter or PluginRole.Analyzer;

    private void WarnOfOption(ChosenOption option)
    {
        if (option.IsForGroup)
        {
            var message =
                $"The option '{option.Key}' changed nothing, because no plugin that shares it was called. "
                + $"Choose one that does: {string.Join(", ", option.Owners)}.";
            scope.Diagnostics.Add(new Diagnostic(HostDiagnostics.NeverCalled, message));
            return;
        }

        var owner = option.Owners[0];
        WarnOfPlugin(owner, $"The option '{option.Key}' changed nothing, because the {owner} was never called.");
    }

    private void WarnOfPlugin(Plugin unused, string finding)
    {
        var message = $"{finding} {RemedyFor(unused)}";
        scope.Diagnostics.Add(new Diagnostic(HostDiagnostics.NeverCalled, message, unused.Location));
    }

    private string RemedyFor(Plugin unused)
    {
        var role = unused.Role;
        var anotherHadItsRole = role == PluginRole.Solver || called.Exists(other => other.Role == role);
        if (anotherHadItsRole)
        {
            return $"Choose it as the {Identifier.Of(role)}.";
        }

        var callers = scope.Catalog.In(PluginRole.Solver).Where(caller => caller.Info.Uses.Contains(role)).ToList();
        if (callers.Contains(solver))
        {
            return $"The {solver} had no need or no time for it on this shop.";
        }

        if (callers.Count == 0)
        {
            return "No loaded solver calls on that role.";
        }

        return $"Choose a solver that calls it: {string.Join(", ", callers.Select(DescribeCaller))}.";
    }

    /// <summary>A solver's id, with its objectives if the request's is not among them.</summary>
    private string DescribeCaller(Plugin caller)
    {
        var objectives = caller.Info.Objectives;
        if (objectives.Contains(objective))
        {
            return caller.Id;
        }

        return $"{caller.Id} (for {string.Join(" or ", objectives.Select(Identifier.Of))})";
    }
}
