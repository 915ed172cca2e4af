namespace FlowShop.Plugins.Search;

/// <summary>Runs a local search, which is iterated greedy or annealing, on as many threads as memory allows.</summary>
internal static class LocalSearchRunner
{
    /// <summary>
    /// NEH may take this share of the time, so that on a huge shop some is left to improve its order.
    /// </summary>
    private const double NehShare = 0.7;

    /// <summary>Searches from the best schedule so far, or from NEH's if there is none.</summary>
    /// <param name="context">The solver's context.</param>
    /// <param name="kernel">The kind of working order that each thread gets.</param>
    /// <param name="search">Does one thread's search on its working order, and returns its iterations.</param>
    public static Solution Run(SolverContext context, KernelKind kernel, Func<SearchThread, PartialOrder, long> search)
    {
        var instance = context.Instance;
        var objective = context.Objective;
        var lanes = LaneChoice.For(PartialOrder.LargestValue(instance, objective), SearchOptions.VectorBits(context));

        if (context.Best is null)
        {
            context.Parts.Solve(new SubSolve("neh") { TimeLimit = TimeShare.Of(context.Budget, NehShare) });
        }

        long SearchOn(SearchThread thread)
        {
            var order = PartialOrderFactory.Create(kernel, instance, objective, lanes);
            return search(thread, order);
        }

        var threadCount = CountThreads(context, PartialOrderFactory.EstimateBytes(kernel, instance, lanes));
        var iterationsByThread = SearchThread.RunAll(context, threadCount, SearchOn);

        return new Solution(context.Best!)
        {
            Details =
            {
                ["iterations"] = iterationsByThread.Sum(),
                ["vectorBits"] = lanes.VectorBits,
                ["laneBits"] = lanes.LaneBits,
            },
        };
    }

    /// <summary>One thread always runs, even if its tables do not fit.</summary>
    private static int CountThreads(SolverContext context, long bytesForEach)
    {
        var threadsThatFit = SearchOptions.MemoryBytes(context) / bytesForEach;
        return (int)Math.Clamp(threadsThatFit, 1, WorkerThreads.MostFor(context.Budget));
    }
}
