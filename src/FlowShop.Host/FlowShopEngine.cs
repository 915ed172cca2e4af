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

    /// <summary>Refuses what <see cref="Start"/> would, and says what a solve could call. It runs no plugin.</summary>
    /// <param name="request">The request.</param>
    /// <param name="instance">The shop that it is for; null to check the request alone.</param>
    public RequestCheck Check(SolveRequest request, Instance? instance = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        var scope = new RequestScope(_configuration, request);
        request.RequireInRange(_configuration.SettingNames);

        var solver = scope.Selection.PluginFor(PluginRole.Solver);
        scope.Catalog.RequireHandles(solver, request.Objective, RulesForSolver(instance, request));
        instance?.RequireSuits(request.Objective);

        var reachable = scope.Selection.ReachableFrom(solver);
        new UnusedChoices(scope, reachable).ReportForSolve(solver, request.Objective);
        var uses = reachable.Select(plugin => scope.GuardOf(plugin).ToUse());
        return new RequestCheck([.. uses], scope.Selection.HasChosenPieces, scope.Diagnostics.ToList());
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

        var handle = new SolveHandle(() => new SolverCall(scope, _pipeline, assignment, caller: null), _queue);
        _queue.Enqueue(handle);
        return handle;
    }

    /// <summary>Gives the value of the caller's own schedule, beside the trivial bound, and analyzes it.</summary>
    /// <remarks>It takes the request's objective and options.</remarks>
    public SolveResult Evaluate(
        Schedule schedule,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(schedule);
        request ??= new SolveRequest();
        var instance = schedule.Instance;
        var scope = CreateScopeFor(instance, request);

        var result = new SolveResult(schedule, request.Objective, instance.TrivialBoundFor(request.Objective));
        if (request.Analyze)
        {
            AnalyzeToEnd(new AnalyzerDriver(scope, instance, request.Objective), cancellationToken);
            AnalyzeToEnd(new AnalyzerDriver(scope, instance, request.Objective, result), cancellationToken);
        }

        return result with
        {
            Diagnostics = scope.Diagnostics.ToList(),
        };
    }

    /// <summary>Evaluates a saved plan on a shop, for the plan's objective.</summary>
    /// <remarks>The result has a warning if its value is not the saved one.</remarks>
    public SolveResult EvaluatePlan(
        Instance instance,
        SavedPlan plan,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        request ??= new SolveRequest();
        var schedule = Schedule.FromNames(instance, plan.Sequence);
        var result = Evaluate(schedule, request with { Objective = plan.Objective }, cancellationToken);
        if (result.Value == plan.Value)
        {
            return result;
        }

        // The bag gives the warning its configured severity, and may drop it.
        var warnings = new DiagnosticBag(_configuration.Settings.Severities);
        warnings.Add(plan.WarnOfOtherValue(result.Value));
        return result with { Diagnostics = [.. warnings.ToList(), .. result.Diagnostics] };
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
        instance.RequireSuits(request.Objective);

        var scope = CreateScopeFor(instance, request);
        AnalyzeToEnd(new AnalyzerDriver(scope, instance, request.Objective), cancellationToken);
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
