namespace FlowShop.Hosting;

/// <summary>Reads shops, solves them and exports the results, with the plugins that were found. Thread-safe.</summary>
/// <remarks>
/// Register it with <c>AddFlowShop()</c>. What the caller can mend throws <see cref="InputException"/>, and a plugin's
/// failure throws <see cref="PluginException"/>.
/// </remarks>
public sealed partial class FlowShopEngine : IDisposable
{
    /// <summary>The name of the logger, the <c>ActivitySource</c> and the <c>Meter</c>.</summary>
    public const string TelemetryName = "FlowShop";

    private readonly EngineConfiguration _configuration;
    private readonly ISolvePipeline _pipeline;
    private readonly SolveQueue _queue;

    internal FlowShopEngine(EngineConfiguration configuration, ISolvePipeline pipeline, Telemetry telemetry)
    {
        _configuration = configuration;
        _pipeline = pipeline;
        _queue = new SolveQueue(configuration.Settings.MostRunningSolves, configuration.Settings.MostWaitingSolves);
        Plugins = [.. configuration.Catalog.Plugins.Select(plugin => plugin.Info)];
        telemetry.RecordEngineStart(configuration, _queue);
    }

    /// <summary>The plugins that were found, by role and then by id.</summary>
    public IReadOnlyList<PluginInfo> Plugins { get; }

    /// <summary>The names of the configured variants.</summary>
    public IReadOnlyList<string> Variants => [.. _configuration.Settings.Variants.Keys.Order(StringComparer.Ordinal)];

    /// <summary>Why any plugin was not loaded. Every result repeats these.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _configuration.Diagnostics;

    /// <summary>
    /// Every descriptor that the host and the plugins declare, by id. Asking creates each plugin once.
    /// </summary>
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => field ??= ListDescriptors();

    /// <summary>The id that a request gets for a role unless it chooses another.</summary>
    /// <returns>Null for a role whose plugin is not chosen, such as a bound.</returns>
    public string? DefaultFor(PluginRole role)
    {
        var configured = _configuration.Settings.Defaults.Parts.GetValueOrDefault(role);
        return configured?.Value.ToLowerInvariant() ?? Roles.Of(role).DefaultId;
    }

    /// <summary>Refuses what <see cref="Start"/> would, and says what a solve could call. It runs no solver.</summary>
    /// <param name="request">The request.</param>
    /// <param name="instance">The shop that it is for; null to check the request alone.</param>
    public RequestCheck Check(SolveRequest request, Instance? instance = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        var scope = new RequestScope(_configuration, request);
        request.RequireInRange(_configuration.SettingNames);
        var choice = ChooseObjectives(request);
        var solver = scope.Selection.PluginFor(PluginRole.Solver);
        scope.Catalog.RequireHandles(solver, choice, instance, RulesForSolver(instance, request));
        using var objectives = instance is null ? null : new ShopObjectives(scope, instance, choice);

        List<Plugin> reachable = [.. scope.Selection.ReachableFrom(solver), .. choice.Plugins];
        new UnusedChoices(scope, reachable).ReportForSolve(solver, choice.First.AsObjective);
        var uses = reachable.Select(plugin => scope.GuardOf(plugin).ToUse());
        return new RequestCheck([.. uses], scope.Selection.HasChosenPieces, scope.Diagnostics.ToList())
        {
            Objective = choice.First.AsObjective,
            ObjectiveIds = [choice.First.Id, .. choice.Then.Select(then => then.Id)],
            ConstraintIds = [.. choice.Constraints.Select(constraint => constraint.Id)],
            TrivialBound = objectives?.TrivialBound,
            WorstValue = objectives?.First.WorstCost is { } worst ? objectives.First.ToValue(worst) : null,
        };
    }

    /// <summary>Solves a shop. At the request's time limit it returns the best schedule so far.</summary>
    /// <exception cref="OperationCanceledException">
    /// The token was cancelled. To stop and keep the best schedule, use <see cref="Start"/>.
    /// </exception>
    public async Task<SolveResult> SolveAsync(
        Instance instance,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        var handle = Start(instance, request);
        using var stopOnCancellation = cancellationToken.Register(handle.Stop);

        var result = await handle.Completion.ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Checks the request, queues it and returns at once.</summary>
    /// <exception cref="BusyException">The queue is full, or the host is shutting down.</exception>
    public SolveHandle Start(Instance instance, SolveRequest? request = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        request ??= new SolveRequest();
        var scope = CreateScopeFor(instance, request);
        var assignment = SolverAssignment.ForRequest(scope, instance, request);
        var objectives = assignment.Objectives!;

        var handle = new SolveHandle(
            () => new SolverCall(scope, _pipeline, assignment, caller: null),
            _queue,
            objectives
        );
        try
        {
            _queue.Enqueue(handle);
            return handle;
        }
        catch (BusyException)
        {
            objectives.Dispose();
            throw;
        }
    }

    /// <summary>Gives the value of the caller's own schedule, beside the trivial bound, and analyzes it.</summary>
    /// <remarks>It takes the request's objectives, constraints and options.</remarks>
    public SolveResult Evaluate(
        Schedule schedule,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return Evaluate(schedule, request ?? new SolveRequest(), amend: result => result, cancellationToken);
    }

    /// <summary>Runs the instance analyzers, with no limit on their time.</summary>
    /// <remarks>It takes the request's objective and options.</remarks>
    public IReadOnlyList<Diagnostic> Analyze(
        Instance instance,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        request ??= new SolveRequest();
        var scope = CreateScopeFor(instance, request);
        using var objectives = new ShopObjectives(scope, instance, ChooseObjectives(request));
        AnalyzeToEnd(new AnalyzerDriver(scope, objectives), cancellationToken);
        return scope.Diagnostics.ToList();
    }

    /// <summary>Writes the times as a weighted sum of matchings, with the request's decomposer and options.</summary>
    public DecomposeResult Decompose(
        Instance instance,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        var scope = CreateScopeFor(instance, request ?? new SolveRequest());
        var guard = scope.GuardOf(PluginRole.Decomposer);
        var decomposition = DecompositionCheck.Decompose(guard, instance, cancellationToken);
        new UnusedChoices(scope, called: [guard.Plugin]).ReportForDecomposition();
        return new DecomposeResult(decomposition, guard.ToUse(), scope.Diagnostics.ToList());
    }

    /// <summary>Refuses new solves and stops those under way, which keep their best so far.</summary>
    /// <remarks>The program's services call this when they are disposed.</remarks>
    public void Dispose()
    {
        _configuration.IsDisposed = true;
        CloseAsync();
    }

    /// <inheritdoc cref="SolveQueue.CloseAsync"/>
    internal Task CloseAsync() => _queue.CloseAsync();

    /// <summary>The rules of the shop that the solver would get. Freezing jobs adds one to the user's.</summary>
    private static ShopRules RulesForSolver(Instance? shop, SolveRequest request)
    {
        if (shop is null)
        {
            return ShopRules.None;
        }

        var openShop = StartingOrder.Of(shop, request)?.OpenShop ?? shop;
        return openShop.Rules;
    }

    private static void AnalyzeToEnd(AnalyzerDriver driver, CancellationToken cancellation)
    {
        driver.RunRemaining(cancellation);
        cancellation.ThrowIfCancellationRequested();
        driver.PublishFindings();
    }

    /// <param name="schedule">The schedule.</param>
    /// <param name="request">The request.</param>
    /// <param name="amend">Changes the result before the analyzers see it.</param>
    /// <param name="cancellation">Ends the analysis.</param>
    private SolveResult Evaluate(
        Schedule schedule,
        SolveRequest request,
        Func<SolveResult, SolveResult> amend,
        CancellationToken cancellation
    )
    {
        PastOrder.Require(schedule);
        var scope = CreateScopeFor(schedule.Instance, request);
        using var objectives = new ShopObjectives(scope, schedule.Instance, ChooseObjectives(request));

        // The one order is all that there is to choose from, so if it is not allowed, nothing is.
        var result = objectives.CreateResult(schedule, objectives.TrivialBound) with
        {
            IsProvenInfeasible = true,
            Plugins = [.. scope.Called.Select(guard => guard.ToUse())],
        };
        result = amend(result);
        if (request.Analyze)
        {
            AnalyzeToEnd(new AnalyzerDriver(scope, objectives), cancellation);
            AnalyzeToEnd(new AnalyzerDriver(scope, objectives, result), cancellation);
        }

        return NotAllowedError.AddTo(result with { Diagnostics = scope.Diagnostics.ToList() });
    }

    private ObjectiveChoice ChooseObjectives(SolveRequest request) =>
        ObjectiveChoice.Of(request, _configuration.Catalog);

    private IReadOnlyList<DiagnosticDescriptor> ListDescriptors()
    {
        var distinct = _configuration.Catalog.AllDescriptors.DistinctBy(descriptor => descriptor.Id);
        return [.. distinct.OrderBy(descriptor => descriptor.Id, StringComparer.Ordinal)];
    }

    /// <summary>
    /// A scope whose diagnostics begin with those from loading the plugins and from reading the shop.
    /// </summary>
    private RequestScope CreateScopeFor(Instance instance, SolveRequest request)
    {
        var scope = new RequestScope(_configuration, request);
        scope.Diagnostics.AddRange(Diagnostics);
        scope.Diagnostics.AddRange(instance.Diagnostics);
        return scope;
    }
}
