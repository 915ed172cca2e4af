namespace FlowShop.Plugins.Search;

/// <summary>A quick schedule and a bound, the paper's algorithm if that schedule is outside its guarantee, then search for the rest of the budget.</summary>
[ExportSolver(
    "auto",
    "The best schedule in the time allowed; on a plain shop, within the paper's guarantee.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    Rules = SupportedRules.Known,
    Uses = [PluginRole.Solver, PluginRole.Bound]
)]
internal sealed class AutoSolver : ISolver
{
    /// <summary>NEH gives a first schedule within milliseconds up to this many steps. Past it, a narrow beam is sooner.</summary>
    private const double MostNehSteps = 4e6;
    private const double FirstPassShare = 0.7;

    /// <summary>The bounds stop sooner by themselves on all but large shops.</summary>
    private const double BoundShare = 0.04;
    private const double LongBoundShare = 0.4;

    /// <summary>A few narrow passes, which take the easy gains before the searches are judged by theirs.</summary>
    private const int OpeningWidths = 15;
    private const double OpeningShare = 0.05;

    public Solution Solve(SolverContext context)
    {
        var (instance, budget, isMakespan) = (
            context.Instance,
            context.Budget,
            context.Objective == Objective.Makespan
        );
        if (SolveAtOnce(context) is { } optimum)
        {
            context.ReportLowerBound(optimum);
            return new Solution(context.Best!) { Guarantee = GuaranteeMet(context) };
        }

        if (!IsThePapers(context))
        {
            RuleSearch.Run(context);
            return new Solution(context.Best!);
        }

        TimeSpan? Share(double share) => budget.Iterations is null ? budget.Remaining * share : null;
        context.Report(NehSolver.ByPriority(instance, context.Objective));
        var nehSteps = Math.Pow(instance.JobCount, isMakespan ? 2 : 3) * instance.MachineCount;
        context.Parts.Solve(
            nehSteps <= MostNehSteps
                ? new SubSolve("neh")
                : new SubSolve("beam") { Iterations = 1, SearchTime = Share(FirstPassShare) }
        );
        context.Parts.ComputeLowerBound(Share(BoundShare));
        context.Parts.Solve(
            new SubSolve("beam")
            {
                Iterations = OpeningWidths,
                Threads = 1,
                SearchTime = Share(OpeningShare),
            }
        );

        // For weighted completion the guarantee rests on the bound, which on a huge shop needs more time.
        if (!isMakespan && GuaranteeMet(context) is null)
        {
            context.Parts.ComputeLowerBound(Share(LongBoundShare));
        }

        // The paper comes before the search proper, which takes all the time there is.
        if (GuaranteeMet(context) is null && !budget.IsTimeUp)
        {
            context.Parts.Solve(new SubSolve(isMakespan ? "derandomized" : "lp-rounding"));
        }

        var searches = new Portfolio(context).Run();
        return new Solution(context.Best!) { Guarantee = GuaranteeMet(context), Details = searches };
    }

    private static bool IsThePapers(SolverContext context) =>
        context is { Instance.Rules: ShopRules.None, Objective: not Objective.WeightedTardiness };

    /// <summary>The optimal cost of a shop that needs no search; null for any other.</summary>
    private static long? SolveAtOnce(SolverContext context)
    {
        if (context is not { Objective: Objective.Makespan, Instance: { MachineCount: 2, Rules: ShopRules.None } })
        {
            return Enumeration.IsQuick(context.Instance) ? new Enumeration(context).Run(() => false) : null;
        }

        var order = Johnson.Order(context.Instance);
        context.Report(order);
        return context.Evaluate(order);
    }

    /// <summary>The paper's guarantee, if the best schedule is within it.</summary>
    private static Guarantee? GuaranteeMet(SolverContext context)
    {
        var size = Math.Min(context.Instance.JobCount, context.Instance.MachineCount);
        var guarantee =
            context.Objective == Objective.Makespan
                ? new Guarantee(3 * Math.Sqrt(size), $"3·√r with r = {size}, Theorem 3.1")
                : new Guarantee(24 * Math.Sqrt(size), $"8ρ with ρ = 3·√r and r = {size}, Theorem 4.1")
                {
                    Baseline = context.LowerBound,
                    BaselineName = "lower bound",
                };
        return
            IsThePapers(context)
            && context.Best!.Cost(context.Objective)
                <= guarantee.Ratio * (guarantee.Baseline ?? context.Instance.TrivialBound)
            ? guarantee
            : null;
    }
}
