namespace FlowShop.Plugins.Approximation;

/// <summary>
/// A bound near the optimum of the paper's LP. It works on a shop of any size, and is valid whenever it is stopped.
/// </summary>
/// <remarks>
/// The LP knows no shop rules. The rules declared here can only delay jobs, so a bound for the shop without them
/// still holds. The cost of the frozen jobs is already fixed, and is added.
/// </remarks>
[ExportBound(
    "lp-dual",
    "Climbs the dual of the paper's LP. Needs no LP backend.",
    Objectives = [Objective.WeightedCompletion],
    Rules = ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.FrozenJobs
        | ShopRules.FirstSetups
        | ShopRules.Calendar
        | ShopRules.Transport
)]
[PluginOption("steps", DualMethod.DefaultSteps, "The most steps of the dual method.", Minimum = 1)]
internal sealed class LpDualBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        // An evaluator starts with the frozen jobs and no others.
        var frozenCost = new Evaluator(context.Instance, context.Objective).Cost;

        var relaxation = new Relaxation(context.Instance.WithoutRules(ShopRules.All));
        var maxSteps = context.Options.Get<int>("steps");
        var lpBound = new DualMethod(relaxation).Run(maxSteps, () => context.Budget.IsTimeUp);

        return new Bound(frozenCost + lpBound.Cost);
    }
}
