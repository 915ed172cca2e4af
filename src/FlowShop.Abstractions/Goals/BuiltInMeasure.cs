namespace FlowShop;

/// <summary>An objective that needs no plugin.</summary>
internal sealed class BuiltInMeasure : Measure
{
    /// <summary>Null for the total setup, which does not follow from a job's end.</summary>
    private readonly ObjectiveFormula? _formula;

    private BuiltInMeasure(Instance shop, MeasureKind kind)
    {
        _formula = kind == MeasureKind.TotalSetup ? null : ObjectiveFormula.Of(kind);
        Kind = kind;
        TimeGrid = kind == MeasureKind.LateJobs ? null : shop.TimeGrid;
        Decimals = _formula?.DecimalsOf(shop) ?? shop.TimeDecimals;

        // The horizon allows for each job's longest setup, but on one machine only.
        WorstCost = _formula?.WorstCost(shop, frozenCost: 0)
            ?? CostLimit.AddProduct(0, shop.HorizonTick - shop.TotalTime, shop.MachineCount);
    }

    /// <summary>The kinds in the order in which results list them.</summary>
    public static MeasureKind[] Kinds { get; } =
    [
        MeasureKind.Makespan,
        MeasureKind.WeightedCompletion,
        MeasureKind.WeightedTardiness,
        MeasureKind.LateJobs,
        MeasureKind.MaxTardiness,
        MeasureKind.TotalSetup,
    ];

    /// <summary>The id of each of the <see cref="Kinds"/>.</summary>
    public static string[] Ids { get; } = Array.ConvertAll(Kinds, Identifier.Of);

    public override string Id => Ids[(int)Kind];

    public override MeasureKind Kind { get; }

    public override int Decimals { get; }

    public override long? WorstCost { get; }

    public override TimeGrid? TimeGrid { get; }

    /// <exception cref="InputException">It has no meaning for the shop, or its costs could pass the limit.</exception>
    public static BuiltInMeasure For(Instance shop, MeasureKind kind) =>
        IfApplies(shop, kind) ?? throw WhyItDoesNotApply(shop, kind);

    /// <summary>Null where <see cref="For"/> would throw.</summary>
    public static BuiltInMeasure? IfApplies(Instance shop, MeasureKind kind)
    {
        if (LacksDueDates(shop, kind) || LacksSetups(shop, kind))
        {
            return null;
        }

        var measure = new BuiltInMeasure(shop, kind);
        return measure.WorstCost <= Instance.MaxCost ? measure : null;
    }

    public override long CostWith(long cost, in PlacedJob job) =>
        _formula is null ? cost + job.SetupTicks : _formula.CostWith(job.Instance, cost, job.Job, job.EndTick);

    public override long LeastCostWith(long cost, in PlacedJob next) => _formula is null ? cost : CostWith(cost, next);

    public override long TrivialBound(Instance part, long frozenCost)
    {
        if (AsObjective is { } objective)
        {
            return part.TrivialBoundFor(objective);
        }

        return _formula is null ? frozenCost : part.CostAtEarliestEnds(_formula, frozenCost);
    }

    private static bool LacksDueDates(Instance shop, MeasureKind kind) =>
        kind != MeasureKind.TotalSetup && ObjectiveFormula.Of(kind).NeedsDueDates && !shop.KeepsDueDates;

    private static bool LacksSetups(Instance shop, MeasureKind kind) =>
        kind == MeasureKind.TotalSetup && !shop.Rules.HasFlag(ShopRules.Setups);

    private static InputException WhyItDoesNotApply(Instance shop, MeasureKind kind)
    {
        if (LacksDueDates(shop, kind))
        {
            return shop.DueDatesMissing(Identifier.Of(kind));
        }

        if (LacksSetups(shop, kind))
        {
            var setupsFile = shop.SettingNames.Name(RequestSetting.SetupsFile);
            var message = $"The objective total-setup needs setups. The shop has none; give them with {setupsFile}.";
            return new InputException(InputDiagnostics.NoMeaning, message, shop.Locate());
        }

        return CostLimit.Refusal($"The largest possible {Identifier.Of(kind)}");
    }
}
