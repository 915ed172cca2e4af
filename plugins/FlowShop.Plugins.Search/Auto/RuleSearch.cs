namespace FlowShop.Plugins.Search;

/// <summary>
/// What <c>auto</c> does under shop rules, for due dates or for a goal, where neither the paper nor the beam applies.
/// </summary>
/// <remarks>
/// It starts from NEH. On a small shop it then tries to prove an order optimal. The rest of the budget goes to local
/// search.
/// </remarks>
internal static class RuleSearch
{
    // Each share is of the time that is left when its step begins.
    private const double NehShare = 0.6;
    private const double BoundShare = 0.1;

    private const double FirstOpenClockShare = 0.05;

    /// <summary>On a small shop, this many iterations of iterated greedy usually find the optimum.</summary>
    private const int OpeningIterations = 200;
    private const double OpeningShare = 0.2;

    /// <summary>
    /// The share for proving the optimum. It is large because the opening has usually found that order.
    /// </summary>
    private const double ProofShare = 0.85;

    public static void Run(SolverContext context)
    {
        var instance = context.Instance;
        var budget = context.Budget;

        context.Report(Schedule.InListedOrder(instance).Sequence.AsSpan());
        context.Report(NehSolver.ByPriority(instance, context.Objective));
        if (instance.HasConstraints)
        {
            context.Report(UrgencyOrder.Of(instance, context.Objective));
        }

        if (context.Objective == Objective.Makespan && instance.OnOpenClock() is { } onOpenClock)
        {
            // A first short search gives the user a good plan to watch. Orders of the other shop are not shown.
            if (budget.Remaining is not null)
            {
                SolveOnOpenClock(context, onOpenClock, TimeShare.Of(budget, FirstOpenClockShare));
            }

            SolveOnOpenClock(context, onOpenClock, searchTime: null);
            return;
        }

        context.Parts.Solve(new SubSolve("neh") { TimeLimit = TimeShare.Of(budget, NehShare) });
        context.Parts.ComputeLowerBound(TimeShare.Of(budget, BoundShare));

        if (Enumeration.IsWorthTrying(instance))
        {
            SearchBriefly(context);
            TryToProve(context);
        }

        if (!IsProven(context) && !budget.IsTimeUp)
        {
            context.Parts.Solve(new SubSolve(ChooseLocalSearch(context)));
        }
    }

    /// <summary>
    /// Where all machines close together, the best orders are those of a shop that never closes. All the searches and
    /// bounds of that shop then apply.
    /// </summary>
    private static void SolveOnOpenClock(SolverContext context, Instance onOpenClock, TimeSpan? searchTime)
    {
        if (IsProven(context) || context.Budget.IsTimeUp)
        {
            return;
        }

        var request = new SubSolve("auto")
        {
            Instance = onOpenClock,
            StartFrom = context.Best!.Sequence,
            SearchTime = searchTime,
        };
        var solution = context.Parts.Solve(request);
        context.Report(solution.Sequence.AsSpan());
        context.ReportLowerBound(context.Instance.OpenHoursOf(0).EndOfWork(start: 0, solution.LowerBound ?? 0));
    }

    private static string ChooseLocalSearch(SolverContext context)
    {
        if (!SuitsAnnealing(context))
        {
            return "iterated-greedy";
        }

        if (!context.Parts.HasChosenPieces)
        {
            return "annealing";
        }

        const string Message =
            "On this shop 'auto' would run 'annealing', which has no pieces. A piece was chosen, so it runs "
            + "'iterated-greedy'. To test the piece alone, compare it with 'iterated-greedy'.";
        context.ReportDiagnostic(SearchDiagnostics.OtherSearchForPieces, Message);
        return "iterated-greedy";
    }

    private static bool IsProven(SolverContext context) => context.Best!.Cost(context.Objective) <= context.LowerBound;

    private static void SearchBriefly(SolverContext context)
    {
        var briefSearch = new SubSolve("iterated-greedy")
        {
            Iterations = OpeningIterations,
            Threads = 1,
            SearchTime = TimeShare.Of(context.Budget, OpeningShare),
        };
        context.Parts.Solve(briefSearch);
    }

    private static void TryToProve(SolverContext context)
    {
        if (IsProven(context))
        {
            return;
        }

        // A budget in iterations makes timeToKeep null, and one in time makes iterationsLeft null. A comparison with
        // null is false, so only the other one counts below.
        var budget = context.Budget;
        var timeToKeep = TimeShare.Of(budget, 1 - ProofShare);
        var iterationsLeft = budget.Iterations;

        // Each call counts as one iteration of the budget.
        bool MustStop()
        {
            iterationsLeft--;
            return budget.IsTimeUp || budget.Remaining < timeToKeep || iterationsLeft <= 0;
        }

        if (new Enumeration(context, MustStop).FindOptimum() is { } optimum)
        {
            context.ReportLowerBound(optimum);
        }
    }

    /// <summary>
    /// Whether moving blocks of jobs pays, and annealing can price such moves under the shop's rules.
    /// </summary>
    private static bool SuitsAnnealing(SolverContext context)
    {
        var rules = context.Instance.Rules;
        var neighboursMatter = (rules & (ShopRules.Blocking | ShopRules.Setups)) != 0;
        var hasUnsupportedRule = (rules & ~AnnealingSolver.KnownRules) != 0;
        return context.Objective == Objective.Makespan && neighboursMatter && !hasUnsupportedRule;
    }
}
