using System.Diagnostics;

namespace FlowShop.Experiments;

/// <summary>The stored record that counts for each run of an experiment, where there is one. Immutable.</summary>
/// <remarks>
/// The logs may hold several records for one run. The one that <em>counts</em> is the one that is used as the run's
/// result. An up-to-date record is preferred to one from another build. Among equally fresh records the oldest counts,
/// so that doing a run again cannot pick a lucky value. Only a record of a failure or of a starved run gives way to a
/// later try.
/// </remarks>
internal sealed class StoredRuns
{
    private readonly ResolvedExperiment _experiment;

    /// <summary>One slot for each run, by instance, then seed, then variant.</summary>
    private readonly Slot[] _slots;

    private readonly HashSet<Computer> _computers = [];
    private readonly Dictionary<string, Provenance> _provenanceById = [];

    public StoredRuns(ResolvedExperiment experiment, IReadOnlyCollection<RunLog> logs, bool reuseOtherBuilds)
    {
        _experiment = experiment;
        _slots = new Slot[experiment.RunCount];

        var matches = new RunMatcher(experiment).Match(logs);
        var upToDate = matches.Where(match => match.Staleness == Staleness.None);
        var stale = matches.Where(match => match.Staleness != Staleness.None);
        foreach (var match in upToDate.Concat(stale))
        {
            Consider(match, reuseOtherBuilds);
        }

        NoteOrigins(matches);
        MissingCount = _slots.Count(slot => slot.Record is null);
        RetriedCount = _slots.Count(slot => slot.IsSuccessfulRetry);
        Diagnostics = [.. WarnOfDamage(logs), .. WarnOfStaleRuns()];
    }

    /// <summary>The number of runs that have no record that counts.</summary>
    public int MissingCount { get; }

    public bool IsComplete => MissingCount == 0;

    public bool IsEmpty => MissingCount == _slots.Length;

    /// <summary>The number of runs that failed at first, and did not when they were done again.</summary>
    public int RetriedCount { get; }

    /// <summary>Where the records that count were made.</summary>
    public IReadOnlyCollection<Computer> Computers => _computers;

    /// <summary>Warnings of damaged logs and of records that are out of date.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The record that counts for a run; null if the run is missing.</summary>
    public RunRecord? this[RunKey run] => _slots[SlotOf(run)].Record;

    /// <summary>The records of a variant on one instance, by seed. Missing runs are left out.</summary>
    public IEnumerable<RunRecord> RecordsOf(int variant, int instance)
    {
        for (var seed = 0; seed < _experiment.Seeds.Count; seed++)
        {
            if (this[new RunKey(instance, seed, variant)] is { } record)
            {
                yield return record;
            }
        }
    }

    /// <summary>The records of a variant, by instance and then by seed. Missing runs are left out.</summary>
    public IEnumerable<RunRecord> RecordsOf(int variant) =>
        Enumerable.Range(0, _experiment.Instances.Count).SelectMany(instance => RecordsOf(variant, instance));

    public Provenance ProvenanceOf(RunRecord record) => _provenanceById[record.ProvenanceId];

    private static IEnumerable<Diagnostic> WarnOfDamage(IEnumerable<RunLog> logs)
    {
        foreach (var log in logs.Where(log => log.DamagedLines > 0))
        {
            var message =
                $"The log has {InvariantText.Count(log.DamagedLines, "damaged line")}. "
                + "The rest is used, and any run that is lost counts as missing.";
            yield return new Diagnostic(ExperimentDiagnostics.StaleRuns, message, new Location { File = log.Path });
        }
    }

    private static string Describe(Staleness staleness) =>
        staleness switch
        {
            Staleness.InstanceChanged => "the instance has changed",
            Staleness.BudgetChanged => "the budget or the threads have changed",
            Staleness.TimeoutRaised => "the timeout is longer",
            Staleness.ChoicesChanged => "the objective, a part or an option has changed",
            Staleness.BuildChanged => "a plugin's build or FlowShop's version has changed",
            _ => throw new UnreachableException("A run that is up to date needs no warning."),
        };

    private int SlotOf(RunKey run)
    {
        var round = (run.Instance * _experiment.Seeds.Count) + run.Seed;
        return (round * _experiment.Variants.Count) + run.Variant;
    }

    /// <summary>Puts a match in its run's slot, unless the record that is already there is preferred.</summary>
    private void Consider(RunMatch match, bool reuseOtherBuilds)
    {
        ref var slot = ref _slots[SlotOf(match.Run)];
        var isUsable =
            match.Staleness == Staleness.None || (match.Staleness == Staleness.BuildChanged && reuseOtherBuilds);

        if (slot.Record is null)
        {
            // A match that cannot be used still leaves its staleness, for the warning.
            slot = new Slot(isUsable ? match.Record : null, match.Staleness, IsSuccessfulRetry: false);
        }
        else if (slot.Record.HasFailed && match.Staleness == slot.Staleness)
        {
            slot = new Slot(match.Record, match.Staleness, IsSuccessfulRetry: !match.Record.HasFailed);
        }
        else if (slot.Record.WasStarved && match.Staleness == slot.Staleness)
        {
            slot = slot with { Record = match.Record };
        }
    }

    /// <summary>Notes the computer and the provenance of each record that counts.</summary>
    private void NoteOrigins(List<RunMatch> matches)
    {
        foreach (var (run, record, log, _) in matches)
        {
            if (!ReferenceEquals(record, this[run]))
            {
                continue;
            }

            _provenanceById[record.ProvenanceId] = log.ProvenanceById[record.ProvenanceId];
            if (log.Computer is not null)
            {
                _computers.Add(log.Computer);
            }
        }
    }

    private IEnumerable<Diagnostic> WarnOfStaleRuns()
    {
        var variants = _experiment.Variants;
        var variantNamesByCause =
            from index in Enumerable.Range(0, _slots.Length)
            where _slots[index].Staleness != Staleness.None
            let cause = (_slots[index].Staleness, IsReused: _slots[index].Record is not null)
            group variants[index % variants.Count].Name by cause;

        foreach (var variantNames in variantNamesByCause)
        {
            var runs = InvariantText.Count(variantNames.Count(), "stored run");
            var names = InvariantText.QuotedList(variantNames.Distinct());
            var change = Describe(variantNames.Key.Staleness);
            var message = variantNames.Key.IsReused
                ? $"Reusing {runs} of {names} as asked, although {change}."
                : $"Not reusing {runs} of {names}, because {change}. The old records are kept.";
            yield return new Diagnostic(ExperimentDiagnostics.StaleRuns, message);
        }
    }

    /// <summary>What the logs hold for one run.</summary>
    /// <param name="Record">The record that counts; null if there is none.</param>
    /// <param name="Staleness">That record's staleness, or else that of the last record that could not be used.</param>
    /// <param name="IsSuccessfulRetry">Whether the record stands in for an earlier one that failed.</param>
    private readonly record struct Slot(RunRecord? Record, Staleness Staleness, bool IsSuccessfulRetry);
}
