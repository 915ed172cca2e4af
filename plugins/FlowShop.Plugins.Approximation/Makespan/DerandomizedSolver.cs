namespace FlowShop.Plugins.Approximation;

/// <summary>Theorem 3.1: builds the order from the front, each time with a job that the estimator rates best.</summary>
[ExportSolver(
    "derandomized",
    "Theorem 3.1: a deterministic order with a worst-case guarantee.",
    Uses = [PluginRole.Decomposer, PluginRole.Estimator]
)]
internal sealed class DerandomizedSolver : ISolver
{
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [ApproximationDiagnostics.CutShort];

    public Solution Solve(SolverContext context)
    {
        var instance = context.Instance;
        var (order, unplaced) = (new List<int>(), Enumerable.Range(0, instance.JobCount).ToList());
        try
        {
            var decomposition = context.Parts.Decompose();
            var estimate = context.Parts.StartEstimate(decomposition);
            var (placed, trial) = (new Evaluator(instance), new Evaluator(instance));
            while (unplaced.Count > 0)
            {
                context.CancellationToken.ThrowIfCancellationRequested();

                // Any job of least score keeps the guarantee (Lemma 3.2), and many tie: all do, where t > r.
                var best = BestRated(estimate, unplaced);
                var job = best.Count == 1 ? best[0] : best.MinBy(job => AddedIdleTime(instance, placed, trial, job));
                estimate.Place(job);
                placed.Append(job);
                order.Add(job);
                unplaced.Remove(job);
            }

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
                ApproximationDiagnostics.CutShort,
                "The derandomization was stopped before it had placed every job. The others follow in the input's order, so its guarantee does not apply. Allow more time."
            );
            return new Solution([.. order, .. unplaced]);
        }
    }

    private static List<int> BestRated(Estimate estimate, List<int> unplaced)
    {
        var (best, least) = (new List<int>(), double.PositiveInfinity);
        foreach (var job in unplaced)
        {
            var score = estimate.Score(job);
            if (score < least)
            {
                least = score;
                best.Clear();
            }

            if (score == least)
            {
                best.Add(job);
            }
        }

        return best;
    }

    private static double AddedIdleTime(Instance instance, Evaluator placed, Evaluator trial, int job)
    {
        trial.CopyFrom(placed);
        trial.Append(job);
        double idle = -instance.JobLengths[job];
        for (var machine = 0; machine < instance.MachineCount; machine++)
        {
            idle += trial.Front[machine] - placed.Front[machine];
        }

        return idle;
    }
}
