namespace FlowShop;

/// <summary>
/// Says whether, and by how much, a schedule breaks a rule. Mark the class with
/// <see cref="ExportConstraintAttribute"/>.
/// </summary>
/// <remarks>
/// It is asked job by job, and an order is allowed if no job has an excess. One object serves a whole solve, on all its
/// threads at once. So <see cref="ExcessOf"/> must change nothing, and its result must follow from its argument and
/// from what <see cref="Prepare"/> has stored.
/// </remarks>
public interface IConstraint : IPlugin
{
    /// <summary>Reads the options and the jobs' data, once, before any other call.</summary>
    /// <exception cref="InputException">The constraint has no meaning for this shop.</exception>
    void Prepare(ConstraintContext context) { }

    /// <summary>How many of an excess's digits are decimal places: none unless implemented, as for a count.</summary>
    /// <remarks>For an excess in ticks it is <see cref="Instance.TimeDecimals"/>.</remarks>
    int DecimalsOf(Instance shop) => 0;

    /// <summary>By how much a job breaks the rule, after the jobs before it; 0 if it keeps the rule.</summary>
    /// <remarks>A search makes the sum of these small, so a near miss should have less than a wide one.</remarks>
    /// <param name="job">The job, with its times. A search also asks about orders that lack some jobs.</param>
    long ExcessOf(in PlacedJob job);

    /// <summary>Tells the user how a job of the result breaks the rule. Null gives a general message.</summary>
    Explanation? Explain(in PlacedJob job) => null;
}
