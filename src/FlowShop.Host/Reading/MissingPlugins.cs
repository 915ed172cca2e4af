namespace FlowShop.Hosting;

/// <summary>The plugins that a saved plan was made with and that are not loaded. The plan still opens.</summary>
internal sealed class MissingPlugins(SavedPlan plan, PluginCatalog catalog)
{
    private readonly List<string> _inObjective = [.. ObjectiveText.UnknownIdsIn(plan.ObjectiveId, catalog)];
    private readonly List<string> _inTies =
    [
        .. plan.Then.SelectMany(then => ObjectiveText.UnknownIdsIn(then, catalog)),
    ];
    private readonly List<string> _constraints =
    [
        .. plan.PluginConstraints.Except(catalog.In(PluginRole.Constraint).Select(plugin => plugin.Id)),
    ];

    /// <summary>With no objective left, the order is shown with its makespan.</summary>
    public SolveRequest LeaveOutOf(SolveRequest request)
    {
        var lacksObjective = _inObjective.Count > 0 && plan.HasObjective(request.Minimize!);
        var dropsTies = (lacksObjective || _inTies.Count > 0) && request.Then.SequenceEqual(plan.Then);
        return request with
        {
            Objective = Objective.Makespan,
            Minimize = lacksObjective ? null : request.Minimize,
            Then = dropsTies ? [] : request.Then,
            Constraints = [.. request.Constraints.Except(_constraints)],
        };
    }

    /// <summary>
    /// An order that broke a constraint when it was saved does not become a plan for want of the plugin. The plugin's
    /// options stay too, so that the plan can be saved again.
    /// </summary>
    public SolveResult KeepSavedVerdicts(SolveResult result) =>
        result with
        {
            Constraints = [.. result.Constraints, .. _constraints],
            Unchecked = _constraints,
            Plugins = [.. result.Plugins, .. plan.Plugins.Where(IsMissingConstraint)],
            Violations =
            [
                .. result.Violations,
                .. plan.Violations.Where(saved => _constraints.Contains(saved.Constraint)),
            ],
        };

    public IEnumerable<Diagnostic> Warnings()
    {
        var ofValue = FormattableString.Invariant(
            $"its value of {plan.Value} cannot be checked, and it is shown and saved with its makespan"
        );
        return
        [
            .. _inObjective.Select(id => Warn($"for the objective '{id}'", ofValue)),
            .. _inTies
                .Except(_inObjective)
                .Select(id => Warn($"for the objective '{id}'", "how it breaks ties cannot be checked")),
            .. _constraints.Select(id =>
                Warn($"under the constraint '{id}'", "whether it keeps that cannot be checked")
            ),
        ];
    }

    /// <summary>
    /// Refuses a request that has taken over from the plan an objective or a constraint that is missing.
    /// </summary>
    public void RequireNoneIn(SolveRequest request)
    {
        var objectives = request.Then.Prepend(request.Minimize ?? "").SelectMany(ObjectiveText.IdsIn);
        var needed = _inObjective.Concat(_inTies).Intersect(objectives).Concat(_constraints).FirstOrDefault();
        if (needed is not null)
        {
            throw new InputException(
                HostDiagnostics.UnknownId,
                $"The plan was made with '{needed}', whose plugin is not loaded. "
                    + "List that plugin in the configuration.",
                new Location { File = plan.Path }
            );
        }
    }

    private bool IsMissingConstraint(PluginUse plugin) =>
        plugin.Role == PluginRole.Constraint && _constraints.Contains(plugin.Id);

    private Diagnostic Warn(string madeWith, string effect)
    {
        var message =
            $"The plan was made {madeWith}, whose plugin is not loaded. So {effect}. "
            + "List that plugin in the configuration.";
        return new Diagnostic(HostDiagnostics.PlanNotChecked, message, new Location { File = plan.Path });
    }
}
