namespace FlowShop.Plugins.Search;

/// <summary>An order that keeps a shop's precedence, and has the jobs with the earliest deadlines first.</summary>
/// <remarks>
/// It is Lawler's rule for one machine. The order is built from its end. Of the jobs that no other is waiting behind,
/// the one with the latest deadline goes last. So a job with no deadline of its own still comes in time for a
/// successor.
/// </remarks>
internal static class UrgencyOrder
{
    /// <param name="shop">The shop.</param>
    /// <param name="objective">Jobs with equal deadlines are in NEH's order for this.</param>
    public static int[] Of(Instance shop, Objective objective)
    {
        var ranks = new int[shop.JobCount];
        foreach (var (rank, job) in ByDeadline(shop, objective).Index())
        {
            ranks[job] = rank;
        }

        var successorsLeft = CountSuccessors(shop);
        var candidates = Enumerable.Range(0, shop.JobCount).Where(job => successorsLeft[job] == 0);
        var latestFirst = new PriorityQueue<int, int>(candidates.Select(job => (job, -ranks[job])));

        var order = new int[shop.JobCount];
        for (var position = order.Length - 1; position >= 0; position--)
        {
            order[position] = latestFirst.Dequeue();
            foreach (var predecessor in shop.PredecessorsOf(order[position]))
            {
                successorsLeft[predecessor]--;
                if (successorsLeft[predecessor] == 0)
                {
                    latestFirst.Enqueue(predecessor, -ranks[predecessor]);
                }
            }
        }

        return order;
    }

    /// <summary>False sorts before true, so the first job leads and the last job ends the list.</summary>
    private static IEnumerable<int> ByDeadline(Instance shop, Objective objective) =>
        NehSolver
            .ByPriority(shop, objective)
            .OrderBy(job => job != shop.FirstJob)
            .ThenBy(job => job == shop.LastJob)
            .ThenBy(job => shop.DeadlineTick(job) ?? long.MaxValue);

    private static int[] CountSuccessors(Instance shop)
    {
        var counts = new int[shop.JobCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            foreach (var predecessor in shop.PredecessorsOf(job))
            {
                counts[predecessor]++;
            }
        }

        return counts;
    }
}
