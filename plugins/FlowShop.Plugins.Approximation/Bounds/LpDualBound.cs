namespace FlowShop.Plugins.Approximation;

/// <summary>Nearly the optimum of the paper's LP, at any size and any time.</summary>
[ExportBound("lp-dual", "Climbs the dual of the paper's LP. Needs no LP backend.", Objectives = [Objective.WeightedCompletion])]
[PluginOption("steps", DualMethod.UsualSteps, "The most steps of the dual method.", Minimum = 1)]
internal sealed class LpDualBound : IBound
{
    public Bound Compute(BoundContext context) =>
        new(new DualMethod(new Relaxation(context.Instance)).Run(context.Options.Get<int>("steps"), () => context.Budget.IsTimeUp).Cost);
}
