namespace FlowShop.Plugins.Search;

/// <summary>A quick schedule, the paper's algorithm if that one is outside its guarantee, then search for the rest of the budget.</summary>
[ExportSolver("auto", "The best schedule in the time allowed, within the paper's guarantee.", Uses = [PluginRole.Solver])]
internal sealed class AutoSolver : ISolver
{
    /// <summary>NEH takes milliseconds on usual shops. On huge ones a beam of width 1 is faster, so NEH may not crowd it out.</summary>
    private const double NehShare = 0.1;

    public Solution Solve(SolverContext context)
    {
        var (instance, budget) = (context.Instance, context.Budget);
        context.Parts.Solve(new SubSolve("neh") { TimeLimit = budget.Iterations is null ? budget.Remaining * NehShare : null });

        // Before the search, which takes all the time there is and never makes the schedule worse.
        var size = Math.Min(instance.JobCount, instance.MachineCount);
        var guarantee = new Guarantee(3 * Math.Sqrt(size), $"3·√r with r = {size}, Theorem 3.1");
        bool IsWithinGuarantee() => context.Best!.Cost(Objective.Makespan) <= guarantee.Ratio * instance.TrivialBound;
        if (!IsWithinGuarantee())
        {
            context.Parts.Solve(new SubSolve("derandomized"));
        }

        var searched = context.Parts.Solve(new SubSolve("beam"));
        return new Solution(context.Best!)
        {
            LowerBound = searched.LowerBound,
            Guarantee = IsWithinGuarantee() ? guarantee : null,
            Details = { ["beam"] = searched.Details },
        };
    }
}
