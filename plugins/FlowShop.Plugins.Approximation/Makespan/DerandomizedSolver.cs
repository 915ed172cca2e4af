namespace FlowShop.Plugins.Approximation;

/// <summary>Theorem 3.1: builds the order from its start, each time with a job that the estimator rates best.</summary>
[ExportSolver(
    "derandomized",
    "Theorem 3.1: a deterministic order with a worst-case guarantee.",
    Uses = [PluginRole.Decomposer, PluginRole.Estimator]
)]
internal sealed class DerandomizedSolver : ISolver
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [ApproximationDiagnostics.DerandomizationCutShort];

    public Solution Solve(SolverContext context)
    {
        var order = new List<int>();
        var unplaced = Enumerable.Range(0, context.Instance.JobCount).ToList();
        try
        {
            // Theorem 3.1, steps (i) and (ii): write the times as a weighted sum of matchings (Lemma 2.1).
            var decomposition = context.Parts.Decompose();

            // Step (iii): fix the order one job at a time, guided by the pessimistic estimator (Lemma 3.1).
            var estimate = context.Parts.StartEstimate(decomposition);
            PlaceAllJobs(context, estimate, unplaced, order);

            return new Solution([.. order])
            {
                Guarantee = estimate.Guarantee,
                Details =
                {
                    ["terms"] = decomposition.Terms.Length,
                    ["largestMatching"] = decomposition.LargestMatching,
                },
            };
        }
        catch (OperationCanceledException)
        {
            context.ReportDiagnostic(
                ApproximationDiagnostics.DerandomizationCutShort,
                "The derandomization was stopped before it had placed every job. "
                    + "The others follow in the input's order, so its guarantee does not apply. Allow more time."
            );
            return new Solution([.. order, .. unplaced]);
        }
    }

    /// <summary>Moves the unplaced jobs to the order. If it is cancelled, each job is in one of the two.</summary>
    private static void PlaceAllJobs(SolverContext context, Estimate estimate, List<int> unplaced, List<int> order)
    {
        var instance = context.Instance;
        var placed = new Evaluator(instance);
        var trial = new Evaluator(instance);
        while (unplaced.Count > 0)
        {
            context.CancellationToken.ThrowIfCancellationRequested();

            // Lemma 3.2: a job of least score does not raise the estimate, so any such job keeps the guarantee.
            var candidates = JobsOfLeastScore(estimate, unplaced);

            // Ties are common. In fact every job ties if the estimator's length t is more than the matching size r.
            var next = candidates[0];
            if (candidates.Count > 1)
            {
                next = candidates.MinBy(job => AddedIdleTime(instance, placed, trial, job));
            }

            estimate.Place(next);
            placed.Append(next);
            order.Add(next);
            unplaced.Remove(next);
        }
    }

    private static List<int> JobsOfLeastScore(Estimate estimate, List<int> unplaced)
    {
        var jobs = new List<int>();
        var leastScore = double.PositiveInfinity;
        foreach (var job in unplaced)
        {
            var score = estimate.Score(job);
            if (score < leastScore)
            {
                leastScore = score;
                jobs.Clear();
            }

            if (score == leastScore)
            {
                jobs.Add(job);
            }
        }

        return jobs;
    }

    /// <summary>How long the machines would wait, in all, if a job came next. It overwrites the trial.</summary>
    private static double AddedIdleTime(Instance instance, Evaluator placed, Evaluator trial, int job)
    {
        trial.CopyFrom(placed);
        trial.Append(job);

        // The front advances by the job's own work, and the rest of its advance is idle time.
        double idleTime = -instance.JobLengths[job];
        for (var machine = 0; machine < instance.MachineCount; machine++)
        {
            idleTime += trial.Front[machine] - placed.Front[machine];
        }

        return idleTime;
    }
}
