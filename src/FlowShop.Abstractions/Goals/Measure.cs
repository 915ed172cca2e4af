namespace FlowShop;

/// <summary>One objective on one shop, built in or a plugin's, as a term of a <see cref="WeightedSum"/>.</summary>
/// <remarks>Immutable, and used by several threads at once.</remarks>
internal abstract class Measure
{
    public abstract string Id { get; }

    public abstract MeasureKind Kind { get; }

    /// <inheritdoc cref="IObjective.DecimalsOf"/>
    public abstract int Decimals { get; }

    /// <inheritdoc cref="ExportObjectiveAttribute.NeverFalls"/>
    public virtual bool NeverFalls => true;

    /// <inheritdoc cref="ExportObjectiveAttribute.UsesOperations"/>
    public virtual bool UsesOperations => false;

    /// <summary>A cost that no order of any of the jobs passes; null if none is known.</summary>
    public abstract long? WorstCost { get; }

    /// <summary>The same objective as a member of the enumeration, if it is one.</summary>
    public Objective? AsObjective => Kind <= MeasureKind.WeightedTardiness ? (Objective)Kind : null;

    /// <inheritdoc cref="IObjective.CostWith"/>
    public abstract long CostWith(long cost, in PlacedJob job);

    /// <summary>A cost that no order of a shop's jobs beats.</summary>
    /// <param name="part">Some or all of the jobs of this measure's shop.</param>
    /// <param name="frozenCost">What the jobs that are frozen before them cost.</param>
    public virtual long TrivialBound(Instance part, long frozenCost) => NeverFalls ? frozenCost : 0;
}
