namespace FlowShop.Plugins.Search;

/// <summary>Under no-wait, the assignment relaxation of the tour. It says nothing of other shops.</summary>
[ExportBound(
    "assignment",
    "With no waiting: the cheapest way to give each job a successor.",
    Rules = SupportedRules.Delays
)]
internal sealed class AssignmentBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        if (
            !context.Instance.Rules.HasFlag(ShopRules.NoWait)
            || !Tour.Suits(context.Instance.WithoutRules(ShopRules.Releases))
        )
        {
            return new(0);
        }

        var distances = new Distances(context.Instance);
        distances.Measure(context.CancellationToken);
        distances.Reduce(() => context.Budget.IsTimeUp);
        return new(distances.Offset);
    }
}
