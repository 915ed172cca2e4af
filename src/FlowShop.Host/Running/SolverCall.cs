namespace FlowShop.Hosting;

/// <summary>One call of one solver: the request's own, or one that a solver made.</summary>
internal sealed class SolverCall : ISolverHost, IDisposable
{
    /// <summary>A stack overflow would end the process, so solvers that call each other without end are stopped well before.</summary>
    private const int DeepestNesting = 16;

    private readonly HostParts _parts;
    private readonly long _seed;
    private readonly int _depth;
    private long _children;
    private PluginException? _rejection;

    private SolverCall(
        Run run,
        ISolvePipeline pipeline,
        Plugin solver,
        Instance instance,
        Objective objective,
        RunSettings settings,
        TimeSpan? searchTime,
        SolverCall? caller
    )
    {
        var isSameProblem = caller is not null && caller.Instance == instance && caller.Objective == objective;
        Incumbent = new Incumbent(instance, objective, isSameProblem ? caller!.Incumbent : null);
        Run = run;
        Pipeline = pipeline;
        Guard = run.Guard(solver);
        Instance = instance;
        Objective = objective;
        Settings = settings;
        Deadline = new Deadline(settings.TimeLimit, caller?.Deadline);
        Budget = new Budget(
            searchTime,
            Shorter(settings.TimeLimit, caller?.Budget.UntilCancelled),
            settings.Iterations,
            settings.Threads,
            Deadline.Token
        );
        _parts = new HostParts(this);
        _seed = settings.Seed;
        _depth = caller is null ? 0 : caller._depth + 1;
    }

    public Run Run { get; }

    public ISolvePipeline Pipeline { get; }

    public PluginGuard Guard { get; }

    /// <summary>What the solver orders, which lacks any frozen jobs.</summary>
    public Instance Instance { get; }

    /// <summary>Null unless this is the request's own call, and it starts from an order.</summary>
    public Replan? Replan { get; private init; }

    public Objective Objective { get; }

    public RunSettings Settings { get; }

    public Deadline Deadline { get; }

    public Budget Budget { get; }

    public Incumbent Incumbent { get; }

    public bool IsRoot => _depth == 0;

    public bool IsAnalyzed { get; private init; }

    public bool IsStopped { get; private set; }

    /// <summary>The first wrong thing that the solver reported.</summary>
    public PluginException? Rejection => _rejection;

    Parts ISolverHost.Parts => _parts;

    Schedule? ISolverHost.Best => Incumbent.Best?.Schedule;

    long ISolverHost.LowerBound => Incumbent.LowerBound;

    /// <summary>Checks the request now, and returns what starts its clock.</summary>
    public static Func<SolverCall> ForRequest(Run run, ISolvePipeline pipeline, Instance instance, SolveRequest request)
    {
        var (settings, objective) = (request.ToSettings(), request.Objective);
        var replan = Replan.Of(instance, request);
        var solver = run.Catalog.RequireHandles(
            run.Selection.Part(PluginRole.Solver),
            objective,
            (replan?.Open ?? instance).Rules
        );
        instance.RequireSuits(objective);
        if (replan?.Doubt is { } doubt)
        {
            run.Diagnostics.Add(doubt);
        }

        var isAnalyzed = request.Analyze && run.Catalog.In(PluginRole.Analyzer).Any();
        var timeLimit =
            isAnalyzed && settings.TimeLimit is { } limit ? limit - AnalysisStage.Reserve(limit) : settings.TimeLimit;

        // With no limit given: 10 ms an operation, but enough for a cold start, and short of 10 s with reading and output.
        var ownLimit = TimeSpan.FromSeconds(Math.Clamp(0.01 * instance.JobCount * instance.MachineCount, 1, 9));
        var searchTime = timeLimit ?? (settings.Iterations is null ? ownLimit : null);
        return () =>
        {
            var call = new SolverCall(
                run,
                pipeline,
                solver,
                replan?.Open ?? instance,
                objective,
                settings with
                {
                    TimeLimit = timeLimit,
                },
                searchTime,
                null
            )
            {
                IsAnalyzed = isAnalyzed,
                Replan = replan,
            };
            if (replan is not null)
            {
                call.Incumbent.Offer(replan.OpenOrder, null);
            }

            return call;
        };
    }

    public static string Describe(Objective objective, Instance instance) =>
        Identifier.Of(objective)
        + (instance.Rules == ShopRules.None ? "" : $" under {PluginCatalog.Name(instance.Rules)}");

    /// <summary>A schedule of the solver's, as the user knows the shop.</summary>
    public Schedule Complete(Schedule schedule) => Replan?.Complete(schedule) ?? schedule;

    public SolverCall ForChild(SubSolve request)
    {
        if (_depth == DeepestNesting)
        {
            throw new InvalidOperationException($"Solvers called each other {DeepestNesting} deep");
        }

        var settings = new RunSettings
        {
            Seed = Mix(_seed) + Interlocked.Increment(ref _children),
            Threads = Math.Clamp(request.Threads ?? Budget.Threads, 1, Budget.Threads),
            TimeLimit = Finite(request.TimeLimit),
            Iterations = request.Iterations ?? Budget.Iterations,
        };
        var searchTime = Shorter(Shorter(Finite(request.SearchTime), settings.TimeLimit), Budget.Remaining);
        var (objective, instance) = (request.Objective ?? Objective, request.Instance ?? Instance);

        // The user did not name this solver, so it is the caller's failure, and the schedule so far is kept.
        var solver = Run.Catalog.In(PluginRole.Solver)
            .FirstOrDefault(solver =>
                solver.Id.Equals(request.Solver, StringComparison.OrdinalIgnoreCase)
                && solver.Info.Handles(objective, instance.Rules)
            )
            ?? throw Guard.Reject(
                $"needs a solver '{request.Solver}' for {Describe(objective, instance)}, and none is loaded"
            );
        return new(Run, Pipeline, solver, instance, objective, settings, searchTime, this);
    }

    public Budget BudgetForPart(TimeSpan? time) =>
        new(
            Shorter(Finite(time), Budget.Remaining),
            Budget.UntilCancelled,
            Budget.Iterations,
            Budget.Threads,
            Deadline.Token
        );

    /// <summary>Runs the solver on this thread.</summary>
    public Solution? Solve() =>
        Guard.Call(
            (ISolver solver, PluginCall call) =>
            {
                try
                {
                    var solution = solver.Solve(
                        new SolverContext(
                            call,
                            this,
                            Instance,
                            Objective,
                            Budget,
                            new Random((int)Mix(_seed) & int.MaxValue)
                        )
                    );
                    return solution is null ? null : DetailsCheck.Freeze(solution, Guard);
                }
                finally
                {
                    _parts.Dispose();
                }
            },
            Deadline.Token
        );

    public void Stop()
    {
        IsStopped = true;
        Deadline.Cancel();
    }

    public bool Report(ReadOnlySpan<int> sequence)
    {
        if (Schedule.FindFault(Instance, sequence) is not { } fault)
        {
            return Incumbent.Offer(sequence, Guard.Plugin.Id);
        }

        // Not thrown: this may be a thread of the solver's own, where an exception would end the process.
        if (_rejection is null)
        {
            Interlocked.CompareExchange(ref _rejection, Guard.Reject($"gave a sequence that {fault}"), null);
            Deadline.Cancel();
        }

        return false;
    }

    public void ReportLowerBound(long cost) => Incumbent.Claim(Guard, cost);

    public void Dispose() => Deadline.Dispose();

    private static TimeSpan? Finite(TimeSpan? time) =>
        time == Timeout.InfiniteTimeSpan || time > SolveRequest.LongestTimeLimit ? null : time;

    private static TimeSpan? Shorter(TimeSpan? first, TimeSpan? second) =>
        first is null || second < first ? second : first;

    // SplitMix64's finaliser. System.Random's first draws are nearly linear in its seed, and users count their seeds 1, 2, 3.
    private static long Mix(long seed)
    {
        var bits = (ulong)seed + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }
}
