using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for a <see cref="Goal"/>, under any combination of rules.</summary>
/// <remarks>
/// The lanes schedule the jobs, which is most of the work. Each of the goal's measures is then priced in one of three
/// ways. A built-in one that follows from the jobs' ends has a <see cref="VectorMeasure{T, TLanes}"/>. The total setup
/// changes only beside the new job. Any other, such as a plugin's, is called for each lane. A lane is "open" until its
/// cost is known to pass the best so far, and only open lanes make such calls.
/// </remarks>
internal sealed class GoalInsertion<T, TLanes> : RuleKernel<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Closing lanes is scalar work, so it is tried only after this many jobs.</summary>
    private const int JobsBetweenChecks = 4;

    private const int NoMeasure = -1;

    private readonly GoalView _view;
    private readonly Goal _goal;
    private readonly int _measureCount;
    private readonly VectorMeasure<T, TLanes>[] _vectorMeasures;

    // Indices among the goal's measures.
    private readonly int _totalSetup = NoMeasure;
    private readonly int[] _calledMeasures;

    /// <summary>The frozen jobs and then the order, in the whole shop's numbers.</summary>
    private readonly int[] _wholeOrder;

    // Each has the cost of every measure: for each prefix, for each lane, and for the one lane that is being summed up.
    private readonly long[] _prefixCosts;
    private readonly long[] _laneCosts;
    private readonly long[] _joinedCosts;

    public GoalInsertion(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence, Objective.Makespan)
    {
        _view = Instance.GoalView!;
        _goal = _view.Goal;
        _measureCount = _goal.Measures.Length;
        _wholeOrder = _view.NewOrder();
        _prefixCosts = new long[Prefixes.Length * _measureCount];
        _laneCosts = new long[TLanes.Count * _measureCount];
        _joinedCosts = new long[_measureCount];
        _view.FrozenCosts.CopyTo(_prefixCosts, 0);

        List<VectorMeasure<T, TLanes>> vectorMeasures = [];
        List<int> calledMeasures = [];
        foreach (var (index, measure) in _goal.Measures.Index())
        {
            if (measure.Kind is not (MeasureKind.TotalSetup or MeasureKind.Plugin))
            {
                vectorMeasures.Add(new VectorMeasure<T, TLanes>(Instance, measure, index));
            }
            else if (measure.Kind == MeasureKind.TotalSetup && !Has(ShopRules.SkipZeros))
            {
                _totalSetup = index;
            }
            else
            {
                calledMeasures.Add(index);
            }
        }

        _vectorMeasures = [.. vectorMeasures];
        _calledMeasures = [.. calledMeasures];
    }

    public override long ComputeCost(CancellationToken cancellation)
    {
        UpdatePrefixes();
        return _goal.CostOf(CostsOfPrefix(Count));
    }

    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        UpdatePrefixes();
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var open = Price(job, first, limit: UnknownCost); open != 0; open &= open - 1)
            {
                var lane = BitOperations.TrailingZeroCount(open);
                costs[first + lane] = _goal.CostOf(CostsOfLane(lane, nextPosition: Count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        UpdatePrefixes();

        var best = fallback;
        for (var first = LastVectorStart; first >= 0 && !MayGiveUp(best, cancellation); first -= TLanes.Count)
        {
            // The last lane comes first, so that the earliest position wins a tie.
            var open = Price(job, first, limit: best.Cost);
            while (open != 0)
            {
                var lane = BitOperations.Log2(open);
                var cost = _goal.CostOf(CostsOfLane(lane, nextPosition: Count));
                best = cost <= best.Cost ? new Placement(first + lane, cost) : best;
                open ^= 1UL << lane;
            }
        }

        return best;
    }

    protected override void OnPrefixScheduled(int position, long endTick)
    {
        var wholePosition = _view.Frozen.Length + position;
        _wholeOrder[wholePosition] = _view.WholeNumbers[Jobs[position]];
        var placed = new PlacedJob(_goal.Shop, _wholeOrder, triedJob: -1, starts: [])
        {
            Job = _wholeOrder[wholePosition],
            Position = wholePosition,
            EndTick = endTick,
        };

        var before = CostsOfPrefix(position);
        var after = CostsOfPrefix(position + 1);
        for (var measure = 0; measure < _measureCount; measure++)
        {
            after[measure] = _goal.Measures[measure].CostWith(before[measure], placed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<long> CostsOfPrefix(int length) => _prefixCosts.AsSpan(length * _measureCount, _measureCount);

    /// <summary>
    /// Prices a new job at a vector of positions, and returns a bit for each lane that is still open.
    /// </summary>
    /// <param name="job">The new job.</param>
    /// <param name="first">The position of the first lane.</param>
    /// <param name="limit">The highest cost that is still of interest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Price(int job, int first, long limit)
    {
        var newPositions = PositionsFrom(first);
        var laneCount = Math.Min(TLanes.Count, Count + 1 - first);
        var open = FirstLanes(laneCount);
        var placed = new PlacedJob(_goal.Shop, _wholeOrder, _view.WholeNumbers[job], starts: []);

        StartLanes(job, first, laneCount);
        StartCosts(job, first, laneCount);
        AddCosts(job, Lanes.Append(job, EveryLane), EveryLane, open, first, position: null, ref placed);

        for (var position = first; position < Count; position++)
        {
            // A lane has begun if its new job comes before this position's.
            var begun = FirstLanes(Math.Min(laneCount, position + 1 - first));
            if ((position - first) % JobsBetweenChecks == 0 && limit != UnknownCost)
            {
                open &= ~FindLanesAbove(limit, open & begun, position);
                if (open == 0)
                {
                    break;
                }
            }

            var ends = AppendJobAt(position, job, newPositions, out var followsNewJob);
            AddCosts(Jobs[position], ends, followsNewJob, open & begun, first, position, ref placed);
        }

        return open;
    }

    /// <summary>Gives each lane the costs of its prefix, and its whole order's total setup.</summary>
    private void StartCosts(int job, int first, int laneCount)
    {
        _prefixCosts.AsSpan(first * _measureCount, laneCount * _measureCount).CopyTo(_laneCosts);
        foreach (var measure in _vectorMeasures)
        {
            measure.Clear();
        }

        for (var lane = 0; lane < laneCount && _totalSetup != NoMeasure; lane++)
        {
            _laneCosts[(lane * _measureCount) + _totalSetup] = TotalSetupWith(job, first + lane);
        }
    }

    private long TotalSetupWith(int job, int position)
    {
        var total = CostsOfPrefix(Count)[_totalSetup] + SetupBetween(JobAt(position - 1), job);
        if (position == Count)
        {
            return total;
        }

        var lostSetup = CostsOfPrefix(position + 1)[_totalSetup] - CostsOfPrefix(position)[_totalSetup];
        return total + SetupBetween(job, Jobs[position]) - lostSetup;
    }

    private long SetupBetween(int before, int job)
    {
        long total = 0;
        foreach (var setup in Instance.SetupTicksBetween(before, job))
        {
            total += setup;
        }

        return total;
    }

    /// <summary>Adds the cost of a job that some lanes have just scheduled.</summary>
    /// <param name="job">The job.</param>
    /// <param name="ends">Its end in each lane.</param>
    /// <param name="mask">The lanes that have scheduled it.</param>
    /// <param name="open">A bit for each of them that is open.</param>
    /// <param name="first">The position of the first lane.</param>
    /// <param name="position">The job's position in the order without the new job; null if it is the new job.</param>
    /// <param name="placed">What the called measures are shown. It is changed for each lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCosts(int job, TLanes ends, TLanes mask, ulong open, int first, int? position, ref PlacedJob placed)
    {
        foreach (var measure in _vectorMeasures)
        {
            measure.Add(job, ends, mask);
        }

        foreach (var index in _calledMeasures)
        {
            var measure = _goal.Measures[index];
            var laneEnds = Unpack(ends, TLanes.Count);
            placed.Job = _view.WholeNumbers[job];
            for (var lanes = open; lanes != 0; lanes &= lanes - 1)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                placed.TriedPosition = _view.Frozen.Length + first + lane;
                placed.Position = _view.Frozen.Length + position + 1 ?? placed.TriedPosition;
                placed.EndTick = long.CreateTruncating(laneEnds[lane]);

                ref var cost = ref _laneCosts[(lane * _measureCount) + index];
                cost = measure.CostWith(cost, placed);
            }
        }
    }

    /// <summary>
    /// A bit for each of some lanes that must end above a limit. They have scheduled the jobs before a position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong FindLanesAbove(long limit, ulong lanes, int nextPosition)
    {
        ulong above = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            if (_goal.LeastCostAfter(CostsOfLane(lane, nextPosition)) > limit)
            {
                above |= 1UL << lane;
            }
        }

        return above;
    }

    /// <summary>Each measure's cost in a lane, with the least that the jobs from a position on will add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<long> CostsOfLane(int lane, int nextPosition)
    {
        var laneCosts = _laneCosts.AsSpan(lane * _measureCount, _measureCount);
        if (_vectorMeasures.Length == 0)
        {
            return laneCosts;
        }

        laneCosts.CopyTo(_joinedCosts);
        foreach (var measure in _vectorMeasures)
        {
            var cost = measure.JoinedWith(lane, laneCosts[measure.Index]);

            // Without setups a new job makes no other end sooner, so the jobs still to come cost at least what they
            // did.
            if (!Has(ShopRules.Setups))
            {
                var oldCost = CostsOfPrefix(Count)[measure.Index];
                cost = measure.IsSum
                    ? cost + oldCost - CostsOfPrefix(nextPosition)[measure.Index]
                    : Math.Max(cost, oldCost);
            }

            _joinedCosts[measure.Index] = cost;
        }

        return _joinedCosts;
    }
}
