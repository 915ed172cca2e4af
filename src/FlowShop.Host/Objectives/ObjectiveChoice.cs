namespace FlowShop.Hosting;

/// <summary>What a request is to make small, and what breaks its ties. It needs no shop.</summary>
/// <param name="First">The objective that a result's value, bound and status speak of.</param>
/// <param name="Then">Those that the request gave to break ties.</param>
internal sealed record ObjectiveChoice(ObjectiveText First, IReadOnlyList<ObjectiveText> Then)
{
    /// <summary>Whether a solver must take any goal, which it also needs for breaking ties.</summary>
    public bool NeedsAnyGoal => First.AsObjective == Goal.OpenObjective || Then.Count > 0;

    /// <summary>Whether ties are worth a share of the budget. Otherwise they get only what a proof leaves.</summary>
    public bool HasManyTies => Then.Count > 0 || First.Terms.All(IsCoarse);

    /// <summary>The objectives from first to last. The last tie goes to the makespan.</summary>
    public List<ObjectiveText> Ranking =>
        [.. Then.Prepend(First).Append(ObjectiveText.Of(MeasureKind.Makespan)).DistinctBy(objective => objective.Id)];

    public IEnumerable<Plugin> Plugins =>
        Ranking.SelectMany(objective => objective.Terms).Select(term => term.Plugin).OfType<Plugin>().Distinct();

    /// <exception cref="InputException">An objective is malformed or unknown.</exception>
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
        return new ObjectiveChoice(first, [.. request.Then.Select(then => ObjectiveText.Parse(then, catalog))]);
    }

    /// <summary>These take no notice of most jobs' ends, so many orders have one value.</summary>
    private static bool IsCoarse(ObjectiveText.Term term) =>
        term.Kind is MeasureKind.LateJobs or MeasureKind.MaxTardiness or MeasureKind.TotalSetup;
}
