namespace FlowShop.Hosting;

/// <summary>
/// A request's objectives on its shop. It holds their plugins, so it is disposed when the request is done.
/// </summary>
internal sealed class ShopObjectives : IDisposable
{
    private readonly Dictionary<string, Measure> _measures = [];
    private readonly StartingOrder? _startingOrder;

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
            ShopToSolve = OpenPartOf(Objective == Goal.OpenObjective ? WithGoal(First, limits: []) : Shop);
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
    public Objective Objective => Choice.First.AsObjective;

    /// <summary>The jobs that are not frozen, with a goal if the first objective needs one.</summary>
    public Instance ShopToSolve { get; }

    /// <summary>A value of the first objective that no order beats.</summary>
    public decimal TrivialBound => First.ToValue(ShopToSolve.TrivialBoundFor(Objective));

    /// <summary>
    /// The same jobs, with a goal that allows only the orders which are no worse for the earlier objectives.
    /// </summary>
    /// <param name="rank">The index of the objective to make small.</param>
    /// <param name="costs">The <see cref="CostsOf"/> the best schedule so far.</param>
    public Instance ShopToBreakTies(int rank, long[] costs) =>
        OpenPartOf(WithGoal(Ranking[rank], [.. Ranking.Take(rank).Zip(costs)]));

    /// <summary>The cost of a schedule of the whole shop under each objective of the ranking.</summary>
    public long[] CostsOf(Schedule schedule) => [.. Ranking.Select(objective => CostOf(schedule, objective))];

    /// <summary>The value of a schedule of the whole shop under the first objective.</summary>
    public decimal ValueOf(Schedule schedule) => First.ToValue(CostOf(schedule, First));

    public SolveResult CreateResult(Schedule schedule, decimal lowerBound) =>
        new(schedule, First, ValueOf, lowerBound)
        {
            Then = [.. Choice.Then.Select(objective => objective.Id)],
            Values = ValuesOf(schedule),
        };

    public void Dispose()
    {
        foreach (var measure in _measures.Values.OfType<PluginMeasure>())
        {
            measure.Dispose();
        }

        _measures.Clear();
    }

    private Instance OpenPartOf(Instance wholeShop) => _startingOrder?.OpenPartOf(wholeShop) ?? wholeShop;

    private Instance WithGoal(WeightedSum minimized, IReadOnlyList<(WeightedSum, long)> limits) =>
        Shop.WithGoal(new Goal(Shop, minimized, limits));

    private long CostOf(Schedule schedule, WeightedSum objective) =>
        objective.Alone?.AsObjective is { } member
            ? new Evaluator(Shop, member).Evaluate(schedule.Sequence.AsSpan())
            : new Evaluator(WithGoal(objective, limits: []), Goal.OpenObjective).Evaluate(schedule.Sequence.AsSpan());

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
                ? new PluginMeasure(scope.GuardOf(plugin), Shop)
                : BuiltInMeasure.For(Shop, term.Kind);
            _measures[term.Id] = measure;
        }

        return measure;
    }
}
