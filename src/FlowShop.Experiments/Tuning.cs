namespace FlowShop.Experiments;

/// <summary>
/// Races candidates from an experiment's <see cref="Experiment.Space"/>, and tests the winner on instances that the
/// race never saw.
/// </summary>
/// <remarks>It is not thread-safe. It stores each run, and after a stop goes on from there.</remarks>
public sealed class Tuning
{
    /// <summary>What the winner is called, in the test and in <c>tuned.json</c>.</summary>
    public const string VariantName = "tuned";

    /// <summary>The baseline of an experiment that has no variant.</summary>
    private const string UntunedName = "untuned";

    private const int DefaultRuns = 1000;
    private const int MostRuns = 100_000;

    private readonly FlowShopEngine _engine;
    private readonly ComparisonOptions _options;
    private readonly ResultsFolder _folder;
    private readonly string _testFolder;
    private readonly SearchSpace _space;
    private readonly ResolvedExperiment _training;

    /// <summary>The test, but for the winner.</summary>
    private readonly Experiment _test;

    private Tuning(FlowShopEngine engine, Experiment experiment, string folder, ComparisonOptions options)
    {
        _engine = engine;
        _options = options;
        _folder = new ResultsFolder(folder, isOfRace: true);
        _testFolder = Path.Combine(folder, ResultsFolder.TestFolder);
        _space = new SearchSpace(engine, experiment);
        Runs = experiment.Runs ?? DefaultRuns;
        RequireValid(experiment);

        var comparison = experiment with
        {
            Space = [],
            Runs = null,
            Test = [],
            Variants = experiment.Variants.Count > 0 ? experiment.Variants : [new Variant(UntunedName, _space.Untuned)],
        };

        // A race goes by ranks, so its instances need no reference.
        var given = Resolve(comparison with { Reference = null, ReferenceColumn = null });
        var ofTest = comparison with { Instances = experiment.Test, Shops = [] };
        var split =
            experiment.Test.Count > 0
                ? InstanceSplit.AsGiven(given.Instances, Resolve(ofTest).Instances)
                : InstanceSplit.HoldBack(
                    given.Instances,
                    Verdicts.FewestInstances(given.Variants.Count, experiment.Alpha)
                );
        _space.RequireUsable([.. split.Training, .. split.Test]);

        _training = new ResolvedExperiment
        {
            Definition = given.Definition,
            Budget = given.Budget,
            Variants = [],
            Baseline = 0,
            Instances = split.Training,
            Diagnostics = [],
        };
        _test =
            experiment.Test.Count > 0
                ? ofTest
                : ofTest with
                {
                    Shops = split.Test.ConvertAll(instance => instance.Shop),
                };

        // A stand-in for the winner shows now whatever would stop the test.
        var test = PrepareTest(_space.Untuned);
        TestInstances = test.Instances;
        Diagnostics = [.. given.Diagnostics.Concat(test.Diagnostics).Where(IsKnownBeforeRace).Distinct()];
    }

    /// <summary>The most runs that the race spends.</summary>
    public int Runs { get; }

    /// <summary>The names of the instances that the race sees.</summary>
    public IReadOnlyList<string> Instances => [.. _training.Instances.Select(instance => instance.Name)];

    /// <summary>The names of the instances that judge the winner.</summary>
    public IReadOnlyList<string> TestInstances { get; }

    /// <summary>What is worth knowing before the first run.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Reads the instances, and checks the space and the test against them. It writes nothing.</summary>
    /// <exception cref="InputException">The experiment, an instance or the folder is wrong.</exception>
    public static Tuning Prepare(
        FlowShopEngine engine,
        Experiment experiment,
        string folder,
        ComparisonOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(engine);
        ArgumentNullException.ThrowIfNull(experiment);
        ArgumentNullException.ThrowIfNull(folder);
        options ??= new ComparisonOptions();
        options.RequireValid();
        ExperimentSettings.RequireValid(experiment);
        return new Tuning(engine, experiment, folder, options);
    }

    /// <summary>
    /// Races, tests the winner, and writes <c>race.csv</c>, <c>tuned.json</c>, <c>tuning.md</c> and <c>test/</c>.
    /// </summary>
    /// <param name="worker">As for <see cref="Comparison.RunAsync"/>.</param>
    /// <param name="progress">Told after each run: first of the race, and then afresh of the test.</param>
    /// <param name="cancellationToken">Drops the runs under way. Those that ended stay stored.</param>
    /// <exception cref="InputException">The folder is in use or full, no worker starts, or no run succeeds.</exception>
    public Task<TuningReport> RunAsync(
        WorkerCommand worker,
        IProgress<ComparisonProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(worker);
        return Task.Factory.StartNew(
            () => RaceAndTest(worker, progress, cancellationToken),
            cancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>The stand-in differs from a winner whose runs are stored, which is no news.</summary>
    private static bool IsKnownBeforeRace(Diagnostic diagnostic) =>
        diagnostic.Descriptor != ExperimentDiagnostics.StaleRuns;

    private void RequireValid(Experiment experiment)
    {
        var fewest = IteratedRace.FewestRuns(_space.Dimensions.Count);
        if (Runs < fewest || Runs > MostRuns)
        {
            var parameters = InvariantText.Count(_space.Dimensions.Count, "parameter");
            throw ExperimentErrors.Invalid($"'runs' is {Runs}. For {parameters}, give {fewest} to {MostRuns}.");
        }

        if (_options.Shard is not null)
        {
            throw ExperimentErrors.Invalid(
                "Each step of a race depends on the last, so it has no shards. Leave that out."
            );
        }

        if (VariantName.Equals(experiment.Baseline, StringComparison.OrdinalIgnoreCase))
        {
            throw ExperimentErrors.Invalid($"'{VariantName}' is tested against the baseline. Name another as that.");
        }

        if (File.Exists(Path.Combine(_folder.FullPath, ResultsFolder.SummaryJson)))
        {
            throw _folder.Error("The folder has a comparison's report, which would pass for this one's. Name another.");
        }

        _options.RequireCoresFor(experiment.Threads);
    }

    private ResolvedExperiment Resolve(Experiment experiment) =>
        ExperimentResolver.Resolve(_engine, experiment, _folder, _options);

    private Comparison PrepareTest(SolveRequest winner) =>
        Comparison.Prepare(
            _engine,
            _test with
            {
                Variants = [.. _test.Variants, new Variant(VariantName, winner)],
            },
            _testFolder,
            _options
        );

    private TuningReport RaceAndTest(
        WorkerCommand worker,
        IProgress<ComparisonProgress>? progress,
        CancellationToken cancellation
    )
    {
        using var folderLock = _folder.Lock(shard: null);
        var outcome = Race(worker, progress, cancellation);
        _folder.ReplaceFile(ResultsFolder.RaceCsv, stream => TuningFiles.WriteRace(stream, _space, outcome.Candidates));
        outcome.RequireSuccess();
        _folder.ReplaceFile(ResultsFolder.TunedJson, stream =>
            TuningFiles.WriteConfiguration(stream, _space, outcome.Winner, _folder.FullPath)
        );

        var test = PrepareTest(SearchSpace.RequestOf(outcome.Winner.Settings));
        test.RunAsync(worker, progress, cancellation).GetAwaiter().GetResult();

        var report = outcome.ToReport(_space, test.WriteReport(), _options);
        _folder.ReplaceFile(ResultsFolder.TuningMarkdown, stream => TuningFiles.WriteMarkdown(stream, report));
        return report;
    }

    private RaceOutcome Race(
        WorkerCommand worker,
        IProgress<ComparisonProgress>? progress,
        CancellationToken cancellation
    )
    {
        var meanEffort = _training.Instances.Average(instance => _training.Budget.EffortFor(instance.Shop));
        var tracker = new ProgressTracker(Runs, Runs * meanEffort, progress);
        using var log = new RunLogWriter(_folder);
        using var dispatcher = new RunDispatcher(
            worker,
            _options.WorkersFor(_training.Budget.Threads),
            log,
            tracker,
            cancellation
        );

        var trials = new TrialRunner(_training, _folder, _options, dispatcher, tracker);
        var sampler = new CandidateSampler(_space, new Random(_training.Seeds[0].GetHashCode()));
        var race = new IteratedRace(sampler, _space.Dimensions.Count, Runs, trials.Run);
        var winner = race.FindWinner();
        return new RaceOutcome(winner, sampler.All, race.FirstCandidates);
    }
}
