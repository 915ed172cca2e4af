namespace FlowShop.Hosting;

/// <summary>
/// Warns of a part or an option that the user chose in vain, such as one whose plugin is never called.
/// </summary>
/// <param name="scope">The request.</param>
/// <param name="called">The plugins that were called, or before a solve those that could be.</param>
internal sealed class UnusedChoices(RequestScope scope, List<Plugin> called)
{
    public void ReportForSolve(Plugin solver, Objective objective)
    {
        var unusedParts = scope.Selection.ChosenParts.Where(part => !called.Contains(part)).ToList();
        foreach (var part in unusedParts)
        {
            WarnOfPlugin(part, $"The {part} was chosen but never called, so it changed nothing.", Remedy);
        }

        foreach (var option in scope.Selection.ChosenOptions)
        {
            var calledOwners = option.Owners.Where(MayBeCalledInSolve).ToList();
            var isWarnedOfAlready = option.Owners.Any(unusedParts.Contains);
            if (calledOwners.Count > 0)
            {
                WarnIfOverridden(option, calledOwners);
            }
            else if (!isWarnedOfAlready)
            {
                WarnOfOption(option, Remedy);
            }
        }

        string Remedy(Plugin unused) => RemedyInSolve(unused, solver, objective);
    }

    /// <summary>Only options count here, since a request that was made for a solve may well name a solver.</summary>
    public void ReportForDecomposition()
    {
        foreach (var option in scope.Selection.ChosenOptions)
        {
            // The shop may have been read with the same options.
            var mayHaveEffect = option.Owners.Any(owner => called.Contains(owner) || owner.Role == PluginRole.Reader);
            if (!mayHaveEffect)
            {
                WarnOfOption(option, Remedy);
            }
        }

        static string Remedy(Plugin unused) =>
            unused.Role == PluginRole.Decomposer
                ? "Choose it as the decomposer."
                : "Remove the option: a decomposition calls only the decomposer.";
    }

    /// <summary>A solver's id, with its objectives if the request's is not among them.</summary>
    private static string DescribeCaller(Plugin caller, Objective objective)
    {
        var objectives = caller.Info.Objectives;
        if (caller.Info.Handles(objective))
        {
            return caller.Id;
        }

        return $"{caller.Id} (for {string.Join(" or ", objectives.Select(Identifier.Of))})";
    }

    /// <summary>
    /// Readers, exporters and analyzers always count. They are called outside the solver, so the list of called plugins
    /// never holds them.
    /// </summary>
    private bool MayBeCalledInSolve(Plugin plugin) =>
        called.Contains(plugin) || plugin.Role is PluginRole.Reader or PluginRole.Exporter or PluginRole.Analyzer;

    private void WarnIfOverridden(ChosenOption option, List<Plugin> calledOwners)
    {
        var guards = scope.Called.Where(guard => calledOwners.Contains(guard.Plugin));
        if (guards.Count(guard => guard.Activity.AlwaysOverridden.ContainsKey(option.Name)) == calledOwners.Count)
        {
            var finding = $"The option '{option.Key}' changed nothing, because a solver gave it a value of its own.";
            WarnOfPlugin(calledOwners[0], finding, _ => "Remove it, or see that solver's options.");
        }
    }

    private void WarnOfOption(ChosenOption option, Func<Plugin, string> remedyFor)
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
        var finding = $"The option '{option.Key}' changed nothing, because the {owner} was never called.";
        WarnOfPlugin(owner, finding, remedyFor);
    }

    private void WarnOfPlugin(Plugin unused, string finding, Func<Plugin, string> remedyFor)
    {
        var message = $"{finding} {remedyFor(unused)}";
        scope.Diagnostics.Add(new Diagnostic(HostDiagnostics.NeverCalled, message, unused.Location));
    }

    private string RemedyInSolve(Plugin unused, Plugin solver, Objective objective)
    {
        var role = unused.Role;
        if (role is PluginRole.Objective or PluginRole.Constraint)
        {
            return role == PluginRole.Objective ? "Choose it as an objective." : "Choose it as a constraint.";
        }

        var anotherHadItsRole = role == PluginRole.Solver || called.Exists(other => other.Role == role);
        var isUnchosenPiece = Roles.Pieces.Contains(role) && !scope.Selection.IsSelected(unused);
        if (anotherHadItsRole || isUnchosenPiece)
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

        var descriptions = callers.Select(caller => DescribeCaller(caller, objective));
        return $"Choose a solver that calls it: {string.Join(", ", descriptions)}.";
    }
}
