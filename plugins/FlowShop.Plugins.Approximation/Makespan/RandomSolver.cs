namespace FlowShop.Plugins.Approximation;

/// <summary>Theorem 2.1: a uniformly random order. An iteration is one sample.</summary>
[ExportSolver("random", "Theorem 2.1: a uniformly random order, or the best of several.")]
[PluginOption("samples", 1, "How many orders to draw.", Minimum = 1)]
internal sealed class RandomSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var (instance, wanted) = (context.Instance, context.Options.Get<int>("samples"));
        int[] order = [.. Enumerable.Range(0, instance.JobCount)];
        var samples = 0;
        while (samples < wanted && (context.Budget.TrySpend() || samples == 0))
        {
            context.Random.Shuffle(order);
            context.Report(order);
            samples++;
        }

        var size = Math.Min(instance.JobCount, instance.MachineCount);
        return new Solution(context.Best!)
        {
            Guarantee = new Guarantee(2 * Math.Sqrt(size), $"(2 + o(1))·√r with r = {size}, Theorem 2.1")
            {
                Kind = GuaranteeKind.AsymptoticExpectation,
            },
            Details = { ["samples"] = samples },
        };
    }
}
