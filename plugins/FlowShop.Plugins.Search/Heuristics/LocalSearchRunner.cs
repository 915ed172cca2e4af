namespace FlowShop.Plugins.Search;

/// <summary>What iterated greedy and annealing share: their start, their threads and their details.</summary>
internal static class LocalSearchRunner
{
    /// <summary>
    /// NEH may take this share of the time, so that on a huge shop some is left to improve its order.
    /// </summary>
    private const double NehShare = 0.7;

    /// <summary>Searches from the best schedule so far, or from NEH's if there is none.</summary>
    /// <param name="context">The solver's context.</param>
    /// <param name="search">Does one thread's search, and returns its iterations.</param>
    public static Solution Run(SolverContext context, Func<SearchThread, long> search)
    {
        if (context.Best is null)
        {
            context.Parts.Solve(new SubSolve("neh") { TimeLimit = TimeShare.Of(context.Budget, NehShare) });
        }

        long iterations = 0;
        SearchThread.RunAll(context, thread => Interlocked.Add(ref iterations, search(thread)));

        var anyOrder = new WorkingOrder(context);
        return new Solution(context.Best!)
        {
            Details =
            {
                ["iterations"] = iterations,
                ["vectorBits"] = anyOrder.VectorBits,
                ["laneBits"] = anyOrder.LaneBits,
            },
        };
    }
}
