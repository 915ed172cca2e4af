namespace FlowShop.Plugins.Search;

/// <summary>Walkers that search one tree together. They meet every few milliseconds to share the best order and to give work to those that have none.</summary>
/// <remarks>Under iterations each walks a fixed number of nodes between meetings, so the result does not depend on the clock. Otherwise any of them can call a meeting.</remarks>
internal sealed class Expedition
{
    public const int NodesPerIteration = 1000;

    /// <summary>The cycles between two looks at the clock and at the others: about a tenth of a millisecond.</summary>
    private const long StepEffort = 400_000;
    private const int StepsBetweenMeetings = 16;

    private readonly SolverContext _context;
    private readonly Walker[] _walkers;
    private readonly int _step;
    private volatile bool _isMeetingCalled;
    private bool _isOver;
    private long _incumbent;
    private long _knownBound;
    private long _quota;

    // The nodes that each may visit before the next meeting.
    private long _share;

    public Expedition(SolverContext context, LaneChoice lanes, long memory)
    {
        var (instance, jobs) = (context.Instance, context.Instance.JobCount);
        var count = (int)Math.Clamp(memory / 2 / Tree.BytesFor(instance), 1, WorkerThreads.MostFor(context.Budget));
        var room = (int)
            Math.Clamp(
                Math.Min(((memory / count) - Tree.BytesFor(instance)) / 16, 1 << 30),
                jobs,
                jobs * (jobs + 1L) / 2
            );
        var trees = WorkerThreads.Run(count, _ => Tree.For(instance, context.Objective, lanes));
        (_context, _step, _incumbent) = (
            context,
            (int)Math.Max(1, StepEffort / trees[0].Effort),
            context.Best!.Cost(context.Objective)
        );

        // Each is made on a thread of its own, and so lies apart from the others in memory.
        _walkers = WorkerThreads.Run(count, number => new Walker(trees[number], jobs, room) { Incumbent = _incumbent });
        _walkers[0].StartAtRoot();
    }

    public long Nodes
    {
        get
        {
            long nodes = 0;
            foreach (var walker in _walkers)
            {
                nodes += walker.Nodes;
            }

            return nodes;
        }
    }

    public bool IsFull => Array.Exists(_walkers, walker => walker.IsFull);

    /// <summary>Whether the best order is proven optimal.</summary>
    public bool IsDone => Array.TrueForAll(_walkers, walker => walker.IsIdle) || _incumbent <= _knownBound;

    /// <summary>No order costs less than the best one or than a node that still waits.</summary>
    public long LowerBound => Math.Min(_incumbent, _walkers.Min(walker => walker.Unexplored().Bound));

    /// <summary>A rough share of the tree that is done.</summary>
    public double Explored => IsDone ? 1 : Math.Max(0, 1 - _walkers.Sum(walker => walker.Unexplored().Share));

    /// <summary>Searches until about this many nodes have been visited in all, unless the tree, the time or the memory ends first.</summary>
    public void Run(long quota)
    {
        (_quota, _incumbent, _knownBound) = (quota, _context.Best!.Cost(_context.Objective), _context.LowerBound);
        Meet();
        using var meeting = new Barrier(_walkers.Length, _ => Meet());
        WorkerThreads.Run(_walkers.Length, number =>
        {
            try
            {
                for (; !_isOver; meeting.SignalAndWait())
                {
                    Walk(_walkers[number]);
                }
            }
            catch (Exception error) when (error is not BarrierPostPhaseException)
            {
                // The others must not wait for it.
                _quota = 0;
                meeting.SignalAndWait();
                throw;
            }

            return number;
        });
    }

    private void Walk(Walker walker)
    {
        var (budget, left) = (_context.Budget, _share);
        for (; left > 0 && !walker.IsIdle && !walker.IsFull && !_isMeetingCalled && !budget.IsTimeUp; left -= _step)
        {
            walker.Walk((int)Math.Min(left, _step));
        }

        // One that had no work calls none, or the others would never get as far as having some to spare.
        if (budget.Iterations is null && left < _share)
        {
            _isMeetingCalled = true;
        }
    }

    private void Meet()
    {
        foreach (var walker in _walkers)
        {
            if (walker.Incumbent < _incumbent)
            {
                _incumbent = walker.Incumbent;
                _context.Report(walker.Found);
            }
        }

        foreach (var walker in _walkers)
        {
            walker.Incumbent = _incumbent;
        }

        var areAllBusy = true;
        foreach (var walker in _walkers)
        {
            areAllBusy &= !walker.IsIdle || GiveWork(walker);
        }

        var left = _quota - Nodes;
        _share = Math.Clamp(left / _walkers.Length, 1, areAllBusy ? StepsBetweenMeetings * _step : Math.Min(_step, 16));
        (_isMeetingCalled, _isOver) = (false, left <= 0 || IsDone || IsFull || _context.Budget.IsTimeUp);
    }

    private bool GiveWork(Walker idle)
    {
        var (giver, least) = (idle, int.MaxValue);
        foreach (var walker in _walkers)
        {
            (giver, least) = walker.SpareDepth() is { } depth && depth < least ? (walker, depth) : (giver, least);
        }

        if (giver != idle)
        {
            idle.TakeFrom(giver, least);
        }

        return giver != idle;
    }
}
