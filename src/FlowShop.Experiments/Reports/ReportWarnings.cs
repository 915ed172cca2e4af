namespace FlowShop.Experiments;

/// <summary>Finds in the stored runs what a reader of the verdicts must know.</summary>
internal static class ReportWarnings
{
    // A run is late if it passes its time limit by a tenth and a little, which it needs to return its result.
    private const double LateFactor = 1.1;
    private const double LateAllowanceSeconds = 0.02;

    /// <summary>A variant is warned of if more than one in this many of its runs is late.</summary>
    private const int RunsPerLateRunAllowed = 10;

    // The runtime's own compiler and garbage collector use processor time beside a run's threads.
    private const double CpuAllowanceThreads = 0.5;
    private const double CpuAllowanceSecondsPerRun = 0.002;
    private const double CpuAllowanceSecondsPerVariant = 2;

    public static List<Diagnostic> Find(
        ResolvedExperiment experiment,
        StoredRuns stored,
        InstanceScores scores,
        ComparisonOptions options
    )
    {
        List<Diagnostic> warnings = [.. OfExperiment(experiment, stored, scores)];
        foreach (var (index, variant) in experiment.Variants.Index())
        {
            warnings.AddRange(OfVariant(variant, [.. stored.RecordsOf(index)], options));
        }

        return warnings;
    }

    private static IEnumerable<Diagnostic> OfExperiment(
        ResolvedExperiment experiment,
        StoredRuns stored,
        InstanceScores scores
    )
    {
        if (!stored.IsComplete)
        {
            var missing = InvariantText.Count(stored.MissingCount, "run");
            var instances = InvariantText.Count(experiment.Instances.Count, "instance");
            yield return new Diagnostic(
                ExperimentDiagnostics.Incomplete,
                $"The experiment lacks {missing}, so only {scores.All.Count} of {instances} are judged. "
                    + "Run it again to do the rest."
            );
        }

        var processors = stored.Computers.Select(computer => computer.Processor).Distinct().ToList();
        if (experiment.Budget.IsTimed && processors.Count > 1)
        {
            yield return Caveat(
                $"Timed runs were made on different processors: {InvariantText.QuotedList(processors)}. "
                    + "A variant that was added later may have had a faster one."
            );
        }

        if (stored.RetriedCount > 0)
        {
            var retried = InvariantText.Count(stored.RetriedCount, "run");
            yield return Caveat($"For {retried} a later try stands in for one that failed.");
        }
    }

    private static IEnumerable<Diagnostic> OfVariant(
        ResolvedVariant variant,
        List<RunRecord> runs,
        ComparisonOptions options
    )
    {
        var name = $"'{variant.Name}'";
        var allRuns = InvariantText.Count(runs.Count, "run");
        var succeeded = runs.FindAll(run => !run.HasFailed);

        if (runs.Find(run => run.HasFailed) is { } example)
        {
            yield return new Diagnostic(
                ExperimentDiagnostics.RunsFailed,
                $"{name} failed in {runs.Count - succeeded.Count} of {allRuns}; runs.csv has each cause. "
                    + $"On '{example.Instance}' with seed {example.Seed}: {example.Failure}"
            );
        }

        foreach (var (warning, count) in succeeded.SelectMany(run => run.Warnings ?? []).CountBy(warning => warning))
        {
            if (warning.Id == HostDiagnostics.NoScheduleInTime.Id)
            {
                yield return Caveat(
                    $"{name} found no schedule in time in {count} of {allRuns}, and has the input's own order there. "
                        + "Allow more time."
                );
            }
            else if (count == succeeded.Count)
            {
                // The only other warning that is stored is of a choice that a run never called. No run called this one.
                yield return variant.NeverCalledWarning(warning.Message);
            }
        }

        if (succeeded.FindAll(run => run.WasStarved) is [_, ..] starved)
        {
            var share = starved.Sum(run => run.CpuSeconds) / starved.Sum(run => run.Seconds);
            yield return Caveat(
                FormattableString.Invariant($"{name} had {100 * share:0}% of a CPU in {starved.Count} of {allRuns}. ")
                    + "The computer was busy, or the variant waits. "
                    + $"When it is quiet, add {options.NameForUser(nameof(options.RetryStarved))}."
            );
        }

        var lateRuns = succeeded.Count(IsLate);
        if (lateRuns > succeeded.Count / RunsPerLateRunAllowed)
        {
            yield return Caveat(
                $"{name} ran over its time limit by more than a tenth in {lateRuns} of {allRuns}. "
                    + "It should check its budget more often."
            );
        }

        if (UsedTooMuchProcessorTime(succeeded))
        {
            yield return Caveat(
                $"{name} used more processor time than its threads allow. "
                    + "It, or a variant before it, starts threads of its own or leaves them running."
            );
        }
    }

    private static bool IsLate(RunRecord run) =>
        run.TimeLimit is { } limit && run.Seconds > (LateFactor * limit) + LateAllowanceSeconds;

    private static bool UsedTooMuchProcessorTime(List<RunRecord> runs)
    {
        var used = runs.Sum(run => run.CpuSeconds);
        var allowed = runs.Sum(run => ((run.Threads + CpuAllowanceThreads) * run.Seconds) + CpuAllowanceSecondsPerRun);
        return used > allowed + CpuAllowanceSecondsPerVariant;
    }

    private static Diagnostic Caveat(string message) => new(ExperimentDiagnostics.Caveat, message);
}
