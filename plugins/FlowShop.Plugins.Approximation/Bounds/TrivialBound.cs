namespace FlowShop.Plugins.Approximation;

/// <summary>The bound that the paper's makespan guarantees are measured against.</summary>
[ExportBound("trivial", "The longest job or the heaviest machine; for weighted completion, each job's own length.", Objectives = [Objective.Makespan, Objective.WeightedCompletion])]
internal sealed class TrivialBound : IBound
{
    public Bound Compute(BoundContext context) => new(context.Instance.TrivialBoundFor(context.Objective));
}
