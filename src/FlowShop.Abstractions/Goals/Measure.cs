namespace FlowShop;

/// <summary>
/// One objective or constraint on one shop, built in or a plugin's, as a part of a <see cref="Goal"/>.
/// </summary>
/// <remarks>A constraint's cost is its excess. Immutable, and used by several threads at once.</remarks>
internal abstract class Measure
{
    public abstract string Id { get; }

    public abstract MeasureKind Kind { get; }

    /// <inheritdoc cref="IObjective.DecimalsOf"/>
    public abstract int Decimals { get; }

    /// <inheritdoc cref="ExportObjectiveAttribute.NeverFalls"/>
    public virtual bool NeverFalls => true;

    /// <summary>Whether it is a plugin that declares <see cref="ExportObjectiveAttribute.IsRegularSum"/>.</summary>
    public virtual bool IsRegularSum => false;

    /// <inheritdoc cref="ExportObjectiveAttribute.UsesOperations"/>
    public virtual bool UsesOperations => false;

    /// <summary>A cost that no order of any of the jobs passes; null if none is known.</summary>
    public abstract long? WorstCost { get; }

    /// <summary>For a constraint: what a unit of its cost counts for, beside the excess of the others.</summary>
    public virtual double WeightAsExcess => 1;

    /// <summary>The grid that its costs lie on, if they are known to be sums of multiples of cut times.</summary>
    public virtual TimeGrid? TimeGrid => null;

    /// <summary>The same objective as a member of the enumeration, if it is one.</summary>
    public Objective? AsObjective => Kind <= MeasureKind.WeightedTardiness ? (Objective)Kind : null;

    /// <inheritdoc cref="IObjective.CostWith"/>
    public abstract long CostWith(long cost, in PlacedJob job);

    /// <summary>For a regular sum: what a job of the whole shop adds if it ends at a tick.</summary>
    /// <remarks>
    /// A cost that passes the limit is <see cref="CostLimit.Passed"/>, since no order may have that end.
    /// </remarks>
    public virtual long CostOfEnd(int job, long endTick) => throw new NotSupportedException($"{Id} is no regular sum.");

    /// <summary>A bound on the cost with one more job, wherever after the placed jobs that may come.</summary>
    /// <param name="cost">The cost of the placed jobs, or a bound that this has returned for other jobs.</param>
    /// <param name="next">The job as if it came next, with a tick before which it cannot end.</param>
    public virtual long LeastCostWith(long cost, in PlacedJob next) => cost;

    /// <summary>A cost that no order of a shop's jobs beats.</summary>
    /// <param name="part">Some or all of the jobs of this measure's shop.</param>
    /// <param name="frozenCost">What the jobs that are frozen before them cost.</param>
    public virtual long TrivialBound(Instance part, long frozenCost) => NeverFalls ? frozenCost : 0;
}
