namespace FlowShop;

/// <summary>What the jobs that an <see cref="Evaluator"/> has placed cost under each measure of a goal.</summary>
internal sealed class GoalTally(GoalView view)
{
    private readonly GoalOrder _order = new(view);
    private readonly long[] _costs = new long[view.Goal.Measures.Length];
    private int _count;

    /// <summary>Room for the next job's start on each machine. It is empty if no measure asks for those.</summary>
    public long[] Starts { get; } = view.Goal.UsesOperations ? new long[view.Goal.Shop.MachineCount] : [];

    public ReadOnlySpan<long> Costs => _costs;

    public long Cost => view.Goal.CostOf(_costs);

    public long LeastFinalCost => view.Goal.LeastCostAfter(_costs);

    public void Reset()
    {
        _count = view.Frozen.Length;
        view.FrozenCosts.CopyTo(_costs, 0);
    }

    public void CopyFrom(GoalTally other)
    {
        _count = other._count;
        _order.CopyFrom(other._order, _count);
        other._costs.CopyTo(_costs, 0);
    }

    /// <param name="job">A job of the part.</param>
    /// <param name="endTick">When it ends.</param>
    public void Add(int job, long endTick)
    {
        if (_count == _order.Capacity)
        {
            throw new InvalidOperationException("Every job of the shop has been placed already.");
        }

        _order.Put(_count, view.WholeNumbers[job]);
        var measures = view.Goal.Measures;
        for (var index = 0; index < measures.Length; index++)
        {
            // A measure that did not ask for the starts gets none, so that its mistake shows with every kernel.
            var starts = measures[index].UsesOperations ? Starts : [];
            var placed = _order.Show(_order[_count], _count, endTick, starts);
            _costs[index] = measures[index].CostWith(_costs[index], placed);
        }

        _count++;
    }

    /// <summary>Raises a bound on each measure by the least that a job will add which is not placed yet.</summary>
    /// <param name="bounds">They begin as the <see cref="Costs"/>.</param>
    /// <param name="job">A job of the part.</param>
    /// <param name="earliestEnd">A tick before which it cannot end.</param>
    public void RaiseBounds(Span<long> bounds, int job, long earliestEnd)
    {
        var next = _order.Show(view.WholeNumbers[job], _count, earliestEnd);
        var measures = view.Goal.Measures;
        for (var index = 0; index < measures.Length; index++)
        {
            bounds[index] = measures[index].LeastCostWith(bounds[index], next);
        }
    }

    /// <summary>The view in which the jobs placed so far are frozen, and only these others are left.</summary>
    public GoalView Freeze(IReadOnlyList<int> openJobs) =>
        view.Subset(openJobs) with
        {
            Frozen = _order.ToArray(_count),
            FrozenCosts = [.. _costs],
        };
}
