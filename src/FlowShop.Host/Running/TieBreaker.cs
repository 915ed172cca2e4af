namespace FlowShop.Hosting;

/// <summary>
/// Makes the calls that break ties, and keeps the request's answer at the best of all their schedules.
/// </summary>
/// <remarks>
/// The answer follows each report, so that a solve which is stopped meanwhile loses nothing. Thread-safe.
/// </remarks>
internal sealed class TieBreaker
{
    private readonly Lock _lock = new();
    private readonly SolverCall _root;
    private readonly ShopObjectives _objectives;

    /// <summary>The answer's <see cref="ShopObjectives.CostsOf"/>.</summary>
    private long[] _costs;

    public TieBreaker(SolverCall root, VerifiedSchedule first)
    {
        _root = root;
        _objectives = root.Objectives!;
        _costs = _objectives.CostsOf(root.ToUsersSchedule(first.Schedule));
    }

    /// <summary>Calls the solver for one objective of the ranking, and returns its failure if it has one.</summary>
    public FlowShopException? Run(int rank, TimeSpan? searchTime, long? iterations)
    {
        var request = new SubSolve(_root.Guard.Plugin.Id)
        {
            Instance = _objectives.ShopToBreakTies(rank, _costs),
            Objective = Goal.OpenObjective,
            StartFrom = _root.Answer!.Schedule.Sequence,
            SearchTime = searchTime,
            Iterations = iterations,
        };

        using var child = _root.CreateLaterChild(request);
        child.Incumbent.Improved += () => Offer(child.Incumbent.Best!);
        return _root.Pipeline.Run(child).Failure;
    }

    private void Offer(VerifiedSchedule found)
    {
        var schedule = new Schedule(_root.Instance, found.Schedule.Sequence.AsSpan());
        var costs = _objectives.CostsOf(_root.ToUsersSchedule(schedule));
        lock (_lock)
        {
            if (costs.AsSpan().SequenceCompareTo(_costs) < 0)
            {
                _costs = costs;
                _root.Answer = new VerifiedSchedule(schedule, costs[0], found.FoundBy);
            }
        }
    }
}
