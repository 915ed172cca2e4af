namespace FlowShop.Moves;

/// <summary>
/// The fast form of a goal's measure that is priced for a whole order without scheduling its later jobs.
/// </summary>
/// <param name="index">Its index among the goal's measures.</param>
/// <param name="jobCount">The jobs of the shop.</param>
internal abstract class DirectMeasure(int index, int jobCount)
{
    public int Index { get; } = index;

    /// <summary>By position, the measure's cost with the job that was priced last.</summary>
    public long[] Costs { get; } = new long[jobCount];

    /// <summary>Whether a measure has such a form in a shop.</summary>
    public static bool ExistsFor(Measure measure, Instance shop)
    {
        var rules = SupportedRules.InEffect(shop);
        return measure.Kind switch
        {
            MeasureKind.Precedence => true,
            MeasureKind.TotalSetup => !rules.HasFlag(ShopRules.SkipZeros),
            MeasureKind.Makespan => KernelChoice.FastestKind(shop, Objective.Makespan, rules)
                is not (KernelKind.AnyRules or KernelKind.LatestStarts),
            _ => false,
        };
    }

    /// <summary>One for each of a goal's measures that has such a form.</summary>
    public static DirectMeasure[] AllFor(KernelChoice choice, JobSequence sequence)
    {
        var shop = choice.Instance;
        var measures = shop.Goal!.Measures.Index().Where(measure => ExistsFor(measure.Item, shop));
        return [.. measures.Select(measure => Create(measure.Index, measure.Item))];

        DirectMeasure Create(int index, Measure measure) =>
            measure.Kind switch
            {
                MeasureKind.Precedence => new DirectPrecedence(index, shop.GoalView!, sequence),
                MeasureKind.TotalSetup => new DirectSetups(index, shop, sequence),
                _ => new DirectMakespan(index, choice, sequence),
            };
    }

    /// <summary>Fills <see cref="Costs"/> for a missing job, at least within a window.</summary>
    public abstract void Price(int job, PositionWindow window);
}
