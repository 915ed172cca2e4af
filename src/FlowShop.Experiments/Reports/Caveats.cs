namespace FlowShop.Experiments;

/// <summary>Finds in the stored runs what a reader of the verdicts must know.</summary>
internal static class Caveats
{
    public static Diagnostic NeverCalled(string variant, string message) =>
        new(HostDiagnostics.NeverCalled, $"The variant '{variant}' does not test what it chose. {message}");

    public static IEnumerable<Diagnostic> Find(Plan plan, Ledger ledger, Scores scores)
    {
        if (plan.Trials().Count(trial => ledger[trial] is null) is > 0 and var missing)
        {
            yield return new(
                ExperimentDiagnostics.Incomplete,
                $"The experiment lacks {Words.Count(missing, "run")}, so only {scores.All.Count} of {Words.Count(plan.Instances.Count, "instance")} are judged. Run it again to do the rest."
            );
        }

        if (
            plan.Experiment.Iterations is null
            && ledger.Machines.Select(machine => machine.Processor).Distinct().ToList() is { Count: > 1 } processors
        )
        {
            yield return new(
                ExperimentDiagnostics.Caveat,
                $"Timed runs were made on different processors: {Words.List(processors)}. A variant that was added later may have had a faster one."
            );
        }

        if (ledger.Retried > 0)
        {
            yield return new(
                ExperimentDiagnostics.Caveat,
                $"For {Words.Count(ledger.Retried, "run")} a later try stands in for one that failed."
            );
        }

        foreach (
            var found in plan
                .Variants.Index()
                .SelectMany(variant =>
                    OfVariant(variant.Item, [.. ledger.RunsOf(variant.Index).Select(stored => stored.Run)])
                )
        )
        {
            yield return found;
        }
    }

    private static IEnumerable<Diagnostic> OfVariant(PlannedVariant variant, List<RunRecord> runs)
    {
        var (name, good) = ($"'{variant.Name}'", runs.FindAll(run => run.Failure is null));
        if (runs.Find(run => run.Failure is not null) is { } failed)
        {
            yield return new(
                ExperimentDiagnostics.RunsFailed,
                $"{name} failed in {runs.Count - good.Count} of {Words.Count(runs.Count, "run")}; runs.csv has each cause. On '{failed.Instance}' with seed {failed.Seed}: {failed.Failure}"
            );
        }

        foreach (var (warning, count) in good.SelectMany(run => run.Warnings ?? []).CountBy(warning => warning))
        {
            if (warning.Id == HostDiagnostics.NoScheduleInTime.Id)
            {
                yield return new(
                    ExperimentDiagnostics.Caveat,
                    $"{name} found no schedule in time in {count} of {Words.Count(runs.Count, "run")}, and has the input's own order there. Allow more time."
                );
            }
            else if (count == good.Count)
            {
                yield return NeverCalled(variant.Name, warning.Message);
            }
        }

        // The allowances are for returning a result, and for the runtime's own compiler and collector.
        if (good.Count(run => run.Seconds > (1.1 * run.TimeLimit) + 0.02) is var late && late > good.Count / 10)
        {
            yield return new(
                ExperimentDiagnostics.Caveat,
                $"{name} ran over its time limit by more than a tenth in {late} of {Words.Count(runs.Count, "run")}. It should check its budget more often."
            );
        }

        if (good.Sum(run => run.CpuSeconds) > good.Sum(run => ((run.Threads + 0.5) * run.Seconds) + 0.002) + 2)
        {
            yield return new(
                ExperimentDiagnostics.Caveat,
                $"{name} used more processor time than its threads allow. It, or a variant before it, starts threads of its own or leaves them running."
            );
        }
    }
}
