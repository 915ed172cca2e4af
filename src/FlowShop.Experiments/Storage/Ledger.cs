namespace FlowShop.Experiments;

/// <summary>The stored run that stands for each of a plan's runs, if there is one that is still valid. Immutable.</summary>
internal sealed class Ledger
{
    private const string OtherBuild = "a plugin's build or FlowShop's version has changed";

    private readonly Plan _plan;
    private readonly RunRecord?[] _runs;
    private readonly Dictionary<int, double?> _paces = [];
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly HashSet<MachineRecord> _machines = [];
    private readonly Dictionary<string, RunSetup> _setups = [];

    public Ledger(Plan plan, IReadOnlyCollection<StoredLog> logs, bool reuseOtherBuilds)
    {
        _plan = plan;
        _runs = new RunRecord?[plan.Instances.Count * plan.Seeds.Count * plan.Variants.Count];
        var (changes, isRetried) = (new string?[_runs.Length], new bool[_runs.Length]);
        var candidates = Candidates(logs).ToList();

        // Runs that are up to date go first, and of those the oldest stands, so that running again cannot pick a lucky value.
        foreach (var (slot, run, _, change) in candidates.OrderBy(candidate => candidate.Change is not null))
        {
            var isUsable = change is null || (change == OtherBuild && reuseOtherBuilds);
            if (_runs[slot] is null || (isUsable && change == changes[slot] && _runs[slot]!.Failure is not null))
            {
                isRetried[slot] = _runs[slot] is not null && run.Failure is null;
                (_runs[slot], changes[slot]) = (isUsable ? run : null, change);
            }
        }

        foreach (
            var (_, run, log, _) in candidates.Where(candidate => ReferenceEquals(_runs[candidate.Slot], candidate.Run))
        )
        {
            _setups[run.Setup] = log.Setups[run.Setup];
            if (log.Machine is not null)
            {
                _machines.Add(log.Machine);
            }
        }

        Retried = isRetried.Count(flag => flag);
        Describe(logs, changes);
    }

    public bool IsComplete => Array.TrueForAll(_runs, run => run is not null);

    /// <summary>The runs that failed first and did well when run again.</summary>
    public int Retried { get; }

    public IReadOnlyCollection<MachineRecord> Machines => _machines;

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public RunRecord? this[Trial trial] => _runs[Slot(trial)];

    public IEnumerable<(Trial Trial, RunRecord Run)> RunsOf(int variant) =>
        from instance in Enumerable.Range(0, _plan.Instances.Count)
        from seed in Enumerable.Range(0, _plan.Seeds.Count)
        let trial = new Trial(instance, seed, variant)
        where this[trial] is not null
        select (trial, this[trial]!);

    public RunSetup SetupOf(RunRecord run) => _setups[run.Setup];

    public double? SecondsPerEffort(int variant) =>
        _paces.TryGetValue(variant, out var pace)
            ? pace
            : _paces[variant] = RunsOf(variant)
                .Average(stored => (double?)stored.Run.Seconds / _plan.Effort(stored.Trial.Instance));

    private int Slot(Trial trial) =>
        (((trial.Instance * _plan.Seeds.Count) + trial.Seed) * _plan.Variants.Count) + trial.Variant;

    /// <summary>Each stored run that was made for one of the plan's, with what has changed since.</summary>
    private IEnumerable<(int Slot, RunRecord Run, StoredLog Log, string? Change)> Candidates(
        IReadOnlyCollection<StoredLog> logs
    )
    {
        var variants = _plan.Variants.Index().ToDictionary(variant => variant.Item.Name, variant => variant.Index);
        var seeds = _plan.Seeds.Index().ToDictionary(seed => seed.Item, seed => seed.Index);
        var byHash = _plan.Instances.Index().ToDictionary(instance => instance.Item.Hash, instance => instance.Index);
        var byName = _plan.Instances.Index().ToDictionary(instance => instance.Item.Name, instance => instance.Index);
        var setupChanges = new Dictionary<(int, string, bool), string?>();
        foreach (var log in logs)
        {
            foreach (var run in log.Runs)
            {
                if (
                    variants.TryGetValue(run.Variant, out var variant)
                    && seeds.TryGetValue(run.Seed, out var seed)
                    && (
                        byHash.TryGetValue(run.InstanceHash, out var instance)
                        || byName.TryGetValue(run.Instance, out instance)
                    )
                )
                {
                    var key = (variant, run.Setup, run.Failure is null);
                    var ofSetup = setupChanges.TryGetValue(key, out var known)
                        ? known
                        : setupChanges[key] = ChangeOf(log.Setups[run.Setup], _plan.Variants[variant], run);
                    yield return (
                        Slot(new(instance, seed, variant)),
                        run,
                        log,
                        ChangeOf(run, _plan.Instances[instance]) ?? ofSetup
                    );
                }
            }
        }
    }

    private string? ChangeOf(RunRecord run, PlannedInstance instance) =>
        run.InstanceHash != instance.Hash ? "the instance has changed"
        : (run.TimeLimit, run.Iterations, run.Threads)
        != (_plan.TimeLimitFor(instance)?.TotalSeconds, _plan.Experiment.Iterations, _plan.Experiment.Threads)
            ? "the budget or the threads have changed"
        : run.TimedOutAfter < _plan.Experiment.Timeout.TotalSeconds ? "the timeout is longer"
        : null;

    private static string? ChangeOf(RunSetup stored, PlannedVariant variant, RunRecord run)
    {
        var current = variant.SetupTicksFor(
            run.Failure is null ? [.. stored.Plugins.Select(plugin => plugin.Key)] : null
        );
        return current.Id == stored.Id ? null
            : stored.HasSameChoices(current) ? OtherBuild
            : "the objective, a part or an option has changed";
    }

    private void Describe(IReadOnlyCollection<StoredLog> logs, string?[] changes)
    {
        _diagnostics.AddRange(
            logs.Where(log => log.DamagedLines > 0)
                .Select(log => new Diagnostic(
                    ExperimentDiagnostics.StaleRuns,
                    $"The log has {Words.Count(log.DamagedLines, "damaged line")}. The rest is used, and any run that is lost counts as missing.",
                    new Location { File = log.Path }
                ))
        );
        foreach (
            var same in Enumerable
                .Range(0, _runs.Length)
                .Where(slot => changes[slot] is not null)
                .GroupBy(slot => (Change: changes[slot], IsReused: _runs[slot] is not null))
        )
        {
            var names = Words.List(same.Select(slot => _plan.Variants[slot % _plan.Variants.Count].Name).Distinct());
            _diagnostics.Add(
                new(
                    ExperimentDiagnostics.StaleRuns,
                    same.Key.IsReused
                        ? $"Reusing {Words.Count(same.Count(), "stored run")} of {names} as asked, although {same.Key.Change}."
                        : $"Not reusing {Words.Count(same.Count(), "stored run")} of {names}, because {same.Key.Change}. The old records are kept."
                )
            );
        }
    }
}
