namespace FlowShop.Moves;

// What the order costs, and what it would cost after a move. Nothing here changes the order.
public sealed partial class WorkingOrder
{
    /// <summary>Null after a change, until it is asked for.</summary>
    private long? _cost;

    private Kernel? _kernel;
    private Evaluator? _evaluator;

    // Each kind of answer has room of its own, so that asking for one leaves the others valid.
    private long[]? _insertionCosts;
    private long[]? _swapCosts;
    private Placement[]? _blockMoves;

    /// <summary>The cost of the jobs that are in the order. It is worked out at most once after each change.</summary>
    public long Cost => _cost ??= ComputeCost();

    /// <summary>How the costs are worked out, which says how fast that is.</summary>
    public PricingMethod Method => _choice.Method;

    /// <summary>The size of the kernels' vectors: 512, 256 or 128 bits, or 0 for none.</summary>
    public int VectorBits => _choice.Lanes.VectorBits;

    /// <summary>The size of one number in a vector: 16, 32 or 64 bits, the least that holds every cost.</summary>
    public int LaneBits => _choice.Lanes.LaneBits;

    private Kernel Kernel => _kernel ??= _choice.CreateKernel(_sequence);

    /// <summary>The order's cost with a missing job at each position, from 0 to <see cref="Count"/>.</summary>
    /// <returns>The costs by position. The next call overwrites them.</returns>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public ReadOnlySpan<long> InsertionCosts(int job)
    {
        RequireMissing(job);
        _insertionCosts ??= new long[Instance.JobCount];
        var costs = _insertionCosts.AsSpan(0, Count + 1);
        Kernel.PriceInsertions(job, costs, _cancellation);
        return costs;
    }

    /// <summary>The position at which a missing job costs least. Of equal positions it is the first.</summary>
    /// <remarks>
    /// It can be much faster than <see cref="InsertionCosts"/>, because it gives up on a position that cannot win. If
    /// the solve is cancelled, it may return the best position so far. Under a goal with precedence, it tries only the
    /// positions that keep it and leave room for the other missing jobs, unless there are none.
    /// </remarks>
    public Placement BestPosition(int job)
    {
        RequireMissing(job);
        return Kernel.FindBestPlacement(job, fallback: new Placement(Count, Kernel.UnknownCost), _cancellation);
    }

    /// <summary>The order's cost if the job at one position were swapped with the job at each position.</summary>
    /// <returns>The costs by the other job's position. The next call overwrites them.</returns>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public ReadOnlySpan<long> SwapCosts(int position)
    {
        RequirePosition(position, last: Count - 1);
        _swapCosts ??= new long[Instance.JobCount];
        var costs = _swapCosts.AsSpan(0, Count);
        Kernel.PriceSwaps(position, costs, _cancellation);
        return costs;
    }

    /// <summary>For each of several blocks, the best other position to give to <see cref="MoveBlock"/>.</summary>
    /// <remarks>
    /// With heads and tails, 32 blocks take hardly longer than one, since each has a lane of a vector.
    /// </remarks>
    /// <param name="firstStart">Where the first block starts. Each of the others starts one position later.</param>
    /// <param name="blockCount">How many blocks there are.</param>
    /// <param name="length">The jobs in each block.</param>
    /// <param name="costLimit">A move that would cost more is ignored.</param>
    /// <returns>
    /// A placement for each block. One that has no move keeps its own start, with the cost <see cref="long.MaxValue"/>.
    /// The next call overwrites them.
    /// </returns>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public ReadOnlySpan<Placement> BestBlockMoves(
        int firstStart,
        int blockCount,
        int length,
        long costLimit = long.MaxValue
    )
    {
        RequireBlock(firstStart, length);
        ArgumentOutOfRangeException.ThrowIfLessThan(blockCount, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(blockCount, Count - length + 1 - firstStart);

        _blockMoves ??= new Placement[Instance.JobCount];
        var moves = _blockMoves.AsSpan(0, blockCount);
        Kernel.FindBestBlockMoves(firstStart, length, costLimit, moves, _cancellation);
        return moves;
    }

    private long ComputeCost()
    {
        // A kernel recomputes only what has changed. But an order that is only a copy should not pay for its tables.
        if (_kernel is not null && Count > 0)
        {
            return _kernel.ComputeCost(_cancellation);
        }

        _evaluator ??= new Evaluator(Instance, Objective);
        return _evaluator.Evaluate(Jobs);
    }
}
