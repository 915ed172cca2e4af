namespace FlowShop.Plugins.Search;

/// <summary>
/// The worst-case ratios that the paper proves for <c>derandomized</c> and <c>lp-rounding</c>. A schedule that another
/// solver found may claim the same ratio, if it is within it.
/// </summary>
internal static class PaperGuarantee
{
    /// <summary>Whether the paper covers this shop and this objective.</summary>
    public static bool AppliesTo(SolverContext context) =>
        context.Instance.Rules == ShopRules.None
        && context.Objective is Objective.Makespan or Objective.WeightedCompletion;

    /// <summary>The guarantee, if it applies and the best schedule so far is within it. Otherwise null.</summary>
    public static Guarantee? IfMet(SolverContext context)
    {
        if (!AppliesTo(context))
        {
            return null;
        }

        var guarantee = For(context);
        var baseline = guarantee.Baseline ?? context.Instance.TrivialBound;
        var cost = context.Best!.Cost(context.Objective);
        return cost <= guarantee.Ratio * baseline ? guarantee : null;
    }

    private static Guarantee For(SolverContext context)
    {
        var size = Math.Min(context.Instance.JobCount, context.Instance.MachineCount);
        if (context.Objective == Objective.Makespan)
        {
            return new Guarantee(3 * Math.Sqrt(size), $"3·√r with r = {size}, Theorem 3.1");
        }

        return new Guarantee(24 * Math.Sqrt(size), $"8ρ with ρ = 3·√r and r = {size}, Theorem 4.1")
        {
            Baseline = context.LowerBound,
            BaselineName = "lower bound",
        };
    }
}
