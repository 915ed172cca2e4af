namespace FlowShop.Plugins.Search;

/// <summary>A lower bound on the makespan under no-wait. For any other shop it gives 0.</summary>
/// <remarks>
/// An order is a tour (see <see cref="NoWaitDistances"/>), and a tour gives each job a different successor. So no order
/// beats the cheapest assignment of successors, which need not form a single tour.
/// </remarks>
[ExportBound(
    "assignment",
    "With no waiting: the cheapest way to give each job a successor.",
    Rules = SupportedRules.Delays
)]
internal sealed class AssignmentBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        // Releases can only add to the makespan, so a bound that ignores them still holds.
        var shop = context.Instance;
        var applies =
            shop.Rules.HasFlag(ShopRules.NoWait) && NoWaitDistances.Suit(shop.WithoutRules(ShopRules.Releases));
        if (!applies)
        {
            return new Bound(0);
        }

        var distances = new NoWaitDistances(shop);
        distances.EnsureComputed(context.CancellationToken);
        distances.Reduce(mustStop: () => context.Budget.IsTimeUp);
        return new Bound(distances.TotalReduction);
    }
}
