namespace FlowShop.Hosting;

/// <summary>One call of one solver while it runs: its clock, its best schedule so far and its parts.</summary>
/// <remarks>
/// The calls of a request form a tree. The root is the request's own call, and a solver that calls another adds a
/// child. This class is the host's side of the solver's <see cref="SolverContext"/>, so the solver's threads may all
/// use it at once.
/// </remarks>
internal sealed class SolverCall : ISolverHost, IDisposable
{
    /// <summary>
    /// Stops solvers that call each other without end, well before a stack overflow ends the process.
    /// </summary>
    private const int DeepestNesting = 16;

    private readonly SolverAssignment _assignment;
    private readonly HostParts _parts;
    private readonly int _depth;
    private long _childCount;
    private PluginException? _rejection;

    /// <summary>Starts the call's clock. The caller is null for the request's own call.</summary>
    public SolverCall(RequestScope scope, ISolvePipeline pipeline, SolverAssignment assignment, SolverCall? caller)
    {
        _assignment = assignment;
        _depth = caller is null ? 0 : caller._depth + 1;
        _parts = new HostParts(this);
        Scope = scope;
        Pipeline = pipeline;

        var hasCallersProblem = caller is not null && caller.Instance == Instance && caller.Objective == Objective;
        Incumbent = new Incumbent(
            Instance,
            Objective,
            hasCallersProblem ? caller!.Incumbent : null,
            assignment.IsDetached
        );
        Guard = GuardOf(assignment.Solver);

        Deadline = new Deadline(Settings.TimeLimit, caller?.Deadline);
        var untilCancelled = TimeLimits.Shorter(Settings.TimeLimit, caller?.Budget.UntilCancelled);
        Budget = new Budget(
            assignment.SearchTime * assignment.ShareOfBudget,
            untilCancelled,
            ShareOf(Settings.Iterations, assignment.ShareOfBudget),
            Settings.Threads,
            Deadline.Token
        )
        {
            Counter = caller?.Budget.Counter ?? new IterationCounter(),
        };

        Start = FindStart(caller, hasCallersProblem);
        if (Start is not null && !KeepsOwnRules)
        {
            Incumbent.StartFrom(Start);
        }
    }

    public RequestScope Scope { get; }

    public ISolvePipeline Pipeline { get; }

    /// <summary>The guard of the solver.</summary>
    public PluginGuard Guard { get; }

    public Deadline Deadline { get; }

    public Budget Budget { get; }

    public Incumbent Incumbent { get; }

    /// <summary>
    /// The schedule to start from: the user's, or its caller's. Null if there is none.
    /// </summary>
    public VerifiedSchedule? Start { get; }

    /// <summary>The schedule that the call ends with; null until then.</summary>
    /// <remarks>It differs from the incumbent's best if it is final, or costs the same.</remarks>
    public VerifiedSchedule? Answer { get; set; }

    /// <inheritdoc cref="SolverAssignment.Overrides"/>
    public Choices Overrides => _assignment.Overrides;

    /// <summary>The jobs that the solver orders. Frozen jobs are not among them.</summary>
    public Instance Instance => _assignment.Instance;

    public Objective Objective => _assignment.Objective;

    public RunSettings Settings => _assignment.Settings;

    /// <inheritdoc cref="SolverAssignment.StartingOrder"/>
    public StartingOrder? StartingOrder => _assignment.StartingOrder;

    /// <inheritdoc cref="SolverAssignment.Objectives"/>
    public ShopObjectives? Objectives => _assignment.Objectives;

    /// <inheritdoc cref="SolverAssignment.LeastGain"/>
    public decimal? LeastGain => _assignment.LeastGain;

    /// <summary>The whole search time; null if the search has no end in time.</summary>
    public TimeSpan? SearchTime => _assignment.SearchTime;

    /// <summary>What is left of the whole search time, with any share that was kept for ties.</summary>
    public TimeSpan? SearchTimeLeft =>
        _assignment.SearchTime is { } time ? TimeSpan.FromTicks(Math.Max(0, (time - Budget.Elapsed).Ticks)) : null;

    /// <summary>How the call has ended, if its solver returns now.</summary>
    public Ending EndingNow
    {
        get
        {
            if (IsStopped)
            {
                return Ending.Stopped;
            }

            return Deadline.HasPassed ? Ending.TimeLimit : Ending.Completed;
        }
    }

    /// <inheritdoc cref="SolverAssignment.IsAnalyzed"/>
    public bool IsAnalyzed => _assignment.IsAnalyzed;

    public bool KeepsOwnRules => _assignment.Solver.Info.KeepsOwnRules;

    /// <summary>Whether this is the request's own call.</summary>
    public bool IsRoot => _depth == 0;

    /// <summary>Whether <see cref="Stop"/> was called. Reaching the time limit does not count.</summary>
    public bool IsStopped { get; private set; }

    /// <summary>The failure for the first invalid sequence that the solver reported, if there was one.</summary>
    public PluginException? Rejection => _rejection;

    Parts ISolverHost.Parts => _parts;

    Schedule? ISolverHost.Best => Incumbent.Best?.Schedule;

    Schedule? ISolverHost.Start => Start?.Schedule;

    long ISolverHost.LowerBound => Incumbent.LowerBound;

    /// <summary>Turns a schedule of <see cref="Instance"/> into one of the user's whole shop.</summary>
    /// <remarks>
    /// That shop has no goal, whose plugins do not outlast the request. It is for the request's own call.
    /// </remarks>
    public Schedule ToUsersSchedule(Schedule schedule)
    {
        var whole = StartingOrder?.WithFrozenJobs(schedule) ?? schedule;
        return whole.Instance.Goal is null ? whole : new Schedule(Objectives!.Shop, whole.Sequence.AsSpan());
    }

    /// <summary>The guard for a plugin in this call, with any options that the solvers above it have set.</summary>
    public PluginGuard GuardOf(Plugin plugin) =>
        Scope.GuardOf(plugin).ForCall(OptionKeys.ChosenValues(plugin, Overrides));

    /// <summary>The call that this solver makes on another. Its clock runs from now.</summary>
    public SolverCall CreateChild(SubSolve request, SubProblem problem) =>
        CreateChild(request, problem, Budget.Remaining);

    /// <summary>
    /// A call that the host makes once this solver has ended, which may use the time that was kept for it.
    /// </summary>
    public SolverCall CreateLaterChild(SubSolve request) =>
        CreateChild(request, new SubProblem(request, Instance), SearchTimeLeft);

    /// <summary>A budget for a bound or a grouping: the given time, but no more than this call has left.</summary>
    public Budget BudgetForPart(TimeSpan? time)
    {
        var searchTime = TimeLimits.Shorter(TimeLimits.NullIfEndless(time), Budget.Remaining);
        return new Budget(searchTime, Budget.UntilCancelled, Budget.Iterations, Budget.Threads, Deadline.Token);
    }

    /// <summary>Runs the solver on this thread. What it returns is not yet verified.</summary>
    public Solution? Solve() => Guard.Call<ISolver, Solution?>(SolveWith, Deadline.Token);

    /// <summary>Ends the call early, at the user's wish or as the host shuts down.</summary>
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

        // The failure is kept, not thrown: on a thread of the solver's own, an exception would end the process.
        if (_rejection is null)
        {
            Interlocked.CompareExchange(ref _rejection, Guard.Reject($"gave a sequence that {fault}"), comparand: null);
            Deadline.Cancel();
        }

        return false;
    }

    public void ReportLowerBound(long cost) => Incumbent.ClaimBound(Guard, cost);

    public void Dispose() => Deadline.Dispose();

    private static long? ShareOf(long? iterations, double share) =>
        iterations is { } all && share < 1 ? (long)Math.Ceiling(all * share) : iterations;

    private SolverCall CreateChild(SubSolve request, SubProblem problem, TimeSpan? timeLeft)
    {
        if (_depth == DeepestNesting)
        {
            throw new InvalidOperationException($"Solvers called each other {DeepestNesting} deep");
        }

        var seed = Seeds.ForSubSolve(Settings.Seed, Interlocked.Increment(ref _childCount));
        var assignment = SolverAssignment.ForSubSolve(this, request, problem, seed, timeLeft);
        return new SolverCall(Scope, Pipeline, assignment, caller: this);
    }

    private VerifiedSchedule? FindStart(SolverCall? caller, bool hasCallersProblem)
    {
        if ((StartingOrder?.OrderOfOpenJobs() ?? _assignment.CallersStart) is not { } order)
        {
            return hasCallersProblem ? caller!.Incumbent.Best : null;
        }

        var schedule = new Schedule(Instance, order);
        return new VerifiedSchedule(schedule, schedule.Cost(Objective), FoundBy: caller?.Guard.Plugin.Id);
    }

    private Solution? SolveWith(ISolver solver, PluginCall call)
    {
        try
        {
            BoundCheck.ClaimBoundsOfObjectives(this);
            var random = Seeds.CreateRandom(Settings.Seed);
            var solution = solver.Solve(new SolverContext(call, this, Instance, Objective, Budget, random));
            return solution is null ? null : DetailsCheck.WithCopiedDetails(solution, Guard);
        }
        finally
        {
            _parts.Dispose();
        }
    }
}
