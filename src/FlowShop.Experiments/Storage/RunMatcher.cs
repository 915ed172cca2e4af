namespace FlowShop.Experiments;

/// <summary>
/// Finds the records in logs that were made for an experiment's runs, and whether each is up to date.
/// </summary>
/// <remarks>
/// A record belongs to a run by its variant's name, its seed and its shop's hash. If only the instance's name matches,
/// the record is taken as out of date, so that the user can be told why the run is done again.
/// </remarks>
internal sealed class RunMatcher
{
    private readonly ResolvedExperiment _experiment;
    private readonly Dictionary<string, int> _variantByName;
    private readonly Dictionary<long, int> _seedByValue;
    private readonly Dictionary<string, int> _instanceByHash;
    private readonly Dictionary<string, int> _instanceByName;

    /// <summary>Comparing provenances is slow, and thousands of records share one.</summary>
    private readonly Dictionary<(int Variant, string ProvenanceId, bool HasFailed), Staleness> _provenanceCache = [];

    public RunMatcher(ResolvedExperiment experiment)
    {
        _experiment = experiment;
        _variantByName = IndexBy(experiment.Variants, variant => variant.Name);
        _seedByValue = IndexBy(experiment.Seeds, seed => seed);
        _instanceByHash = IndexBy(experiment.Instances, instance => instance.Hash);
        foreach (var (index, instance) in experiment.Instances.Index())
        {
            _instanceByHash.TryAdd(instance.HashWithoutAttributes, index);
        }

        _instanceByName = IndexBy(experiment.Instances, instance => instance.Name);
    }

    /// <returns>The matches, listed as the logs list their records.</returns>
    public List<RunMatch> Match(IEnumerable<RunLog> logs)
    {
        var matches = new List<RunMatch>();
        foreach (var log in logs)
        {
            foreach (var record in log.Runs)
            {
                if (FindRun(record) is { } run)
                {
                    matches.Add(new RunMatch(run, record, log, StalenessOf(record, run, log)));
                }
            }
        }

        return matches;
    }

    private static Dictionary<TKey, int> IndexBy<T, TKey>(IEnumerable<T> items, Func<T, TKey> keyOf)
        where TKey : notnull => items.Index().ToDictionary(entry => keyOf(entry.Item), entry => entry.Index);

    private static Staleness CompareProvenance(Provenance stored, ResolvedVariant variant, bool hasFailed)
    {
        // It is not known which plugins a failed run called. Null makes all of the variant's plugins count.
        List<string>? calledPlugins = hasFailed ? null : [.. stored.Plugins.Select(plugin => plugin.Key)];
        var current = variant.ProvenanceOf(calledPlugins);
        if (current.Id == stored.Id)
        {
            return Staleness.None;
        }

        return stored.HasSameChoicesAs(current) ? Staleness.BuildChanged : Staleness.ChoicesChanged;
    }

    private RunKey? FindRun(RunRecord record)
    {
        if (
            !_variantByName.TryGetValue(record.Variant, out var variant)
            || !_seedByValue.TryGetValue(record.Seed, out var seed)
        )
        {
            return null;
        }

        var isKnownInstance =
            _instanceByHash.TryGetValue(record.InstanceHash, out var instance)
            || _instanceByName.TryGetValue(record.Instance, out instance);
        return isKnownInstance ? new RunKey(instance, seed, variant) : null;
    }

    private Staleness StalenessOf(RunRecord record, RunKey run, RunLog log)
    {
        var instance = _experiment.Instances[run.Instance];
        var hasSameAttributes = record.InstanceHash == instance.Hash;
        if (!hasSameAttributes && record.InstanceHash != instance.HashWithoutAttributes)
        {
            return Staleness.InstanceChanged;
        }

        var budget = _experiment.Budget;
        var hasSameBudget =
            record.TimeLimit == budget.TimeLimitFor(instance.Shop)?.TotalSeconds
            && record.Iterations == budget.Iterations
            && record.Threads == budget.Threads;
        if (!hasSameBudget)
        {
            return Staleness.BudgetChanged;
        }

        if (record.TimedOutAfter < budget.Timeout.TotalSeconds)
        {
            return Staleness.TimeoutRaised;
        }

        // A run that saw no attributes may be from a build that kept none. If it is from this build, they are new.
        var staleness = StalenessOfProvenance(record, run.Variant, log);
        return staleness == Staleness.None && !hasSameAttributes ? Staleness.InstanceChanged : staleness;
    }

    private Staleness StalenessOfProvenance(RunRecord record, int variant, RunLog log)
    {
        var key = (variant, record.ProvenanceId, record.HasFailed);
        if (!_provenanceCache.TryGetValue(key, out var staleness))
        {
            var stored = log.ProvenanceById[record.ProvenanceId];
            staleness = CompareProvenance(stored, _experiment.Variants[variant], record.HasFailed);
            _provenanceCache[key] = staleness;
        }

        return staleness;
    }
}
