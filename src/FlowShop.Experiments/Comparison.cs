namespace FlowShop.Experiments;

/// <summary>A valid experiment and its folder: prepare, run, report. Not thread-safe, but any number of processes may share the folder.</summary>
public sealed class Comparison
{
    private readonly Plan _plan;
    private readonly ResultsFolder _folder;
    private readonly ComparisonOptions _options;
    private readonly RunStore _store;
    private readonly List<Trial> _share;
    private Ledger _ledger;

    private Comparison(Plan plan, ResultsFolder folder, ComparisonOptions options)
    {
        (_plan, _folder, _options) = (plan, folder, options);
        _store = new RunStore(folder);
        _share = [.. plan.Trials(options.Shard)];
        _ledger = ReadLedger();
    }

    /// <summary>The variants' names, with each grid written out.</summary>
    public IReadOnlyList<string> Variants => [.. _plan.Variants.Select(variant => variant.Name)];

    /// <summary>The instances' names.</summary>
    public IReadOnlyList<string> Instances => [.. _plan.Instances.Select(instance => instance.Name)];

    /// <summary>What each run may spend, in words.</summary>
    public string Budget => _plan.Budget;

    /// <summary>The runs of this share, stored or not.</summary>
    public int Runs => _share.Count;

    /// <summary>How many of them are still to do.</summary>
    public int MissingRuns => Missing.Count();

    /// <summary>Whether every run of every share is stored.</summary>
    public bool IsComplete => _ledger.IsComplete;

    /// <summary>How many runs go on at once.</summary>
    public int Workers => _options.Workers ?? Math.Max(1, Environment.ProcessorCount / _plan.Experiment.Threads);

    /// <summary>How long the missing runs take if each uses its budget. Under iterations it comes from the stored runs, and is null until each variant has one.</summary>
    public TimeSpan? Estimate => Forecast.Of(_plan, _ledger, [.. Missing], Workers);

    /// <summary>What is worth knowing before the first run, such as a part that is never called or stored runs that are out of date.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => [.. _plan.Diagnostics, .. _ledger.Diagnostics];

    private IEnumerable<Trial> Missing =>
        _share.Where(trial => _ledger[trial] is null || (_options.RetryFailed && _ledger[trial]!.Failure is not null));

    /// <summary>Reads the instances, checks every variant against them, and looks at what the folder holds. It writes nothing.</summary>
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
        options?.Shard?.Checked();
        if (options?.Workers < 1)
        {
            throw new InputException(
                HostDiagnostics.InvalidRequest,
                $"The number of workers is {options.Workers}. Give 1 or more."
            );
        }

        var results = new ResultsFolder(folder);
        return new(new Plan(engine, experiment, results), results, options ?? new());
    }

    /// <summary>Refuses runs that would need more threads than this machine has cores. <see cref="RunAsync"/> does so too.</summary>
    /// <exception cref="InputException">They would.</exception>
    public void RequireCores()
    {
        if ((long)Workers * _plan.Experiment.Threads > Environment.ProcessorCount)
        {
            throw new InputException(
                ExperimentDiagnostics.InvalidExperiment,
                $"{Words.Count(Workers, "worker")} with {Words.Count(_plan.Experiment.Threads, "thread")} each would share {Words.Count(Environment.ProcessorCount, "core")}, "
                    + "which is unfair to the variants. Use fewer threads or workers."
            );
        }
    }

    /// <summary>Does the missing runs in worker processes, and stores each as it ends. No worker is left when the task ends.</summary>
    /// <param name="worker">The command that reaches <see cref="ExperimentWorker.Run"/> with the same plugins and configuration.</param>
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
            () => Run(worker, progress, cancellationToken),
            cancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>Judges the instances whose runs are all stored, and writes <c>report.html</c>, <c>summary.json</c>, <c>summary.md</c> and <c>runs.csv</c>.</summary>
    /// <exception cref="InputException">No run is stored, or a file cannot be written.</exception>
    public ComparisonReport WriteReport()
    {
        _ledger = ReadLedger();
        if (_plan.Trials().All(trial => _ledger[trial] is null))
        {
            throw _folder.Fault(
                "The folder has no run of this experiment as it now stands, so there is nothing to report. Check the folder's name and the budget, or run the experiment."
            );
        }

        var scores = new Scores(_plan, _ledger);
        var report = ReportBuilder.Build(_plan, _ledger, scores);
        _folder.Replace(ResultsFolder.RunsTable, stream => RunsTable.Write(stream, _plan, _ledger, scores));
        _folder.Replace(ResultsFolder.Summary, stream => ReportFiles.WriteJson(stream, report));
        _folder.Replace(ResultsFolder.Markdown, stream => ReportFiles.WriteMarkdown(stream, report));
        _folder.Replace(ResultsFolder.Page, stream => ReportFiles.WritePage(stream, report));
        return report;
    }

    /// <summary>Writes a script for <c>sbatch</c>: a job array in which each task runs one share, and the last to end writes the report.</summary>
    /// <param name="command">What runs this experiment from the current folder on one worker. The script adds <c>--shard I/N</c>.</param>
    /// <param name="tasks">How many tasks. There are never more than instances × seeds.</param>
    /// <returns>The script's path.</returns>
    public string WriteSlurmScript(IReadOnlyList<string> command, int tasks)
    {
        ArgumentNullException.ThrowIfNull(command);
        new Shard(1, tasks).Checked();
        return SlurmScript.Write(
            _plan,
            _ledger,
            _folder,
            command,
            Math.Min(tasks, _plan.Instances.Count * _plan.Seeds.Count)
        );
    }

    private void Run(WorkerCommand worker, IProgress<ComparisonProgress>? progress, CancellationToken cancellation)
    {
        if (MissingRuns == 0)
        {
            return;
        }

        RequireCores();
        using (_folder.Claim(_options.Shard))
        {
            // Another process may have done some of them since.
            _ledger = ReadLedger();
            using var log = new RunLog(_folder);
            try
            {
                new Dispatcher(_plan, [.. Missing], worker, log, progress).Run(Workers, cancellation);
            }
            finally
            {
                _ledger = ReadLedger();
            }
        }
    }

    private Ledger ReadLedger() => new(_plan, _store.Read(), _options.ReuseOtherBuilds);
}
