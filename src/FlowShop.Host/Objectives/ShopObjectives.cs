namespace FlowShop.Hosting;

/// <summary>
/// A request's objectives and constraints on its shop. It holds their plugins, so it is disposed when the request is
/// done.
/// </summary>
internal sealed class ShopObjectives : IDisposable
{
    private readonly Dictionary<string, Measure> _measures = [];
    private readonly List<PluginConstraint> _pluginConstraints = [];
    private readonly StartingOrder? _startingOrder;

    /// <summary>The whole shop, with a goal if the first objective or the constraints need one.</summary>
    private readonly Instance _shopWithGoal;

    /// <exception cref="InputException">
    /// An objective has no meaning for the shop, or its costs could pass the limit.
    /// </exception>
    public ShopObjectives(
        RequestScope scope,
        Instance shop,
        ObjectiveChoice choice,
        StartingOrder? startingOrder = null
    )
    {
        _startingOrder = startingOrder;
        Shop = shop;
        Choice = choice;
        try
        {
            // The members of the enumeration keep their own messages.
            if (choice.First.AsObjective != Goal.OpenObjective)
            {
                shop.RequireSuits(choice.First.AsObjective);
            }

            Ranking = choice.Ranking.ConvertAll(text => Bind(text, scope));
            foreach (var plugin in choice.Constraints)
            {
                _pluginConstraints.Add(new PluginConstraint(scope.GuardOf(plugin), shop));
            }

            Constraints = new ConstraintSet(shop, _pluginConstraints);
            _shopWithGoal = Objective == Goal.OpenObjective ? WithGoal(First, limits: [], Constraints) : shop;
            ShopToSolve = OpenPartOf(_shopWithGoal);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The user's whole shop.</summary>
    public Instance Shop { get; }

    public ObjectiveChoice Choice { get; }

    /// <inheritdoc cref="ObjectiveChoice.Ranking"/>
    public List<WeightedSum> Ranking { get; }

    public WeightedSum First => Ranking[0];

    /// <summary>The first objective as a solver gets it.</summary>
    public Objective Objective => Constraints.IsEmpty ? Choice.First.AsObjective : Goal.OpenObjective;

    public ConstraintSet Constraints { get; }

    /// <summary>The jobs that are not frozen, with that goal if there is one.</summary>
    public Instance ShopToSolve { get; }

    /// <summary>A value of the first objective that no order beats.</summary>
    public decimal TrivialBound
    {
        get
        {
            var unconstrained = Constraints.IsEmpty
                ? ShopToSolve
                : OpenPartOf(Shop.WithGoal(new Goal(Shop, First, limits: [], constraints: [])));
            return First.ToValue(unconstrained.TrivialBoundFor(Objective));
        }
    }

    /// <summary>
    /// The same jobs, with a goal that allows only the orders which are no worse for the earlier objectives.
    /// </summary>
    /// <param name="rank">The index of the objective to make small.</param>
    /// <param name="costs">The <see cref="CostsOf"/> the best schedule so far.</param>
    public Instance ShopToBreakTies(int rank, long[] costs) =>
        OpenPartOf(WithGoal(Ranking[rank], [.. Ranking.Take(rank).Zip(costs)], Constraints));

    /// <summary>The same jobs under other constraints, with a goal for which all allowed orders are equal.</summary>
    public Instance ShopToFindAllowedOrder(ConstraintSet constraints) =>
        OpenPartOf(WithGoal(WeightedSum.Nothing, limits: [], constraints));

    /// <summary>The cost of a schedule of the whole shop under each objective of the ranking.</summary>
    /// <remarks>The first is the solver's, which is above that of any allowed order if this one is forbidden.</remarks>
    public long[] CostsOf(Schedule schedule)
    {
        var first = new Evaluator(_shopWithGoal, Objective).Evaluate(schedule.Sequence.AsSpan());
        return [first, .. Ranking.Skip(1).Select(objective => CostOf(schedule, objective))];
    }

    /// <summary>The value of a schedule of the whole shop under the first objective.</summary>
    public decimal ValueOf(Schedule schedule) => First.ToValue(CostOf(schedule, First));

    /// <exception cref="InputException">The schedule has work after the last date of a calendar.</exception>
    public SolveResult CreateResult(Schedule schedule, decimal lowerBound)
    {
        CalendarCheck.RequireWithinDates(schedule);
        return new(schedule, First, ValueOf, lowerBound)
        {
            Then = [.. Choice.Then.Select(objective => objective.Id)],
            Values = ValuesOf(schedule),
            Constraints = Constraints.Ids,
            Violations = Constraints.FindViolations(schedule),
        };
    }

    public void Dispose()
    {
        foreach (var plugin in _measures.Values.OfType<IDisposable>().Concat(_pluginConstraints))
        {
            plugin.Dispose();
        }

        _measures.Clear();
        _pluginConstraints.Clear();
    }

    private static Instance WithGoal(
        WeightedSum minimized,
        IReadOnlyList<(WeightedSum, long)> limits,
        ConstraintSet constraints
    ) => constraints.Shop.WithGoal(new Goal(constraints.Shop, minimized, limits, constraints.Measures));

    private Instance OpenPartOf(Instance wholeShop) => _startingOrder?.OpenPartOf(wholeShop) ?? wholeShop;

    /// <summary>The cost under one objective, whether the schedule is allowed or not.</summary>
    private long CostOf(Schedule schedule, WeightedSum objective)
    {
        var evaluator = objective.Alone?.AsObjective is { } member
            ? new Evaluator(Shop, member)
            : new Evaluator(Shop.WithGoal(new Goal(Shop, objective, limits: [], constraints: [])), Goal.OpenObjective);
        return evaluator.Evaluate(schedule.Sequence.AsSpan());
    }

    private Dictionary<string, decimal> ValuesOf(Schedule schedule)
    {
        var builtIn = BuiltInMeasure.Kinds.Select(kind => BuiltInMeasure.IfApplies(Shop, kind)).OfType<Measure>();
        var alone = builtIn.Concat(_measures.Values).Select(WeightedSum.Of);

        var values = new Dictionary<string, decimal>();
        foreach (var objective in alone.Concat(Ranking).DistinctBy(objective => objective.Id))
        {
            values[objective.Id] = objective.ToValue(CostOf(schedule, objective));
        }

        return values;
    }

    private WeightedSum Bind(ObjectiveText text, RequestScope scope) =>
        new(text.Id, [.. text.Terms.Select(term => (MeasureOf(term, scope), term.Factor))]);

    /// <summary>
    /// An objective that stands in several sums has one measure, so its plugin is called once for a job.
    /// </summary>
    private Measure MeasureOf(ObjectiveText.Term term, RequestScope scope)
    {
        if (!_measures.TryGetValue(term.Id, out var measure))
        {
            measure = term.Plugin is { } plugin
                ? new PluginObjective(scope.GuardOf(plugin), Shop)
                : BuiltInMeasure.For(Shop, term.Kind);
            _measures[term.Id] = measure;
        }

        return measure;
    }
}
