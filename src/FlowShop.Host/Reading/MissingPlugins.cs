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
        var lacksTie = _inTies.Count > 0 && request.Then.SequenceEqual(plan.Then);
        return request with
        {
            Objective = Objective.Makespan,
            Minimize = lacksObjective ? null : request.Minimize,
            Then = lacksTie ? [] : request.Then,
            Constraints = [.. request.Constraints.Except(_constraints)],
        };
    }

    /// <summary>
    /// An order that broke a constraint when it was saved does not become a plan for want of the plugin.
    /// </summary>
    public SolveResult KeepSavedVerdicts(SolveResult result) =>
        result with
        {
            Constraints = [.. result.Constraints, .. _constraints],
            Violations =
            [
                .. result.Violations,
                .. plan.Violations.Where(saved => _constraints.Contains(saved.Constraint)),
            ],
        };

    public IEnumerable<Diagnostic> Warnings()
    {
        var ofValue = FormattableString.Invariant($"its value of {plan.Value} cannot be checked");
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

    private Diagnostic Warn(string madeWith, string effect)
    {
        var message =
            $"The plan was made {madeWith}, whose plugin is not loaded. So {effect}. "
            + "List that plugin in the configuration.";
        return new Diagnostic(HostDiagnostics.PlanNotChecked, message, new Location { File = plan.Path });
    }
}
