namespace FlowShop.Hosting;

/// <summary>Reads shops and solves them with the discovered plugins. Register it with <c>AddFlowShop()</c>. Thread-safe.</summary>
/// <remarks>What the caller can mend throws <see cref="InputException"/>; a plugin's failure throws <see cref="PluginException"/>.</remarks>
public sealed class FlowShopEngine : IDisposable
{
    /// <summary>The name of the logger, the <c>ActivitySource</c> and the <c>Meter</c>.</summary>
    public const string TelemetryName = "FlowShop";

    private readonly Admission _admission;
    private readonly Setup _setup;
    private readonly ISolvePipeline _pipeline;

    internal FlowShopEngine(Setup setup, ISolvePipeline pipeline, Telemetry telemetry)
    {
        _admission = new Admission(setup.Settings.RunningSolves, setup.Settings.WaitingSolves);
        telemetry.Started(setup, _admission);
        _setup = setup;
        _pipeline = pipeline;
        Plugins = [.. setup.Catalog.Plugins.Select(plugin => plugin.Info)];
    }

    /// <summary>The plugins that were found, by role and then by id.</summary>
    public IReadOnlyList<PluginInfo> Plugins { get; }

    /// <summary>The names of the configured variants.</summary>
    public IReadOnlyList<string> Variants => [.. _setup.Settings.Variants.Keys.Order(StringComparer.Ordinal)];

    /// <summary>Why any plugin was not loaded. Every result repeats these.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _setup.Diagnostics;

    /// <summary>Every kind of diagnostic that the host and the plugins declare. Asking creates each plugin once.</summary>
    public IReadOnlyList<DiagnosticDescriptor> Descriptors =>
        field ??= [
            .. _setup
                .Descriptors.DistinctBy(descriptor => descriptor.Id)
                .OrderBy(descriptor => descriptor.Id, StringComparer.Ordinal),
        ];

    /// <summary>The id that a request gets for a role unless it chooses another; null for a role that is not chosen.</summary>
    public string? DefaultFor(PluginRole role) =>
        _setup.Settings.Defaults.Parts.GetValueOrDefault(role)?.Value.ToLowerInvariant() ?? Roles.Of(role).DefaultId;

    /// <summary>Reads a file, or a name such as <c>taillard:21</c>.</summary>
    public Instance Read(string input, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        return new InputReader(_setup, options ?? new(), cancellationToken).Read(input);
    }

    /// <summary>Reads a stream to its end. The name stands for it in messages.</summary>
    public Instance ReadStream(
        Stream content,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        return new InputReader(_setup, options ?? new(), cancellationToken).Read(content, name);
    }

    /// <summary>Reads as <see cref="Read"/> does, and also gives the saved plan if the input is one.</summary>
    /// <remarks>The input is opened once. <see cref="SavedPlan.ApplyRules"/> is left to the caller.</remarks>
    /// <exception cref="InputException">The shop cannot be read, or the input is a damaged plan.</exception>
    public ShopAndPlan ReadWithPlan(
        string input,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        return new InputReader(_setup, options ?? new(), cancellationToken).ReadWithPlan(input);
    }

    /// <summary>Reads as <see cref="ReadStream"/> does, and also gives the saved plan if the stream holds one.</summary>
    /// <remarks>The stream is read once. <see cref="SavedPlan.ApplyRules"/> is left to the caller.</remarks>
    /// <exception cref="InputException">The shop cannot be read, or the input is a damaged plan.</exception>
    public ShopAndPlan ReadStreamWithPlan(
        Stream content,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        return new InputReader(_setup, options ?? new(), cancellationToken).ReadWithPlan(content, name);
    }

    /// <summary>Refuses what <see cref="Start"/> would refuse, and says what a solve could call. It runs no plugin.</summary>
    /// <param name="request">The request.</param>
    /// <param name="instance">The shop that it is for; null to check the request alone.</param>
    public RequestCheck Check(SolveRequest request, Instance? instance = null)
    {
        ArgumentNullException.ThrowIfNull(request);
        var run = new Run(_setup, new Selection(_setup, request.ToChoices(), request.Variant), []);
        _ = request.ToSettings();
        var solver = run.Catalog.RequireHandles(
            run.Selection.Part(PluginRole.Solver),
            request.Objective,
            (instance is null ? null : Replan.Of(instance, request)?.Open ?? instance)?.Rules ?? ShopRules.None
        );
        instance?.RequireSuits(request.Objective);
        var reachable = run.Selection.ReachableFrom(solver);
        UnusedChoices.Report(run, solver, request.Objective, reachable);
        return new RequestCheck([.. reachable.Select(plugin => run.Guard(plugin).ToUse())], run.Diagnostics.ToList());
    }

    /// <summary>Solves a shop. At the request's time limit it returns the best schedule so far.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled. To stop and keep the best, use <see cref="Start"/>.</exception>
    public async Task<SolveResult> SolveAsync(
        Instance instance,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        var handle = Start(instance, request);
        using var stop = cancellationToken.Register(handle.Stop);
        var result = await handle.Completion.ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Checks the request, queues it and returns at once.</summary>
    /// <exception cref="BusyException">The queue is full, or the host is shutting down.</exception>
    public SolveHandle Start(Instance instance, SolveRequest? request = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        request ??= new();
        var handle = new SolveHandle(
            SolverCall.ForRequest(NewRun(instance, request), _pipeline, instance, request),
            _admission
        );
        _admission.Enter(handle);
        return handle;
    }

    /// <summary>Gives the value of a schedule that the caller already has, beside the trivial bound, and analyzes it. It takes the request's objective and options.</summary>
    public SolveResult Evaluate(
        Schedule schedule,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(schedule);
        request ??= new();
        var (instance, run) = (schedule.Instance, NewRun(schedule.Instance, request));
        var result = new SolveResult(schedule, request.Objective, instance.TrivialBoundFor(request.Objective));
        if (request.Analyze)
        {
            RunToEnd(new AnalyzerDriver(run, instance, request.Objective), cancellationToken);
            RunToEnd(new AnalyzerDriver(run, instance, request.Objective, result), cancellationToken);
        }

        return result with
        {
            Diagnostics = run.Diagnostics.ToList(),
        };
    }

    /// <summary>Evaluates a saved plan on a shop, for the plan's objective, with a warning if its value is not the saved one.</summary>
    public SolveResult EvaluatePlan(
        Instance instance,
        SavedPlan plan,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var result = Evaluate(
            Schedule.FromNames(instance, plan.Sequence),
            (request ?? new()) with
            {
                Objective = plan.Objective,
            },
            cancellationToken
        );
        var diagnostics = new Run(
            _setup,
            new Selection(_setup, new Choices()),
            result.Value == plan.Value
                ? []
                :
                [
                    new(
                        InputDiagnostics.PlanDiffers,
                        FormattableString.Invariant(
                            $"The plan was saved with a value of {plan.Value}, and its order now gives {result.Value}. The shop or the plan has changed; solve it again."
                        ),
                        new Location { File = plan.Path }
                    ),
                ]
        ).Diagnostics;
        return result with { Diagnostics = [.. diagnostics.ToList(), .. result.Diagnostics] };
    }

    /// <summary>The exporter for a file's name, or for an extension such as <c>.html</c>.</summary>
    /// <exception cref="InputException">There is none, or it does not handle these rules.</exception>
    public PluginInfo ExporterFor(string name, ShopRules rules = ShopRules.None)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _setup.Catalog.ExporterFor(name, rules).Info;
    }

    /// <summary>Writes a result in the format that a name's extension picks, and returns what the exporter had to say. It takes the request's options.</summary>
    public IReadOnlyList<Diagnostic> Export(
        SolveResult result,
        Stream output,
        string name,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(name);
        var run = new Run(_setup, new Selection(_setup, (request ?? new()).ToChoices(), request?.Variant), []);
        run.Guard(_setup.Catalog.ExporterFor(name, result.Schedule.Instance.Rules))
            .Call(
                (IExporter exporter, PluginCall call) =>
                {
                    exporter.Export(new ExporterContext(call, result, output));
                    return true;
                },
                cancellationToken
            );
        return run.Diagnostics.ToList();
    }

    /// <summary>Runs the instance analyzers, with no limit on their time. It takes the request's objective and options.</summary>
    public IReadOnlyList<Diagnostic> Analyze(
        Instance instance,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        request ??= new();
        instance.RequireSuits(request.Objective);
        var run = NewRun(instance, request);
        RunToEnd(new AnalyzerDriver(run, instance, request.Objective), cancellationToken);
        return run.Diagnostics.ToList();
    }

    /// <summary>Writes the times as a weighted sum of matchings, with the request's decomposer and options.</summary>
    public DecomposeResult Decompose(
        Instance instance,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        var run = NewRun(instance, request ?? new());
        var guard = run.Guard(PluginRole.Decomposer);
        return new DecomposeResult(
            DecompositionCheck.Decompose(guard, instance, cancellationToken),
            guard.ToUse(),
            run.Diagnostics.ToList()
        );
    }

    /// <summary>Refuses new solves and stops those under way, which keep their best so far. The program's services call this.</summary>
    public void Dispose()
    {
        _setup.IsDisposed = true;
        CloseAsync();
    }

    internal Task CloseAsync() => _admission.CloseAsync();

    private static void RunToEnd(AnalyzerDriver driver, CancellationToken cancellation)
    {
        driver.RunAll(cancellation);
        cancellation.ThrowIfCancellationRequested();
        driver.Publish();
    }

    private Run NewRun(Instance instance, SolveRequest request) =>
        new(
            _setup,
            new Selection(_setup, request.ToChoices(), request.Variant),
            [.. Diagnostics, .. instance.Diagnostics]
        );
}
