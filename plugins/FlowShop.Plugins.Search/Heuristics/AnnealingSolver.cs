namespace FlowShop.Plugins.Search;

/// <summary>
/// Simulated annealing that moves blocks of neighbouring jobs. Each thread does an <see cref="AnnealingSearch"/>.
/// </summary>
[ExportSolver(
    "annealing",
    "Moves blocks of neighbouring jobs, at a falling temperature. Made for blocking and for setups.",
    Rules = KnownRules,
    Uses = [PluginRole.Solver]
)]
[SharedOptions(SearchOptions.Group, typeof(SearchOptions))]
internal sealed class AnnealingSolver : ISolver
{
    public const ShopRules KnownRules =
        ShopRules.Releases | ShopRules.Setups | ShopRules.Blocking | ShopRules.FrozenJobs | ShopRules.FirstSetups;

    public Solution Solve(SolverContext context)
    {
        // Under the rules that this solver declares, this happens only if the setups are too large for the tables of
        // block moves.
        if (new WorkingOrder(context).Method != PricingMethod.HeadsAndTails)
        {
            return context.Parts.Solve(new SubSolve("iterated-greedy"));
        }

        return LocalSearchRunner.Run(context, thread => new AnnealingSearch(context, thread).Run());
    }
}
