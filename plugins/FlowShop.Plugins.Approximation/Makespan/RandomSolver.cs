namespace FlowShop.Plugins.Approximation;

/// <summary>Theorem 2.1: a uniformly random order, or the best of several. An iteration is one sample.</summary>
[ExportSolver("random", "Theorem 2.1: a uniformly random order, or the best of several.")]
[PluginOption("samples", 1, "How many orders to draw.", Minimum = 1)]
internal sealed class RandomSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var samplesWanted = context.Options.Get<int>("samples");
        int[] order = [.. Enumerable.Range(0, context.Instance.JobCount)];

        var samples = 0;
        while (samples < samplesWanted)
        {
            // The first sample is drawn even with no budget, so that there is an answer.
            var isWithinBudget = context.Budget.TrySpend();
            if (!isWithinBudget && samples > 0)
            {
                break;
            }

            context.Random.Shuffle(order);
            context.Report(order);
            samples++;
        }

        return new Solution(context.Best!)
        {
            Guarantee = GuaranteeFor(context.Instance),
            Details = { ["samples"] = samples },
        };
    }

    // Lemma 2.3: a random order of r elements has an expected longest increasing subsequence of (2 + o(1))·√r.
    private static Guarantee GuaranteeFor(Instance instance)
    {
        var matchingSize = Math.Min(instance.JobCount, instance.MachineCount);
        return new Guarantee(2 * Math.Sqrt(matchingSize), $"(2 + o(1))·√r with r = {matchingSize}, Theorem 2.1")
        {
            Kind = GuaranteeKind.AsymptoticExpectation,
        };
    }
}
