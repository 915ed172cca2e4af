namespace FlowShop.Moves;

/// <summary>The pairs of jobs that are the wrong way round, and the positions at which a new job adds none.</summary>
internal sealed class DirectPrecedence : DirectMeasure
{
    private readonly GoalView _view;
    private readonly PrecedenceMeasure _measure;
    private readonly JobSequence _sequence;
    private readonly UnchangedEnds _unchanged;
    private readonly GoalOrder _order;

    /// <summary>For each length, the wrong pairs among that many jobs of the order and the frozen ones.</summary>
    private readonly long[] _prefixCosts;

    // Working room for a walk through the graph. A job is visited if it has the number of the present walk.
    private readonly Stack<int> _toVisit;
    private readonly long[] _lastVisits;
    private long _walk;

    public DirectPrecedence(int index, GoalView view, JobSequence sequence)
        : base(index, view.WholeNumbers.Length)
    {
        _view = view;
        _measure = view.Goal.Precedence!;
        _sequence = sequence;
        _unchanged = sequence.Track();
        _order = new GoalOrder(view);
        _prefixCosts = new long[view.WholeNumbers.Length + 1];
        _prefixCosts[0] = view.FrozenCosts[index];
        _toVisit = new Stack<int>(view.Goal.Shop.JobCount);
        _lastVisits = new long[view.Goal.Shop.JobCount];
    }

    private int FrozenCount => _view.Frozen.Length;

    /// <summary>Null if a shop's objective has no precedence.</summary>
    public static DirectPrecedence? For(Instance shop, Objective objective, JobSequence sequence) =>
        shop.ViewFor(objective) is { Goal.Precedence: { } measure } view
            ? new DirectPrecedence(Array.IndexOf(view.Goal.Measures, measure), view, sequence)
            : null;

    /// <summary>The positions after all that a missing job must follow, and before all that must follow it.</summary>
    /// <remarks>
    /// If A comes before B and B before C, then C is kept behind A while B is missing too. Otherwise B would find no
    /// place later. Where the order leaves no such position, every position is tried.
    /// </remarks>
    public PositionWindow WindowFor(int job)
    {
        UpdatePrefixes();
        var wholeJob = _view.WholeNumbers[job];
        var lastPredecessor = SpanOfNearest(wholeJob, _measure.Graph.Predecessors).Last;
        var firstSuccessor = SpanOfNearest(wholeJob, _measure.Graph.Successors).First;
        return lastPredecessor < firstSuccessor
            ? new PositionWindow(lastPredecessor + 1, firstSuccessor)
            : PositionWindow.All(_sequence.Count);
    }

    public override void Price(int job, PositionWindow window)
    {
        UpdatePrefixes();
        var wholeJob = _view.WholeNumbers[job];
        var costs = Costs.AsSpan(0, _sequence.Count + 1);

        // Each cell first gets the change from the position before it, and then the sum of the changes so far.
        costs.Clear();
        costs[0] = _prefixCosts[_sequence.Count];
        foreach (var predecessor in _measure.Graph.Predecessors[wholeJob])
        {
            if (PositionOf(predecessor) is >= 0 and var position)
            {
                costs[0]++;
                costs[position + 1]--;
            }
        }

        foreach (var successor in _measure.Graph.Successors[wholeJob])
        {
            if (PositionOf(successor) is { } position)
            {
                costs[Math.Max(0, position + 1)]++;
            }
        }

        for (var position = 1; position <= window.Last; position++)
        {
            costs[position] += costs[position - 1];
        }
    }

    /// <summary>Null for a job that is not in the order, and below 0 for a frozen one.</summary>
    private int? PositionOf(int wholeJob)
    {
        var position = _order.PositionAmong(FrozenCount + _sequence.Count, wholeJob);
        return position < 0 ? null : position - FrozenCount;
    }

    /// <summary>
    /// The first and the last position of the jobs that a job is linked to, directly or through missing jobs. With no
    /// such job they are the order's length and −1. Frozen jobs do not count, since no position changes their side.
    /// </summary>
    private (int First, int Last) SpanOfNearest(int wholeJob, int[][] links)
    {
        var first = _sequence.Count;
        var last = -1;
        _walk++;
        _lastVisits[wholeJob] = _walk;
        _toVisit.Push(wholeJob);
        while (_toVisit.TryPop(out var missingJob))
        {
            foreach (var linked in links[missingJob])
            {
                var position = PositionOf(linked);
                if (position >= 0)
                {
                    first = Math.Min(first, position.Value);
                    last = Math.Max(last, position.Value);
                }
                else if (position is null && _lastVisits[linked] != _walk)
                {
                    _lastVisits[linked] = _walk;
                    _toVisit.Push(linked);
                }
            }
        }

        return (first, last);
    }

    private void UpdatePrefixes()
    {
        var order = _sequence.Jobs;
        for (var position = _unchanged.AtStart; position < order.Length; position++)
        {
            var wholeJob = _view.WholeNumbers[order[position]];
            _order.Put(FrozenCount + position, wholeJob);
            var placed = _order.Show(wholeJob, FrozenCount + position, endTick: 0);
            _prefixCosts[position + 1] = _measure.CostWith(_prefixCosts[position], placed);
        }

        _unchanged.AtStart = order.Length;
    }
}
