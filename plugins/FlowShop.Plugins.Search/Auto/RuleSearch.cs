namespace FlowShop.Plugins.Search;

/// <summary>What <c>auto</c> does under shop rules or due dates, where neither the paper nor the beam applies: insertion, and on a small shop a proof.</summary>
internal static class RuleSearch
{
    private const double NehShare = 0.6;
    private const double BoundShare = 0.1;

    /// <summary>On a small shop this much finds the optimum as a rule, and nearly all the rest may go on proving it.</summary>
    private const int OpeningIterations = 200;
    private const double OpeningShare = 0.2;
    private const double ProofShare = 0.85;

    public static void Run(SolverContext context)
    {
        var budget = context.Budget;
        TimeSpan? Share(double share) => budget.Iterations is null ? budget.Remaining * share : null;
        context.Report(Schedule.InListedOrder(context.Instance).Sequence.AsSpan());
        context.Report(NehSolver.ByPriority(context.Instance, context.Objective));
        context.Parts.Solve(new SubSolve("neh") { TimeLimit = Share(NehShare) });
        context.Parts.ComputeLowerBound(Share(BoundShare));
        if (context.Instance.JobCount <= Enumeration.MostJobs)
        {
            context.Parts.Solve(
                new SubSolve("iterated-greedy")
                {
                    Iterations = OpeningIterations,
                    Threads = 1,
                    SearchTime = Share(OpeningShare),
                }
            );
            var (reserve, iterations) = (Share(1 - ProofShare), budget.Iterations);
            if (
                context.Best!.Cost(context.Objective) > context.LowerBound
                && new Enumeration(context).Run(() =>
                    budget.IsTimeUp || budget.Remaining < reserve || --iterations <= 0
                )
                    is { } optimum
            )
            {
                context.ReportLowerBound(optimum);
            }
        }

        if (context.Best!.Cost(context.Objective) > context.LowerBound && !budget.IsTimeUp)
        {
            var rules = context.Instance.Rules;
            var likesRuns =
                context.Objective == Objective.Makespan
                && (rules & (ShopRules.Blocking | ShopRules.Setups)) != 0
                && (rules & (ShopRules.NoWait | ShopRules.SkipZeros)) == 0;
            context.Parts.Solve(new SubSolve(likesRuns ? "annealing" : "iterated-greedy"));
        }
    }
}
