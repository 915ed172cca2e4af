using FlowShop;

namespace FlowShopPlugin;

/// <summary>
/// An objective says what a schedule costs, job by job. This one prefers many small delays to one large.
/// </summary>
/// <remarks>
/// Each job adds a cost that follows from its own end, and grows with it. Saying so makes the search much faster. If
/// your cost looks at the jobs before, declare only NeverFalls, or nothing if it may fall.
/// </remarks>
[ExportObjective("plugin-id", "The sum of the squares of the jobs' tardiness.", IsRegularSum = true)]
public sealed class SquaredTardiness : IObjective
{
    // A tick has this many decimal places, so a square of ticks has twice as many.
    public int DecimalsOf(Instance shop) => 2 * shop.TimeDecimals;

    // If the cost does not fit, "checked" has the host say so.
    public long CostWith(long cost, in PlacedJob job) => checked(cost + (job.TardinessTicks * job.TardinessTicks));
}
