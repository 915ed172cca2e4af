namespace FlowShop.Plugins.Search;

/// <summary>What iterated greedy and annealing share: their start, their threads and their details.</summary>
internal static class LocalSearchRunner
{
    /// <summary>
    /// NEH may take this share of the time, so that on a huge shop some is left to improve its order.
    /// </summary>
    private const double NehShare = 0.7;

    /// <summary>
    /// If NEH misses a deadline, the search for an order that meets them may take this share of the rest.
    /// </summary>
    private const double DeadlineShare = 0.7;

    /// <summary>Searches from the best schedule so far, or from NEH's if none is allowed.</summary>
    /// <param name="context">The solver's context.</param>
    /// <param name="search">Does one thread's search, and returns its iterations.</param>
    public static Solution Run(SolverContext context, Func<SearchThread, long> search)
    {
        if (!HasAllowedOrder(context))
        {
            context.Parts.Solve(new SubSolve("neh") { TimeLimit = TimeShare.Of(context.Budget, NehShare) });
        }

        if (context.Instance.HasDeadlines && !HasAllowedOrder(context))
        {
            DeadlineBeam.Run(context, DeadlineShare);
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

    private static bool HasAllowedOrder(SolverContext context) =>
        context.Best?.Cost(context.Objective) < Goal.ForbiddenCost;
}
