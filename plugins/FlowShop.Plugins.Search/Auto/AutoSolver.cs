namespace FlowShop.Plugins.Search;

/// <summary>The default solver. It calls the other solvers and shares the budget among them.</summary>
/// <remarks>
/// A shop that needs no search is solved at once. A plain shop gets a quick schedule and a lower bound first. If that
/// schedule is outside the paper's guarantee (see <c>PaperGuarantee</c>), the paper's algorithm runs. The
/// <see cref="Portfolio"/> then searches for the rest of the budget. Shop rules and due dates are left to
/// <see cref="RuleSearch"/>. Each share of the time is a share of what is left when its step begins. The request's
/// pieces are called through iterated greedy.
/// </remarks>
[ExportSolver(
    "auto",
    "The best schedule in the time allowed; on a plain shop, within the paper's guarantee.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    AnyGoal = true,
    Rules = SupportedRules.Known | ShopRules.Progress,
    Uses = [PluginRole.Solver, PluginRole.Bound, PluginRole.Destruction, PluginRole.LocalSearch, PluginRole.Acceptance]
)]
internal sealed class AutoSolver : ISolver
{
    /// <summary>
    /// Up to this many steps, NEH finds the first schedule within milliseconds. Past it, one narrow pass of the beam
    /// search finds one sooner.
    /// </summary>
    private const double MostNehSteps = 4e6;

    /// <summary>The share of the time that this first beam pass may take.</summary>
    private const double FirstPassShare = 0.7;

    /// <summary>The share of the time for the bounds. On all but large shops they end sooner.</summary>
    private const double BoundShare = 0.04;

    /// <summary>Their share in a second try, when the guarantee depends on a better bound.</summary>
    private const double LongBoundShare = 0.4;

    /// <summary>
    /// The iterations of a few narrow beam passes. These take the easy gains, which would otherwise mislead the
    /// portfolio when it compares the gains of its searches.
    /// </summary>
    private const int OpeningIterations = 15;
    private const double OpeningShare = 0.05;

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [SearchDiagnostics.OtherSearchForPieces];

    public Solution Solve(SolverContext context)
    {
        if (SolveWithoutSearch(context) is { } optimum)
        {
            context.ReportLowerBound(optimum);
            return new Solution(context.Best!) { Guarantee = PaperGuarantee.IfMet(context) };
        }

        if (!PaperGuarantee.AppliesTo(context))
        {
            RuleSearch.Run(context);
            return new Solution(context.Best!);
        }

        FindFirstSchedule(context);
        context.Parts.ComputeLowerBound(TimeShare.Of(context.Budget, BoundShare));
        TakeEasyGains(context);

        // This comes before the portfolio, which takes all the time that is left.
        SecureGuarantee(context);

        var details = new Portfolio(context).Run();
        return new Solution(context.Best!) { Guarantee = PaperGuarantee.IfMet(context), Details = details };
    }

    /// <summary>
    /// Solves a shop that needs no search: a plain two-machine shop for the makespan, or a tiny shop.
    /// </summary>
    /// <returns>The optimal cost, or null for any other shop.</returns>
    private static long? SolveWithoutSearch(SolverContext context)
    {
        var instance = context.Instance;
        var isPlainTwoMachineShop = instance.MachineCount == 2 && instance.Rules == ShopRules.None;
        if (isPlainTwoMachineShop && context.Objective == Objective.Makespan)
        {
            var order = Johnson.Order(instance);
            context.Report(order);
            return context.Evaluate(order);
        }

        if (Enumeration.IsQuick(instance))
        {
            return new Enumeration(context, mustStop: () => false).FindOptimum();
        }

        return null;
    }

    private static void FindFirstSchedule(SolverContext context)
    {
        var instance = context.Instance;
        context.Report(NehSolver.ByPriority(instance, context.Objective));

        // NEH takes jobs² × machines steps for the makespan, and jobs³ × machines for weighted completion.
        var exponent = context.Objective == Objective.Makespan ? 2 : 3;
        var nehSteps = Math.Pow(instance.JobCount, exponent) * instance.MachineCount;
        if (nehSteps <= MostNehSteps)
        {
            context.Parts.Solve(new SubSolve("neh"));
            return;
        }

        var time = TimeShare.Of(context.Budget, FirstPassShare);
        context.Parts.Solve(new SubSolve("beam") { Iterations = 1, SearchTime = time });
    }

    private static void TakeEasyGains(SolverContext context)
    {
        var narrowPasses = new SubSolve("beam")
        {
            Iterations = OpeningIterations,
            Threads = 1,
            SearchTime = TimeShare.Of(context.Budget, OpeningShare),
        };
        context.Parts.Solve(narrowPasses);
    }

    /// <summary>Runs the paper's algorithm, unless the best schedule is within its guarantee already.</summary>
    private static void SecureGuarantee(SolverContext context)
    {
        var isMakespan = context.Objective == Objective.Makespan;

        // For weighted completion the guarantee rests on the lower bound, which on a huge shop needs more time.
        if (!isMakespan && PaperGuarantee.IfMet(context) is null)
        {
            context.Parts.ComputeLowerBound(TimeShare.Of(context.Budget, LongBoundShare));
        }

        if (PaperGuarantee.IfMet(context) is null && !context.Budget.IsTimeUp)
        {
            context.Parts.Solve(new SubSolve(isMakespan ? "derandomized" : "lp-rounding"));
        }
    }
}
