namespace FlowShop.Experiments;

/// <summary>Estimates how long runs will take, before they are done.</summary>
/// <remarks>
/// A timed run is expected to use its whole time limit. Under iterations, a run is expected to take as long for each
/// operation of its shop as its variant's stored runs did on average.
/// </remarks>
internal sealed class DurationEstimator(ResolvedExperiment experiment, StoredRuns stored)
{
    /// <summary>Keeps an estimate within what a <see cref="TimeSpan"/> holds.</summary>
    public const double MostSeconds = 1e11;

    private readonly Dictionary<int, double?> _secondsPerEffortByVariant = [];

    /// <returns>Null under a budget of iterations if a variant has no stored run to go by.</returns>
    public TimeSpan? Estimate(IEnumerable<RunKey> runs, int workers)
    {
        var total = 0.0;
        var longest = 0.0;
        foreach (var run in runs)
        {
            if (SecondsFor(run) is not { } seconds)
            {
                return null;
            }

            total += seconds;
            longest = Math.Max(longest, seconds);
        }

        // However many workers there are, they cannot share one run.
        var duration = Math.Max(total / workers, longest);
        return TimeSpan.FromSeconds(Math.Min(duration, MostSeconds));
    }

    private double? SecondsFor(RunKey run)
    {
        var effort = experiment.EffortOf(run);
        return experiment.Budget.IsTimed ? effort : effort * SecondsPerEffort(run.Variant);
    }

    private double? SecondsPerEffort(int variant)
    {
        if (!_secondsPerEffortByVariant.TryGetValue(variant, out var mean))
        {
            var rates =
                from instance in experiment.Instances.Index()
                from record in stored.RecordsOf(variant, instance.Index)
                select (double?)record.Seconds / experiment.Budget.EffortFor(instance.Item.Shop);

            // The rates are nullable so that Average returns null, and does not throw, if there is no stored run.
            mean = rates.Average();
            _secondsPerEffortByVariant[variant] = mean;
        }

        return mean;
    }
}
