using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// The kernel for any <see cref="Goal"/> that needs no operation's start, under any of the known rules.
/// </summary>
/// <remarks>
/// A lane is a position for the new job. It is <em>open</em> until its cost is known to pass the best so far. A
/// <see cref="DirectMeasure"/> is known before any job is scheduled, and may close a lane at once. The lanes then
/// schedule the jobs, and tell each <see cref="ScheduledMeasure{T, TLanes}"/> their ends.
/// </remarks>
internal sealed class GoalInsertion<T, TLanes> : RuleKernel<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Adding up a lane's measures is scalar work, so it is done only after this many jobs.</summary>
    private const int JobsBetweenChecks = 8;

    private readonly GoalView _view;
    private readonly Goal _goal;
    private readonly GoalOrder _order;
    private readonly Evaluator _evaluator;
    private readonly DirectMeasure[] _directMeasures;
    private readonly DirectPrecedence? _precedence;
    private readonly ScheduledMeasure<T, TLanes>[] _scheduledMeasures;

    /// <summary>Each measure's cost in the one lane that is being summed up.</summary>
    private readonly long[] _costs;

    /// <summary>The position of the first lane, in the vector that is being priced.</summary>
    private int _first;

    public GoalInsertion(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        _view = Instance.GoalView!;
        _goal = _view.Goal;
        _order = new GoalOrder(_view);
        _evaluator = new Evaluator(Instance, Goal.OpenObjective);
        _costs = new long[_goal.Measures.Length];

        _directMeasures = DirectMeasure.AllFor(choice, sequence);
        _precedence = _directMeasures.OfType<DirectPrecedence>().FirstOrDefault();
        var others = Enumerable.Range(0, _costs.Length).Except(_directMeasures.Select(measure => measure.Index));
        _scheduledMeasures = [.. others.Select(CreateScheduledMeasure)];
    }

    public override long ComputeCost(CancellationToken cancellation) => _evaluator.Evaluate(Jobs);

    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        var window = PositionWindow.All(Count);
        Prepare(job, window);
        for (_first = 0; _first <= Count; _first += TLanes.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var open = PriceVector(job, window, limit: UnknownCost); open != 0; open &= open - 1)
            {
                var lane = BitOperations.TrailingZeroCount(open);
                costs[_first + lane] = _goal.CostOf(CostsOfLane(lane));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        var window = _precedence?.WindowFor(job) ?? PositionWindow.All(Count);
        Prepare(job, window);

        var best = fallback;
        var lastVector = (window.Last - window.First) / TLanes.Count;
        for (var vector = lastVector; vector >= 0 && !MayGiveUp(best, cancellation); vector--)
        {
            _first = window.First + (vector * TLanes.Count);
            var open = PriceVector(job, window, limit: best.Cost);

            // The last lane comes first, so that the earliest position wins a tie.
            while (open != 0)
            {
                var lane = BitOperations.Log2(open);
                var cost = _goal.CostOf(CostsOfLane(lane));
                best = cost <= best.Cost ? new Placement(_first + lane, cost) : best;
                open ^= 1UL << lane;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void OnPrefixScheduled(int position, long endTick)
    {
        var wholePosition = _view.Frozen.Length + position;
        var wholeJob = _view.WholeNumbers[Jobs[position]];
        _order.Put(wholePosition, wholeJob);
        var placed = _order.Show(wholeJob, wholePosition, endTick);
        foreach (var measure in _scheduledMeasures)
        {
            measure.NotePrefix(position, placed);
        }
    }

    private ScheduledMeasure<T, TLanes> CreateScheduledMeasure(int index) =>
        _goal.Measures[index] switch
        {
            { IsRegularSum: true } when !Has(ShopRules.Setups) => new RegularSumMeasure<T, TLanes>(
                index,
                Instance,
                Sequence
            ),
            { Kind: MeasureKind.Plugin or MeasureKind.TotalSetup } => new CalledMeasure<T, TLanes>(
                index,
                Instance,
                Sequence,
                _order
            ),
            _ => new VectorMeasure<T, TLanes>(index, Instance, Sequence),
        };

    private void Prepare(int job, PositionWindow window)
    {
        if (Instance.Rules == ShopRules.None)
        {
            UpdatePlainPrefixes();
        }
        else
        {
            UpdatePrefixes();
        }

        foreach (var measure in _directMeasures)
        {
            measure.Price(job, window);
        }
    }

    /// <summary>With no rules the heads need no evaluators, and a job's end is its head on the last machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdatePlainPrefixes()
    {
        var firstChanged = Unchanged.AtStart;
        UpdateHeads();

        var lastMachineRow = (Instance.MachineCount - 1) * Heads.Stride;
        for (var position = firstChanged; position < Count; position++)
        {
            var end = Unsafe.Add(ref Heads.At(position + 1, Count), lastMachineRow);
            OnPrefixScheduled(position, long.CreateTruncating(end));
        }
    }

    /// <summary>
    /// Prices a new job at a vector of positions, and returns a bit for each lane that is still open.
    /// </summary>
    /// <param name="job">The new job.</param>
    /// <param name="window">A lane past its end is closed from the start.</param>
    /// <param name="limit">The highest cost that is still of interest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong PriceVector(int job, PositionWindow window, long limit)
    {
        var laneCount = Math.Min(TLanes.Count, window.Last + 1 - _first);
        foreach (var measure in _scheduledMeasures)
        {
            measure.Start(_first, laneCount, _goal.MostCostOf(measure.Index, limit));
        }

        var open = FirstLanes(laneCount);
        if (_directMeasures.Length > 0)
        {
            open = CloseLanesAbove(limit, open);
        }

        if (open == 0)
        {
            return 0;
        }

        var ends = AppendNewJob(job, _first, laneCount);
        foreach (var measure in _scheduledMeasures)
        {
            open &= ~measure.AddNewJob(job, ends, open);
        }

        // Only then can the measures together close a lane that none of them closes alone.
        var needsChecks = _goal.HasSums || limit >= Goal.ForbiddenCost;

        // The jobs before the first open lane's position are in the prefix of every open lane.
        var newPositions = PositionsFrom(_first);
        var start = _first + BitOperations.TrailingZeroCount(open);
        for (var position = start; position < Count && open != 0; position++)
        {
            if (needsChecks && (position - start) % JobsBetweenChecks == 0)
            {
                open = CloseLanesAbove(limit, open);
            }

            // A lane has begun if its new job comes before this position's.
            var begun = FirstLanes(Math.Min(laneCount, position + 1 - _first));
            ends = AppendJobAt(position, job, newPositions, out var followsNewJob);
            foreach (var measure in _scheduledMeasures)
            {
                open &= ~measure.AddJobAt(position, ends, followsNewJob, open & begun);
            }
        }

        return open;
    }

    /// <summary>Returns the open lanes that may still end within a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong CloseLanesAbove(long limit, ulong open)
    {
        if (limit == UnknownCost)
        {
            return open;
        }

        for (var left = open; left != 0; left &= left - 1)
        {
            var lane = BitOperations.TrailingZeroCount(left);
            if (_goal.LeastCostAfter(CostsOfLane(lane)) > limit)
            {
                open ^= 1UL << lane;
            }
        }

        return open;
    }

    /// <summary>Each measure's cost in a lane so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<long> CostsOfLane(int lane)
    {
        foreach (var measure in _directMeasures)
        {
            _costs[measure.Index] = measure.Costs[_first + lane];
        }

        foreach (var measure in _scheduledMeasures)
        {
            _costs[measure.Index] = measure.CostOf(lane);
        }

        return _costs;
    }
}
