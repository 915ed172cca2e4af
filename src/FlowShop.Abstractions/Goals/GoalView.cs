namespace FlowShop;

/// <summary>
/// A goal as it holds for a part of the user's shop: some of its jobs, perhaps after frozen ones. Immutable.
/// </summary>
/// <remarks>
/// The part numbers its jobs from 0, but a measure knows only the whole shop. So an order of the part stands for the
/// frozen jobs followed by that order, in the whole shop's numbers.
/// </remarks>
/// <param name="Goal">The goal.</param>
/// <param name="Frozen">The frozen jobs in their order.</param>
/// <param name="WholeNumbers">For each job of the part, its number in the whole shop.</param>
/// <param name="FrozenCosts">What the frozen jobs cost under each of the goal's measures.</param>
internal sealed record GoalView(Goal Goal, int[] Frozen, int[] WholeNumbers, long[] FrozenCosts)
{
    /// <summary>Whether every job of the whole shop is frozen or in the part.</summary>
    public bool HasAllJobs => Frozen.Length + WholeNumbers.Length == Goal.Shop.JobCount;

    public static GoalView OfWholeShop(Goal goal) =>
        new(goal, Frozen: [], [.. Enumerable.Range(0, goal.Shop.JobCount)], new long[goal.Measures.Length]);

    public GoalView Subset(IReadOnlyList<int> jobs) =>
        this with
        {
            WholeNumbers = [.. jobs.Select(job => WholeNumbers[job])],
        };

    /// <summary>The least that each measure can cost on the part.</summary>
    public long[] TrivialBounds(Instance part) =>
        [.. Goal.Measures.Select((measure, index) => measure.TrivialBound(part, FrozenCosts[index]))];
}
