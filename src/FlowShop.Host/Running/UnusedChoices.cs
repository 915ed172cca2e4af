namespace FlowShop.Hosting;

/// <summary>Warns of a part or an option that the user chose and that changes nothing, because its plugin is never called.</summary>
internal static class UnusedChoices
{
    /// <param name="run">The request.</param>
    /// <param name="solver">Its solver.</param>
    /// <param name="objective">Its objective.</param>
    /// <param name="called">The plugins that were called, or before a run those that could be.</param>
    public static void Report(Run run, Plugin solver, Objective objective, List<Plugin> called)
    {
        var unused = run.Selection.ChosenParts.Where(part => !called.Contains(part)).ToList();
        unused.ForEach(part => Warn(part, $"The {part} was chosen but never called, so it changed nothing."));
        foreach (var (key, owners, isForGroup) in run.Selection.ChosenOptions)
        {
            if (
                !owners.Any(owner =>
                    called.Contains(owner)
                    || unused.Contains(owner)
                    || owner.Role is PluginRole.Reader or PluginRole.Exporter or PluginRole.Analyzer
                )
            )
            {
                if (isForGroup)
                {
                    var message =
                        $"The option '{key}' changed nothing, because no plugin that shares it was called. "
                        + $"Choose one that does: {string.Join(", ", owners)}.";
                    run.Diagnostics.Add(new(HostDiagnostics.NeverCalled, message));
                    continue;
                }

                Warn(owners[0], $"The option '{key}' changed nothing, because the {owners[0]} was never called.");
            }
        }

        void Warn(Plugin plugin, string finding) =>
            run.Diagnostics.Add(new(HostDiagnostics.NeverCalled, $"{finding} {Remedy(plugin)}", plugin.Location));

        string Remedy(Plugin plugin)
        {
            if (plugin.Role == PluginRole.Solver || called.Exists(other => other.Role == plugin.Role))
            {
                return $"Choose it as the {Identifier.Of(plugin.Role)}.";
            }

            var callers = run
                .Catalog.In(PluginRole.Solver)
                .Where(caller => caller.Info.Uses.Contains(plugin.Role))
                .ToList();
            return callers.Contains(solver) ? $"The {solver} had no need or no time for it on this shop."
                : callers.Count == 0 ? "No loaded solver calls on that role."
                : $"Choose a solver that calls it: {string.Join(", ", callers.Select(caller => Describe(caller, objective)))}.";
        }
    }

    private static string Describe(Plugin solver, Objective objective) =>
        solver.Info.Objectives.Contains(objective)
            ? solver.Id
            : $"{solver.Id} (for {string.Join(" or ", solver.Info.Objectives.Select(Identifier.Of))})";
}
