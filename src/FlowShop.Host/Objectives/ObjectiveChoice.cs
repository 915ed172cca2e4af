namespace FlowShop.Hosting;

/// <summary>What a request is to make small, what breaks its ties, and what it must keep. It needs no shop.</summary>
/// <param name="First">The objective that a result's value, bound and status speak of.</param>
/// <param name="Then">Those that the request gave to break ties.</param>
/// <param name="Constraints">The constraint plugins that it named.</param>
internal sealed record ObjectiveChoice(
    ObjectiveText First,
    IReadOnlyList<ObjectiveText> Then,
    IReadOnlyList<Plugin> Constraints
)
{
    /// <summary>Whether ties are worth a share of the budget. Otherwise they get only what a proof leaves.</summary>
    public bool HasManyTies => Then.Count > 0 || First.Terms.All(IsCoarse);

    /// <summary>The objectives from first to last. The last tie goes to the makespan.</summary>
    public List<ObjectiveText> Ranking =>
        [.. Then.Prepend(First).Append(ObjectiveText.Of(MeasureKind.Makespan)).DistinctBy(objective => objective.Id)];

    public IEnumerable<Plugin> Plugins =>
        Ranking
            .SelectMany(objective => objective.Terms)
            .Select(term => term.Plugin)
            .OfType<Plugin>()
            .Union(Constraints);

    /// <exception cref="InputException">An objective is malformed or unknown, or a constraint is unknown.</exception>
    public static ObjectiveChoice Of(SolveRequest request, PluginCatalog catalog)
    {
        if (request.Minimize is null && !Enum.IsDefined(request.Objective))
        {
            var remedy = $"Use a member of {nameof(Objective)}, or set {nameof(request.Minimize)}.";
            throw new InputException(
                HostDiagnostics.InvalidRequest,
                $"There is no objective {request.Objective}. {remedy}"
            );
        }

        var first = request.Minimize is { } text
            ? ObjectiveText.Parse(text, catalog)
            : ObjectiveText.Of((MeasureKind)request.Objective);
        var ties = request.Then.Select(then => ObjectiveText.Parse(then, catalog));
        var constraints = request.Constraints.Select(id => ConstraintNamed(id, catalog)).Distinct();
        return new ObjectiveChoice(first, [.. ties], [.. constraints]);
    }

    /// <summary>What in a result needs <c>AnyGoal</c> of its analyzers and exporters; null if nothing does.</summary>
    public static string? WhatNeedsAnyGoal(SolveResult result) =>
        WhatNeedsAnyGoal(result.Objective, result.ObjectiveId, result.Constraints.Count > 0);

    /// <summary>The same for the result that this choice will have on a shop.</summary>
    public string? WhatNeedsAnyGoal(Instance? shop) =>
        WhatNeedsAnyGoal(
            First.AsObjective,
            First.Id,
            hasConstraints: Constraints.Count > 0 || shop is { HasConstraints: true }
        );

    private static string? WhatNeedsAnyGoal(Objective objective, string id, bool hasConstraints)
    {
        if (objective == Goal.OpenObjective)
        {
            return $"the objective {id}";
        }

        return hasConstraints ? "constraints" : null;
    }

    private static Plugin ConstraintNamed(string id, PluginCatalog catalog) =>
        BuiltInConstraints.Has(id)
            ? throw new InputException(
                HostDiagnostics.UnknownId,
                $"The constraint '{id}' is no plugin. It is in force whenever the shop has it, so leave this out."
            )
            : catalog.Get(PluginRole.Constraint, id);

    /// <summary>These take no notice of most jobs' ends, so many orders have one value.</summary>
    private static bool IsCoarse(ObjectiveText.Term term) =>
        term.Kind is MeasureKind.LateJobs or MeasureKind.MaxTardiness or MeasureKind.TotalSetup;
}
