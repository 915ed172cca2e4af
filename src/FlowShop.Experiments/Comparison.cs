namespace FlowShop.Experiments;

/// <summary>A valid experiment and its folder. Prepare it, do its missing runs, and write its report.</summary>
/// <remarks>It is not thread-safe, but any number of processes may share the folder.</remarks>
public sealed class Comparison
{
    /// <summary>Slurm's default <c>MaxArraySize</c> of 1001 allows no task with a higher number.</summary>
    public const int MostSlurmTasks = 1000;

    private readonly ResolvedExperiment _experiment;
    private readonly ResultsFolder _folder;
    private readonly ComparisonOptions _options;
    private readonly RunLogReader _logReader;

    /// <summary>The runs that this process answers for: those of its shard, or else all.</summary>
    private readonly List<RunKey> _ownRuns;

    private StoredRuns _stored;

    private Comparison(ResolvedExperiment experiment, ResultsFolder folder, ComparisonOptions options)
    {
        _experiment = experiment;
        _folder = folder;
        _options = options;
        _logReader = new RunLogReader(folder);
        _ownRuns = [.. options.Shard is { } shard ? experiment.RunsOf(shard) : experiment.AllRuns()];
        _stored = ReadStoredRuns();
    }

    /// <summary>The variants' names, with each grid written out.</summary>
    public IReadOnlyList<string> Variants => [.. _experiment.Variants.Select(variant => variant.Name)];

    /// <summary>The instances' names.</summary>
    public IReadOnlyList<string> Instances => [.. _experiment.Instances.Select(instance => instance.Name)];

    /// <summary>What each run may spend, in words.</summary>
    public string Budget => _experiment.Budget.Describe();

    /// <summary>The number of runs, stored or not. With a shard, only its runs count.</summary>
    public int Runs => _ownRuns.Count;

    /// <summary>How many of the <see cref="Runs"/> are still to do.</summary>
    public int MissingRuns => _ownRuns.Count(IsMissing);

    /// <summary>Whether every run of every shard is stored.</summary>
    public bool IsComplete => _stored.IsComplete;

    /// <summary>How many runs go on at once.</summary>
    public int Workers => _options.WorkersFor(_experiment.Budget.Threads);

    /// <summary>How long the missing runs take if each uses its whole budget.</summary>
    /// <remarks>Under iterations it comes from the stored runs, and is null until each variant has one.</remarks>
    public TimeSpan? Estimate =>
        new DurationEstimator(_experiment, _stored).Estimate(_ownRuns.Where(IsMissing), Workers);

    /// <summary>
    /// What is worth knowing before the first run, such as a part that is never called or stored runs that are out of
    /// date.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics => [.. _experiment.Diagnostics, .. _stored.Diagnostics];

    /// <summary>
    /// Reads the instances, checks every variant against them, and looks at what the folder holds. It writes nothing.
    /// </summary>
    /// <exception cref="InputException">The experiment, an instance or the folder is wrong.</exception>
    public static Comparison Prepare(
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
        ExperimentSettings.RequireNoTuning(experiment);

        var results = new ResultsFolder(folder);
        var resolved = ExperimentResolver.Resolve(engine, experiment, results, options);
        return new Comparison(resolved, results, options);
    }

    /// <summary>
    /// Refuses runs that would need more threads than this machine has cores. <see cref="RunAsync"/> does so too.
    /// </summary>
    /// <exception cref="InputException">The workers together have more threads than there are cores.</exception>
    public void RequireCores() => _options.RequireCoresFor(_experiment.Budget.Threads);

    /// <summary>
    /// Does the missing runs in worker processes, and stores each as it ends. No worker is left when the task ends.
    /// </summary>
    /// <param name="worker">
    /// The command that reaches <see cref="ExperimentWorker.Run"/> with the same plugins and configuration.
    /// </param>
    /// <param name="progress">Told after each run.</param>
    /// <param name="cancellationToken">Drops the runs under way. Those that ended stay stored.</param>
    /// <exception cref="InputException">The folder is in use or full, or no worker starts.</exception>
    public Task RunAsync(
        WorkerCommand worker,
        IProgress<ComparisonProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(worker);
        return Task.Factory.StartNew(
            () => DoMissingRuns(worker, progress, cancellationToken),
            cancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>
    /// Judges the instances whose runs are all stored, and writes <c>report.html</c>, <c>summary.json</c>,
    /// <c>summary.md</c>, <c>runs.csv</c> and the folder <c>for-paper</c>.
    /// </summary>
    /// <exception cref="InputException">No run is stored, or a file cannot be written.</exception>
    public ComparisonReport WriteReport()
    {
        _stored = ReadStoredRuns();
        if (_stored.IsEmpty)
        {
            throw _folder.Error(
                "The folder has no run of this experiment as it now stands, so there is nothing to report. "
                    + "Check the folder's name and the budget, or run the experiment."
            );
        }

        var scores = new InstanceScores(_experiment, _stored);
        var report = new ReportBuilder(_experiment, _stored, scores, _options).Build();

        _folder.ReplaceFile(ResultsFolder.RunsCsv, stream => RunsCsv.Write(stream, _experiment, _stored, scores));
        _folder.ReplaceFile(ResultsFolder.SummaryJson, stream => SummaryJson.Write(stream, report));
        _folder.ReplaceFile(ResultsFolder.SummaryMarkdown, stream => SummaryMarkdown.Write(stream, report));
        _folder.ReplaceFile(ResultsFolder.ReportPage, stream => ReportPage.Write(stream, report));
        PaperFiles.Write(_folder, report);
        return report;
    }

    /// <summary>
    /// Writes a script for <c>sbatch</c>: a job array in which each task runs one shard, and the last to end writes
    /// the report.
    /// </summary>
    /// <param name="command">
    /// What runs this experiment from the current folder on one worker. The script adds <c>--shard I/N</c>.
    /// </param>
    /// <param name="tasks">
    /// How many tasks. There are never more than instances × seeds, or <see cref="MostSlurmTasks"/>.
    /// </param>
    /// <returns>The script's path.</returns>
    public string WriteSlurmScript(IReadOnlyList<string> command, int tasks)
    {
        ArgumentNullException.ThrowIfNull(command);
        new Shard(Number: 1, Count: tasks).RequireValid();

        var tasksWithWork = Math.Min(Math.Min(tasks, MostSlurmTasks), _experiment.RoundCount);
        return SlurmScript.Write(_experiment, _stored, _folder, command, tasksWithWork);
    }

    private bool IsMissing(RunKey run) => _options.WantsRunFor(_stored[run]);

    private void DoMissingRuns(
        WorkerCommand worker,
        IProgress<ComparisonProgress>? progress,
        CancellationToken cancellation
    )
    {
        if (MissingRuns == 0)
        {
            return;
        }

        RequireCores();
        using var folderLock = _folder.Lock(_options.Shard);

        // Another process may have done some of the runs since the folder was last read.
        _stored = ReadStoredRuns();

        using var log = new RunLogWriter(_folder);
        try
        {
            var runs = _ownRuns.FindAll(IsMissing);
            var tracker = new ProgressTracker(runs.Count, runs.Sum(_experiment.EffortOf), progress);
            using var dispatcher = new RunDispatcher(worker, Workers, log, tracker, cancellation);
            dispatcher.Run(_experiment, runs);
        }
        finally
        {
            _stored = ReadStoredRuns();
        }
    }

    private StoredRuns ReadStoredRuns() => new(_experiment, _logReader.Read(), _options.ReuseOtherBuilds);
}
