namespace FlowShop.Plugins.Search;

/// <summary>The heuristic of Nawaz, Enscore and Ham: sorts the jobs, and inserts each at its best position.</summary>
[ExportSolver(
    "neh",
    "Inserts the jobs one by one, each at its best position.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    AnyGoal = true,
    Rules = ShopRules.All
)]
internal sealed class NehSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var shop = context.Instance;
        var mindsDeadlines = context.Objective == Goal.OpenObjective && shop.HasConstraints;
        var jobs = mindsDeadlines ? UrgencyOrder.Of(shop, context.Objective) : ByPriority(shop, context.Objective);
        var order = new WorkingOrder(context);

        var inserted = 0;
        while (inserted < jobs.Length && !context.CancellationToken.IsCancellationRequested)
        {
            order.InsertAtBest(jobs[inserted]);
            inserted++;
        }

        // If it was cancelled, the remaining jobs follow as they were sorted.
        int[] built = [.. order.Jobs, .. jobs[inserted..]];
        return new Solution(CheapestIfForbidden(context, built, jobs)) { Details = { ["inserted"] = inserted } };
    }

    /// <summary>The jobs in the order in which NEH inserts them.</summary>
    /// <remarks>
    /// They are sorted by release, or for tardiness by due date. Ties are broken by <c>LengthKey</c>.
    /// </remarks>
    public static int[] ByPriority(Instance instance, Objective objective) =>
        Enumerable
            .Range(0, instance.JobCount)
            .OrderBy(job => DateKey(instance, objective, job))
            .ThenBy(job => LengthKey(instance, objective, job))
            .ToArray();

    /// <summary>
    /// Insertion judges a constraint on orders that lack jobs, and so can miss what a plainer order keeps.
    /// </summary>
    private static int[] CheapestIfForbidden(SolverContext context, int[] own, int[] sorted)
    {
        var mayForbid = context.Objective == Goal.OpenObjective && context.Instance.Goal!.MayForbid;
        if (!mayForbid || context.Evaluate(own) < Goal.ForbiddenCost)
        {
            return own;
        }

        int[] listed = [.. Enumerable.Range(0, own.Length)];
        return new[] { own, sorted, listed }.MinBy(order => context.Evaluate(order))!;
    }

    private static long DateKey(Instance instance, Objective objective, int job)
    {
        if (Objectives.MindsDueDates(instance, objective))
        {
            return instance.DueTick(job) ?? long.MaxValue;
        }

        return instance.ReleaseTick(job);
    }

    /// <summary>
    /// For the makespan the longest job comes first. For the sums the key is Smith's ratio of length to weight, which
    /// gives a fair order even if time runs out before the jobs are inserted.
    /// </summary>
    private static double LengthKey(Instance instance, Objective objective, int job)
    {
        var length = instance.JobLengths[job];
        if (Objectives.Underlying(instance, objective) == Objective.Makespan)
        {
            return -length;
        }

        // The weight may be zero too, and 0 / 0 is not a number.
        return length == 0 ? 0 : (double)length / instance.Weights[job];
    }
}
