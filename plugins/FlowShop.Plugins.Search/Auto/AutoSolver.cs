namespace FlowShop.Plugins.Search;

/// <summary>A quick schedule and a bound, the paper's algorithm if that schedule is outside its guarantee, then search for the rest of the budget.</summary>
[ExportSolver("auto", "The best schedule in the time allowed, within the paper's guarantee.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion], Uses = [PluginRole.Solver, PluginRole.Bound])]
internal sealed class AutoSolver : ISolver
{
    /// <summary>NEH takes milliseconds on usual shops. On huge ones a beam of width 1 is faster, so NEH may not crowd it out.</summary>
    private const double NehShare = 0.1;

    /// <summary>For weighted completion NEH is cubic, and still the best use of the time until it ends.</summary>
    private const double WeightedNehShare = 0.7;

    /// <summary>The bounds stop sooner by themselves on all but large shops.</summary>
    private const double BoundShare = 0.2;

    public Solution Solve(SolverContext context)
    {
        if (Enumeration.Suits(context.Instance))
        {
            context.ReportLowerBound(new Enumeration(context).Run());
            return new Solution(context.Best!) { Guarantee = GuaranteeMet(context) };
        }

        var (budget, isMakespan) = (context.Budget, context.Objective == Objective.Makespan);
        TimeSpan? Share(double share) => budget.Iterations is null ? budget.Remaining * share : null;
        context.Parts.Solve(new SubSolve("neh") { TimeLimit = Share(isMakespan ? NehShare : WeightedNehShare) });
        context.Parts.ComputeLowerBound(Share(BoundShare));

        // One step of search mends an NEH that was cut short. The paper comes next, since the search proper takes all the time there is.
        var search = isMakespan ? "beam" : "iterated-greedy";
        foreach (var step in new SubSolve[] { new(search) { Iterations = 1 }, new(isMakespan ? "derandomized" : "lp-rounding") })
        {
            if (GuaranteeMet(context) is null)
            {
                context.Parts.Solve(step);
            }
        }

        var searched = context.Parts.Solve(new SubSolve(search));
        return new Solution(context.Best!) { Guarantee = GuaranteeMet(context), Details = { [search] = searched.Details } };
    }

    /// <summary>The paper's guarantee, if the best schedule is within it.</summary>
    private static Guarantee? GuaranteeMet(SolverContext context)
    {
        var size = Math.Min(context.Instance.JobCount, context.Instance.MachineCount);
        var guarantee = context.Objective == Objective.Makespan
            ? new Guarantee(3 * Math.Sqrt(size), $"3·√r with r = {size}, Theorem 3.1")
            : new Guarantee(24 * Math.Sqrt(size), $"8ρ with ρ = 3·√r and r = {size}, Theorem 4.1") { Baseline = context.LowerBound, BaselineName = "lower bound" };
        return context.Best!.Cost(context.Objective) <= guarantee.Ratio * (guarantee.Baseline ?? context.Instance.TrivialBound) ? guarantee : null;
    }
}
