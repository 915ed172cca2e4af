namespace FlowShop;

/// <summary>Says what a schedule costs. Mark the class with <see cref="ExportObjectiveAttribute"/>.</summary>
/// <remarks>
/// One object serves a whole solve, on all its threads at once. So <see cref="CostWith"/> must change nothing, and its
/// result must follow from its arguments and from what <see cref="Prepare"/> has stored.
/// </remarks>
public interface IObjective : IPlugin
{
    /// <summary>Reads the options and the jobs' data, once, before any other call.</summary>
    /// <exception cref="InputException">The objective has no meaning for this shop.</exception>
    void Prepare(ObjectiveContext context) { }

    /// <summary>How many of a cost's digits are decimal places: with 2, a cost of 3055 is shown as 30.55.</summary>
    /// <remarks>
    /// For a cost in ticks it is <see cref="Instance.TimeDecimals"/>, and for a count it is 0. A product has the sum of
    /// its factors' places.
    /// </remarks>
    int DecimalsOf(Instance shop);

    /// <summary>The cost of the jobs so far and one more. It is from 0 to <see cref="Instance.MaxCost"/>.</summary>
    /// <param name="cost">The cost of the jobs before this one, which is 0 at the start of an order.</param>
    /// <param name="job">The job, with its times. A search also asks about orders that lack some jobs.</param>
    /// <exception cref="OverflowException">The cost is too large. The user is told to use larger units.</exception>
    long CostWith(long cost, in PlacedJob job);

    /// <summary>
    /// A cost that no order of all the shop's jobs beats. The host tests it against the orders found.
    /// </summary>
    long LowerBound(ObjectiveContext context) => 0;
}
