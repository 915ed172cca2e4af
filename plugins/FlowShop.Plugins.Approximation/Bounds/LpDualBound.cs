namespace FlowShop.Plugins.Approximation;

/// <summary>Nearly the optimum of the paper's LP, at any size and any time. The rules that it declares only delay jobs, and frozen jobs add their own cost.</summary>
[ExportBound(
    "lp-dual",
    "Climbs the dual of the paper's LP. Needs no LP backend.",
    Objectives = [Objective.WeightedCompletion],
    Rules = ShopRules.Releases | ShopRules.Setups | ShopRules.Blocking | ShopRules.NoWait | ShopRules.FrozenJobs
)]
[PluginOption("steps", DualMethod.UsualSteps, "The most steps of the dual method.", Minimum = 1)]
internal sealed class LpDualBound : IBound
{
    public Bound Compute(BoundContext context) =>
        new(
            new Evaluator(context.Instance, context.Objective).Cost
                + new DualMethod(new Relaxation(context.Instance.WithoutRules(ShopRules.All)))
                    .Run(context.Options.Get<int>("steps"), () => context.Budget.IsTimeUp)
                    .Cost
        );
}
