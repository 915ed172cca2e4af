namespace FlowShop.Hosting;

/// <summary>What one solver call is to do: which solver, on which problem, within which limits.</summary>
/// <remarks>No clock runs until a <see cref="SolverCall"/> is made of it, so it can wait in the queue.</remarks>
/// <param name="Solver">The solver, which handles the objective and the shop's rules.</param>
/// <param name="Instance">The jobs that the solver is to order. Frozen jobs are not among them.</param>
/// <param name="Objective">What it is to minimize.</param>
/// <param name="Settings">Its seed, threads and iterations, and the time limit at which it is cancelled.</param>
/// <param name="SearchTime">
/// When a search should end by itself, or null for never. Unlike the time limit it cuts no other algorithm short.
/// </param>
internal sealed record SolverAssignment(
    Plugin Solver,
    Instance Instance,
    Objective Objective,
    RunSettings Settings,
    TimeSpan? SearchTime
)
{
    // With no limit from the user, a search gets 10 ms for each operation. The least time is enough for a cold start.
    // The most keeps the tool within 10 s, including its reading and output.
    private const double DefaultSecondsPerOperation = 0.01;
    private const double LeastDefaultSeconds = 1;
    private const double MostDefaultSeconds = 9;

    /// <summary>The order that the request starts from, or null if it has none.</summary>
    /// <remarks>It is always null in a call that one solver makes on another.</remarks>
    public StartingOrder? StartingOrder { get; private init; }

    /// <summary>The request's objectives. It is null in a call that one solver makes on another.</summary>
    public ShopObjectives? Objectives { get; private init; }

    /// <summary>
    /// The share of the search time and of the iterations that the solver gets. The rest is for ties.
    /// </summary>
    public double ShareOfBudget { get; private init; } = 1;

    /// <summary>
    /// What a job must gain to leave its place in the starting order; null if it may move for nothing.
    /// </summary>
    public decimal? LeastGain { get; private init; }

    /// <summary>Whether the analyzers run with this call. They run only with the request's own.</summary>
    public bool IsAnalyzed { get; private init; }

    /// <summary>The options that the solvers above this call have set. They override the user's.</summary>
    public Choices Overrides { get; private init; } = new();

    /// <summary>The order that a calling solver gave it to start from, or null.</summary>
    public int[]? CallersStart { get; private init; }

    /// <inheritdoc cref="SubSolve.Detached"/>
    public bool IsDetached { get; private init; }

    /// <summary>Checks a user's request, and works out the call of its solver.</summary>
    /// <exception cref="InputException">
    /// The request is out of range, or does not suit the shop or the solver.
    /// </exception>
    public static SolverAssignment ForRequest(RequestScope scope, Instance shop, SolveRequest request)
    {
        request.RequireInRange(scope.Configuration.SettingNames);
        var startingOrder = StartingOrder.Of(shop, request);
        var choice = ObjectiveChoice.Of(request, scope.Catalog);
        var solver = scope.Selection.PluginFor(PluginRole.Solver);
        scope.Catalog.RequireHandles(solver, choice, shop, (startingOrder?.OpenShop ?? shop).Rules);

        if (startingOrder?.NoteIfMatchedByNumber() is { } note)
        {
            scope.Diagnostics.Add(note);
        }

        var settings = request.ToSettings();
        var isAnalyzed = request.Analyze && scope.Catalog.In(PluginRole.Analyzer).Any();
        if (isAnalyzed && settings.TimeLimit is { } limit)
        {
            settings = settings with { TimeLimit = limit - AnalysisStage.TimeReservedFrom(limit) };
        }

        var hasNoLimit = settings.TimeLimit is null && settings.Iterations is null;
        var searchTime = hasNoLimit ? DefaultSearchTime(shop) : settings.TimeLimit;

        var leastGain = request.StartFrom is null ? null : request.LeastGain ?? (shop.NowTick is null ? null : 0);
        if (leastGain is not null)
        {
            searchTime *= 1 - SteadyStage.ShareOfTime;
        }

        // A result lists the solver first, before the plugins of its objectives.
        scope.GuardOf(solver);
        var objectives = new ShopObjectives(scope, shop, choice, startingOrder);
        return new SolverAssignment(solver, objectives.ShopToSolve, objectives.Objective, settings, searchTime)
        {
            StartingOrder = startingOrder,
            Objectives = objectives,
            ShareOfBudget = choice.HasManyTies && objectives.Ranking.Count > 1 ? TieStage.FirstShare : 1,
            LeastGain = leastGain,
            IsAnalyzed = isAnalyzed,
        };
    }

    /// <summary>Works out a call that one solver makes on another. What it does not set is the caller's own.</summary>
    /// <exception cref="PluginException">No solver with that id handles the problem, or an option is wrong.</exception>
    public static SolverAssignment ForSubSolve(
        SolverCall caller,
        SubSolve request,
        SubProblem problem,
        long seed,
        TimeSpan? timeLeft
    )
    {
        var budget = caller.Budget;
        var settings = new RunSettings
        {
            Seed = seed,
            Threads = Math.Clamp(request.Threads ?? budget.Threads, 1, budget.Threads),
            TimeLimit = TimeLimits.NullIfEndless(request.TimeLimit),
            Iterations = request.Iterations ?? budget.Iterations,
        };
        var requestedTime = TimeLimits.Shorter(TimeLimits.NullIfEndless(request.SearchTime), settings.TimeLimit);
        var searchTime = TimeLimits.Shorter(requestedTime, timeLeft);

        var objective = request.Objective ?? caller.Objective;
        var instance = problem.Shop;
        var solvers = caller.Scope.Catalog.In(PluginRole.Solver);
        var solver = solvers.FirstOrDefault(solver =>
            solver.Id.Equals(request.Solver, StringComparison.OrdinalIgnoreCase)
            && solver.Info.Handles(objective, instance.Rules)
        );
        if (solver is null)
        {
            // The user did not name this solver, so the caller has failed, and its schedule so far is kept.
            var description = ShopRulesText.OfProblem(instance, objective);
            throw caller.Guard.Reject($"needs a solver '{request.Solver}' for {description}, and none is loaded");
        }

        return new SolverAssignment(solver, instance, objective, settings, searchTime)
        {
            Overrides = SubSolveOptions.Of(caller, solver, request.Options),
            CallersStart = problem.Start,
            IsDetached = request.Detached || caller.KeepsOwnRules,
        };
    }

    /// <summary>How long a search takes if the user sets no limit.</summary>
    public static TimeSpan DefaultSearchTime(Instance shop)
    {
        var seconds = DefaultSecondsPerOperation * shop.JobCount * shop.MachineCount;
        return TimeSpan.FromSeconds(Math.Clamp(seconds, LeastDefaultSeconds, MostDefaultSeconds));
    }
}
