namespace FlowShop.Experiments;

/// <summary>
/// Which variants to compare, on what, and how to judge them. <see cref="Comparison.Prepare"/> validates it.
/// </summary>
/// <remarks>
/// Set at most one of <see cref="TimeLimit"/>, <see cref="TimeFactor"/> and <see cref="Iterations"/>. With none, a run
/// has one second.
/// </remarks>
public sealed record Experiment
{
    /// <summary>As the <see cref="Reference"/>, the best-known makespans of Taillard's instances.</summary>
    public const string TaillardReference = "taillard";

    /// <summary>The report's title.</summary>
    public string Name { get; init; } = "compare";

    /// <summary>Files, globs such as <c>data/**/*.txt</c>, and names or ranges such as <c>taillard:21-30</c>.</summary>
    public IReadOnlyList<string> Instances { get; init; } = [];

    /// <summary>Further instances that the program already has.</summary>
    public IReadOnlyList<Instance> Shops { get; init; } = [];

    /// <summary>What relative paths start from; the current folder if empty.</summary>
    public string BaseFolder { get; init; } = "";

    /// <summary>
    /// How the files are read, and which rules they get. Blocking, no waiting, skipped zeros and the first and last
    /// jobs hold for <see cref="Shops"/> too.
    /// </summary>
    public ReadOptions ReadOptions { get; init; } = new();

    /// <summary>What every variant minimizes.</summary>
    public Objective Objective { get; init; }

    /// <inheritdoc cref="SolveRequest.Minimize"/>
    public string? Minimize { get; init; }

    /// <inheritdoc cref="SolveRequest.Then"/>
    public IReadOnlyList<string> Then { get; init; } = [];

    /// <summary>The ids of the constraint plugins. A run that ends with no allowed order has failed.</summary>
    public IReadOnlyList<string> Constraints { get; init; } = [];

    /// <summary>Each variant runs on each instance with each of these.</summary>
    public IReadOnlyList<long> Seeds { get; init; } = [1];

    /// <summary>The time limit of each run.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The literature's <c>t</c>: a run has <c>n·m/2·t</c> milliseconds.</summary>
    public double? TimeFactor { get; init; }

    /// <summary>The iterations of each run. Its result then does not depend on the computer.</summary>
    public long? Iterations { get; init; }

    /// <summary>Under <see cref="Iterations"/>, the time after which a run counts as hung.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The threads of each run.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>What is compared.</summary>
    public IReadOnlyList<Variant> Variants { get; init; } = [];

    /// <summary>Plugins' options for every variant that does not set them itself, keyed <c>PLUGIN.OPTION</c>.</summary>
    public IDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>The name of the variant that the others are tested against; the first unless set.</summary>
    public string? Baseline { get; init; }

    /// <summary>
    /// A CSV file with a value for each instance, or <see cref="TaillardReference"/>. Without one, the reference is the
    /// best that any run found.
    /// </summary>
    public string? Reference { get; init; }

    /// <summary>The heading of the file's column of values, where it has several.</summary>
    public string? ReferenceColumn { get; init; }

    /// <summary>A mean difference within this many percent does not matter.</summary>
    public double Margin { get; init; } = 0.1;

    /// <summary>The chance of a false difference that is accepted, over all comparisons together.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>For <see cref="Tuning"/>: what it chooses.</summary>
    public IReadOnlyList<Parameter> Space { get; init; } = [];

    /// <summary>For <see cref="Tuning"/>: the most runs that its race may spend. The test's runs come on top.</summary>
    public int? Runs { get; init; }

    /// <summary>
    /// For <see cref="Tuning"/>: the instances that judge its result, written as <see cref="Instances"/> are. If there
    /// are none, it holds some of the others back.
    /// </summary>
    public IReadOnlyList<string> Test { get; init; } = [];

    /// <summary>Reads an experiment's JSON file. Its paths are relative to itself.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or has an unknown key or a value of the wrong form.
    /// </exception>
    public static Experiment Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ExperimentFile.Read(path);
    }

    /// <summary>What a solver must handle to be among those that a wildcard stands for.</summary>
    internal Objective ObjectiveForSolvers()
    {
        var member = Minimize is { } id ? Identifier.Parse<Objective>(id) : Objective;
        var asksForConstraint = ReadOptions is not { FirstJob: null, LastJob: null, DeadlineColumn: null };
        var needsGoal = Then.Count > 0 || Constraints.Count > 0 || asksForConstraint;
        return member is null || needsGoal ? Goal.OpenObjective : member.Value;
    }

    /// <summary>A variant's choices with what all variants share, but for the seed and the time limit.</summary>
    internal SolveRequest RequestFor(SolveRequest choices)
    {
        var options = new Dictionary<string, string>(Options, StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in choices.Options)
        {
            options[key] = value;
        }

        return choices with
        {
            Objective = Objective,
            Minimize = Minimize,
            Then = Then,
            Constraints = Constraints,
            Iterations = Iterations,
            Threads = Threads,
            Options = options,
            Analyze = false,
        };
    }

    /// <summary>The path of a file that the experiment names.</summary>
    /// <remarks>Backslashes count as slashes, so that an experiment written on Windows works elsewhere.</remarks>
    internal string PathOf(string file) => Path.Combine(BaseFolder, file.Replace('\\', '/'));
}
