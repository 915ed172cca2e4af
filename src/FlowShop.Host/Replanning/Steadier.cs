using FlowShop.Moves;

namespace FlowShop.Hosting;

/// <summary>
/// Finds an order that is about as good as a solver's, with fewer jobs moved from the starting order.
/// </summary>
/// <remarks>
/// An order is judged by its cost plus the least gain for each job that moved. It comes from two sides: from the
/// solver's order by taking moves back, and from the starting order by making the best move first. New jobs go anywhere
/// for free.
/// </remarks>
internal sealed class Steadier
{
    /// <summary>The earlier position of a new job.</summary>
    private const int IsNew = -1;

    /// <summary>
    /// With no limit in time, this many jobs are tried at all their positions. That keeps a run repeatable.
    /// </summary>
    private const int MostTries = 20_000;

    private readonly SolverCall _call;
    private readonly TimeSpan? _timeLimit;
    private readonly int[] _start;
    private readonly int[] _earlierPositions;
    private readonly int[] _newJobs;

    /// <summary>The least gain as a cost.</summary>
    private readonly long _priceOfMove;

    /// <summary>
    /// How many objectives of the ranking can pay for a move. The makespan cannot, unless it was asked for.
    /// </summary>
    private readonly int _askedCount;

    private volatile int[] _best;
    private int _tries;

    /// <param name="call">The request's own call, which has a starting order and a least gain.</param>
    /// <param name="found">The solver's schedule, which is allowed.</param>
    /// <param name="timeLimit">When to stop, from the call's start; null for no limit in time.</param>
    public Steadier(SolverCall call, Schedule found, TimeSpan? timeLimit)
    {
        _call = call;
        _timeLimit = timeLimit;
        _best = [.. found.Sequence];
        _start = call.StartingOrder!.OrderOfOpenJobs();

        var newJobs = call.StartingOrder.NewOpenJobs;
        _newJobs = Array.FindAll(_start, newJobs.Contains);
        _earlierPositions = new int[_start.Length];
        foreach (var (position, job) in _start.Index())
        {
            _earlierPositions[job] = newJobs.Contains(job) ? IsNew : position;
        }

        var objectives = call.Objectives!;
        var price = (double)call.LeastGain!.Value * Math.Pow(10, objectives.First.Decimals);
        _priceOfMove = (long)Math.Min(Math.Floor(Math.Round(price, digits: 6)), Instance.MaxCost);
        _askedCount = objectives.Choice.Then.Prepend(objectives.Choice.First).DistinctBy(asked => asked.Id).Count();
    }

    /// <summary>The best order so far. It may be read while <see cref="Run"/> goes on.</summary>
    public int[] Best => _best;

    private bool MustStop =>
        _call.Deadline.HasPassed || (_timeLimit is null ? _tries > MostTries : _call.Budget.Elapsed > _timeLimit);

    /// <summary>Searches, and returns <see cref="Best"/>.</summary>
    public int[] Run()
    {
        var fromSolver = OrderOf(_best);
        var fromStart = OrderOf([.. _start.Except(_newJobs)]);
        Offer(OrderOf(_start));
        foreach (var job in _newJobs.TakeWhile(_ => !MustStop))
        {
            fromStart.InsertAtBest(job);
        }

        Offer(fromStart);
        TakeMovesBack(fromSolver);
        MakeBestMoves(fromStart);
        TakeMovesBack(fromStart);
        return _best;
    }

    private WorkingOrder OrderOf(int[] jobs)
    {
        var order = new WorkingOrder(_call.Instance, _call.Objective);
        order.Reset(jobs);
        return order;
    }

    /// <summary>Puts each moved job back among those that stayed, if that is no worse, until none can be.</summary>
    private void TakeMovesBack(WorkingOrder order)
    {
        for (var hasChanged = true; hasChanged && !MustStop; )
        {
            hasChanged = false;
            var staying = StayingJobs(order.Jobs);
            var moved = order.Jobs.ToArray().Except(staying).Except(_newJobs).ToList();
            foreach (var job in moved.TakeWhile(_ => !MustStop))
            {
                hasChanged |= TryTakeBack(order, job, staying);
            }

            Offer(order);
        }
    }

    /// <param name="order">The order.</param>
    /// <param name="job">A job that has moved.</param>
    /// <param name="staying">The jobs that have not, in order. The job is added if it goes back.</param>
    private bool TryTakeBack(WorkingOrder order, int job, List<int> staying)
    {
        _tries++;
        int[] before = [.. order.Jobs];
        var costBefore = order.Cost;
        order.RemoveAt(order.Jobs.IndexOf(job));

        var place = staying.Count(other => _earlierPositions[other] < _earlierPositions[job]);
        var first = place == 0 ? 0 : order.Jobs.IndexOf(staying[place - 1]) + 1;
        var last = place == staying.Count ? order.Count : order.Jobs.IndexOf(staying[place]);
        var costs = order.InsertionCosts(job)[first..(last + 1)].ToArray();
        order.Insert(first + Array.IndexOf(costs, costs.Min()), job);

        var loss = order.Cost - costBefore;
        var goesBack = loss < _priceOfMove || (loss == _priceOfMove && Compare([.. order.Jobs], before) < 0);
        if (goesBack)
        {
            staying.Insert(place, job);
        }
        else
        {
            order.Reset(before);
        }

        return goesBack;
    }

    /// <summary>
    /// Makes the move that gains most, for as long as one gains enough and the order may yet be the best.
    /// </summary>
    private void MakeBestMoves(WorkingOrder order)
    {
        while (!MustStop && MayBeatBest(order))
        {
            (int Job, Placement Placement, long Gain) best = default;
            for (var position = 0; position < order.Count && !MustStop; position++)
            {
                _tries++;
                var cost = order.Cost;
                var job = order.RemoveAt(position);
                var placement = order.BestPosition(job);
                order.Insert(position, job);

                var gain = cost - placement.Cost;
                var pays = gain > _priceOfMove || _earlierPositions[job] == IsNew;
                best = pays && gain > best.Gain ? (job, placement, gain) : best;
            }

            if (best.Gain == 0)
            {
                return;
            }

            order.RemoveAt(order.Jobs.IndexOf(best.Job));
            order.Insert(best.Placement.Position, best.Job);
            Offer(order);
        }
    }

    /// <summary>
    /// Whether an order has no more moves than the best. If not, it would be a search for a lower cost.
    /// </summary>
    private bool MayBeatBest(WorkingOrder order) => CountMoves(order.Jobs) <= CountMoves(_best);

    private int CountMoves(ReadOnlySpan<int> order) => order.Length - _newJobs.Length - StayingJobs(order).Count;

    private void Offer(WorkingOrder order)
    {
        int[] jobs = [.. order.Jobs];
        if (order.Missing.IsEmpty && Compare(jobs, _best) < 0)
        {
            _best = jobs;
        }
    }

    private int Compare(int[] first, int[] second) => Score(first).AsSpan().SequenceCompareTo(Score(second));

    /// <summary>
    /// The costs that were asked for, the first with the price of the moves; the moves; any last tie.
    /// </summary>
    private long[] Score(int[] order)
    {
        var costs = _call.Objectives!.CostsOf(_call.ToUsersSchedule(new Schedule(_call.Instance, order)));
        var moves = CountMoves(order);
        return
        [
            costs[0] + CostLimit.AddProduct(0, moves, _priceOfMove),
            .. costs[1.._askedCount],
            moves,
            .. costs[_askedCount..],
        ];
    }

    /// <summary>The most jobs that are still in their earlier order.</summary>
    private List<int> StayingJobs(ReadOnlySpan<int> order)
    {
        var earlierJobs = Array.FindAll(order.ToArray(), job => _earlierPositions[job] != IsNew);
        var rise = FewestMoves.LongestRise(Array.ConvertAll(earlierJobs, job => _earlierPositions[job]));
        return [.. rise.Select(index => earlierJobs[index])];
    }
}
