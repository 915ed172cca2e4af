namespace FlowShop.Hosting;

/// <summary>What to solve for, with which plugins and within what limits. Whatever is not set comes from the variant, then the configuration.</summary>
public sealed record SolveRequest
{
    /// <summary>The longest <see cref="TimeLimit"/>: 20 days, which is within what a thread can wait.</summary>
    public static TimeSpan LongestTimeLimit { get; } = TimeSpan.FromDays(20);

    /// <summary>The most <see cref="Threads"/>, since a solver may take memory for each.</summary>
    public static int MostThreads => 1024;

    /// <summary>What to make small.</summary>
    public Objective Objective { get; init; }

    /// <summary>An earlier order, by the jobs' names. The result is never worse than it. Names that the shop lacks are dropped, and new jobs start out last.</summary>
    public IReadOnlyList<string>? StartFrom { get; init; }

    /// <summary>How many of the first jobs of <see cref="StartFrom"/> stay first, in their order.</summary>
    public int FrozenCount { get; init; }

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

    /// <summary>Plugins' options, keyed <c>PLUGIN.OPTION</c>, with values as on the command line.</summary>
    public IDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>When to stop and take the best so far. With neither this nor <see cref="Iterations"/>, a search takes at most 9 s.</summary>
    /// <remarks><see cref="Timeout.InfiniteTimeSpan"/> stands for <see cref="LongestTimeLimit"/>, to run until stopped.</remarks>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>A limit on work that does not depend on the machine. Each solver says what it counts.</summary>
    public long? Iterations { get; init; }

    /// <summary>Where all randomness starts.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; as many as there are cores unless set.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to run the analyzers, which then get up to 4% of the time limit.</summary>
    public bool Analyze { get; init; } = true;

    internal Choices ToChoices()
    {
        var choices = new Choices();
        (PluginRole, string?)[] parts =
        [
            (PluginRole.Solver, Solver),
            (PluginRole.Decomposer, Decomposer),
            (PluginRole.Estimator, Estimator),
            (PluginRole.Grouping, Grouping),
            (PluginRole.LpBackend, LpBackend),
        ];
        foreach (var (role, id) in parts)
        {
            if (id is not null)
            {
                choices.Parts[role] = new(id, null);
            }
        }

        var options = Choices.NewOptionLayer();
        foreach (var (key, value) in Options)
        {
            options[key] = new(value, null);
        }

        choices.AddOptionLayer(options);
        return choices;
    }

    internal RunSettings ToSettings()
    {
        var timeLimit = TimeLimit == Timeout.InfiniteTimeSpan ? LongestTimeLimit : TimeLimit;
        var fault =
            !Enum.IsDefined(Objective)
                ? $"There is no objective {Objective}. Use a member of {nameof(FlowShop.Objective)}."
            : timeLimit <= TimeSpan.Zero || timeLimit > LongestTimeLimit
                ? $"The time limit is out of range. Give more than zero and at most {LongestTimeLimit.Days} days."
            : Iterations < 1 ? $"The number of iterations is {Iterations}. Give 1 or more."
            : Threads < 1 || Threads > MostThreads ? $"The number of threads is {Threads}. Give 1 to {MostThreads}."
            : FrozenCount != 0 && StartFrom is null
                ? "Jobs can be frozen only in an order to start from. Give one with --plan or --sequence."
            : FrozenCount < 0 || FrozenCount > StartFrom?.Count
                ? $"The number of frozen jobs is {FrozenCount}. Give 0 to {StartFrom!.Count}, the length of the order to start from."
            : null;
        return fault is not null
            ? throw new InputException(HostDiagnostics.InvalidRequest, fault)
            : new RunSettings
            {
                Seed = Seed,
                Threads = Threads ?? Environment.ProcessorCount,
                TimeLimit = timeLimit,
                Iterations = Iterations,
            };
    }
}
