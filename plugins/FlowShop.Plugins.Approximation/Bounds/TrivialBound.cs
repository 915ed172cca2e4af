namespace FlowShop.Plugins.Approximation;

/// <summary>The bound that the paper's makespan guarantees are measured against.</summary>
[ExportBound(
    "trivial",
    "The longest job or the heaviest machine; for a sum, each job alone.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    Rules = ShopRules.All
)]
internal sealed class TrivialBound : IBound
{
    public Bound Compute(BoundContext context) => new(context.Instance.TrivialBoundFor(context.Objective));
}
