namespace FlowShop.Hosting;

/// <summary>What to solve for, with which plugins and within what limits.</summary>
/// <remarks>A plugin or an option that is not set comes from the variant, or else from the configuration.</remarks>
public sealed record SolveRequest
{
    /// <summary>The longest <see cref="TimeLimit"/>: 20 days, which is within what a thread can wait.</summary>
    public static TimeSpan LongestTimeLimit { get; } = TimeSpan.FromDays(20);

    /// <summary>The most <see cref="Threads"/>, since a solver may take memory for each.</summary>
    public static int MostThreads => 1024;

    /// <summary>What to minimize, unless <see cref="Minimize"/> is set.</summary>
    public Objective Objective { get; init; }

    /// <summary>What to minimize: any objective's id, or a weighted sum such as <c>makespan+30*late-jobs</c>.</summary>
    /// <remarks>An id is one of <see cref="Goal.BuiltInObjectives"/>, or a plugin's.</remarks>
    public string? Minimize { get; init; }

    /// <summary>Objectives that break ties, in their order, each written like <see cref="Minimize"/>.</summary>
    /// <remarks>The last tie goes to the makespan.</remarks>
    public IReadOnlyList<string> Then { get; init; } = [];

    /// <summary>
    /// The ids of the constraint plugins that the order must keep, beside the shop's own constraints.
    /// </summary>
    public IReadOnlyList<string> Constraints { get; init; } = [];

    /// <summary>An earlier order, by the jobs' names.</summary>
    /// <remarks>
    /// The result is never worse than it, unless the solver says that its answer is final. Names that the shop lacks
    /// are dropped, and new jobs start out last.
    /// </remarks>
    public IReadOnlyList<string>? StartFrom { get; init; }

    /// <summary>How many of the first jobs of <see cref="StartFrom"/> stay first, in their order.</summary>
    public int FrozenCount { get; init; }

    /// <summary>A job of <see cref="StartFrom"/> moves only if the objective gains more than this by it.</summary>
    /// <remarks>
    /// With 0, any gain will do, also one under <see cref="Then"/>. With null, jobs may also move for no gain; but for
    /// a shop with a past, null is 0. <see cref="FlowShopEngine.RequestFor"/> sets it to 0.
    /// </remarks>
    public decimal? LeastGain { get; init; }

    /// <summary>The name of a configured set of plugins and options.</summary>
    public string? Variant { get; init; }

    /// <summary>The solver's id.</summary>
    public string? Solver { get; init; }

    /// <summary>The decomposer's id.</summary>
    public string? Decomposer { get; init; }

    /// <summary>The estimator's id.</summary>
    public string? Estimator { get; init; }

    /// <summary>The grouping's id.</summary>
    public string? Grouping { get; init; }

    /// <summary>The LP backend's id.</summary>
    public string? LpBackend { get; init; }

    /// <summary>The id of the destruction, which chooses the jobs that a search takes out.</summary>
    public string? Destruction { get; init; }

    /// <summary>The id of the local search, which improves each order that a search makes.</summary>
    public string? LocalSearch { get; init; }

    /// <summary>The id of the acceptance, which says whether a search moves to a new order.</summary>
    public string? Acceptance { get; init; }

    /// <summary>Plugins' options, keyed <c>PLUGIN.OPTION</c>, with their values as texts.</summary>
    /// <remarks>
    /// An option that several plugins share can also be keyed <c>GROUP.OPTION</c>, which sets it for all of them. If
    /// both keys are given, the plugin's own wins.
    /// </remarks>
    public IDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>When to stop and take the best schedule so far.</summary>
    /// <remarks>
    /// With neither this nor <see cref="Iterations"/>, a search takes at most 9 s. To run until stopped, give
    /// <see cref="Timeout.InfiniteTimeSpan"/>, which stands for <see cref="LongestTimeLimit"/>.
    /// </remarks>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>A limit on work that does not depend on the computer. Each solver says what it counts.</summary>
    public long? Iterations { get; init; }

    /// <summary>The seed of every random choice, so that a solve can be repeated.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; as many as there are cores unless set.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to run the analyzers, which then get up to 4% of the time limit.</summary>
    public bool Analyze { get; init; } = true;

    /// <summary>The plugins and options that this request sets itself.</summary>
    internal Choices ToChoices()
    {
        var choices = new Choices();
        Choose(PluginRole.Solver, Solver);
        Choose(PluginRole.Decomposer, Decomposer);
        Choose(PluginRole.Estimator, Estimator);
        Choose(PluginRole.Grouping, Grouping);
        Choose(PluginRole.LpBackend, LpBackend);
        Choose(PluginRole.Destruction, Destruction);
        Choose(PluginRole.LocalSearch, LocalSearch);
        Choose(PluginRole.Acceptance, Acceptance);

        var options = Choices.NewOptionLayer();
        foreach (var (key, value) in Options)
        {
            options[key] = new(value, Origin: null);
        }

        choices.AddOptionLayer(options);
        return choices;

        void Choose(PluginRole role, string? id)
        {
            if (id is not null)
            {
                choices.Parts[role] = new(id, Origin: null);
            }
        }
    }

    /// <summary>The limits and the seed, with the defaults filled in.</summary>
    internal RunSettings ToSettings() =>
        new()
        {
            Seed = Seed,
            Threads = Threads ?? Environment.ProcessorCount,
            TimeLimit = FiniteTimeLimit(),
            Iterations = Iterations,
        };

    /// <exception cref="InputException">
    /// A limit or the number of frozen jobs is out of range.
    /// </exception>
    internal void RequireInRange(SettingNames names)
    {
        if (FindFault(names) is { } fault)
        {
            throw new InputException(HostDiagnostics.InvalidRequest, fault);
        }
    }

    private TimeSpan? FiniteTimeLimit() => TimeLimit == Timeout.InfiniteTimeSpan ? LongestTimeLimit : TimeLimit;

    private string? FindFault(SettingNames names)
    {
        var timeLimit = FiniteTimeLimit();
        if (timeLimit <= TimeSpan.Zero || timeLimit > LongestTimeLimit)
        {
            return $"The time limit is out of range. Give more than zero and at most {LongestTimeLimit.Days} days.";
        }

        if (Iterations < 1)
        {
            return $"The number of iterations is {Iterations}. Give 1 or more.";
        }

        if (Threads < 1 || Threads > MostThreads)
        {
            return $"The number of threads is {Threads}. Give 1 to {MostThreads}.";
        }

        if (LeastGain < 0)
        {
            return FormattableString.Invariant($"The least gain is {LeastGain}. Give 0 or more.");
        }

        if (StartFrom is null && LeastGain > 0)
        {
            return "A least gain needs an order that jobs could move from. "
                + $"Give one with {names.Name(RequestSetting.SavedPlan)} or {names.Name(RequestSetting.StartFrom)}.";
        }

        if (StartFrom is null && FrozenCount != 0)
        {
            return "Jobs can be frozen only in an order to start from. "
                + $"Give one with {names.Name(RequestSetting.SavedPlan)} or {names.Name(RequestSetting.StartFrom)}.";
        }

        if (StartFrom is not null && (FrozenCount < 0 || FrozenCount > StartFrom.Count))
        {
            return $"The number of frozen jobs is {FrozenCount}. "
                + $"Give 0 to {StartFrom.Count}, the length of the order to start from.";
        }

        return null;
    }
}
