using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Moves;

/// <summary>Finds the best move of each block in a batch. The blocks are equally long and start side by side.</summary>
/// <remarks>
/// A lane is a block that is taken out of the order. A sweep carries the blocks of one vector towards one end of the
/// order, past one job after another, and prices them after each. This class leads the sweeps and keeps each block's
/// best move. <see cref="BlockLanes{T, TLanes}"/> does the scheduling.
/// </remarks>
internal sealed class BlockMovePricer<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly bool _hasSetups;
    private readonly RuleHeadTailTable<T> _heads;
    private readonly RuleHeadTailTable<T> _tails;
    private readonly PositionTables<T, TLanes> _positionTables;
    private readonly BlockLanes<T, TLanes> _lanes;

    // The best move of each block of the batch.
    private readonly Aligned<T> _costs = new(Batches.Size);
    private readonly Aligned<T> _targets = new(Batches.Size);

    public BlockMovePricer(
        Instance shop,
        JobTables<T> jobTables,
        RuleHeadTailTable<T> heads,
        RuleHeadTailTable<T> tails
    )
    {
        _hasSetups = jobTables.HasSetups;
        _heads = heads;
        _tails = tails;
        _positionTables = new PositionTables<T, TLanes>(shop, jobTables);
        _lanes = new BlockLanes<T, TLanes>(shop, jobTables, _positionTables);
    }

    /// <summary>The makespan after a block's best move.</summary>
    public long CostOf(int block) => long.CreateTruncating(_costs[block]);

    /// <summary>
    /// The position of the farthest job that a block passes in its best move. It is the block's own start if no move is
    /// within the limit.
    /// </summary>
    public int TargetOf(int block) => int.CreateTruncating(_targets[block]);

    /// <summary>Finds the best move of each block.</summary>
    /// <param name="sequence">The order. The heads and tails must be up to date for it.</param>
    /// <param name="firstStart">Where the first block starts.</param>
    /// <param name="blockCount">How many blocks there are, at most <see cref="Batches.Size"/>.</param>
    /// <param name="blockLength">The jobs in each block.</param>
    /// <param name="costLimit">A move that costs more is ignored.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Price(JobSequence sequence, int firstStart, int blockCount, int blockLength, long costLimit)
    {
        // The tables have a column for every job. Those of the missing jobs lie behind the order, where no sweep goes.
        _positionTables.Follow(sequence.AllJobs);

        var order = sequence.Jobs;
        for (var block = 0; block < Batches.Size; block++)
        {
            _costs[block] = T.CreateSaturating(costLimit);
            _targets[block] = T.CreateTruncating(firstStart + block);
        }

        for (var block = 0; block < blockCount; block += TLanes.Count)
        {
            var laneCount = Math.Min(TLanes.Count, blockCount - block);
            var blocks = new VectorOfBlocks(block, firstStart + block, laneCount, blockLength);

            // Until the first sweep, each block's target is its own start.
            var starts = TLanes.Load(in _targets[block], 0);
            Sweep(order, blocks, starts, behind: _heads, ahead: _tails);
            Sweep(order, blocks, starts, behind: _tails, ahead: _heads);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    /// <summary>Prices all the moves of one vector of blocks in one direction.</summary>
    /// <param name="order">The order.</param>
    /// <param name="blocks">The blocks.</param>
    /// <param name="starts">Where each lane's block starts.</param>
    /// <param name="behind">The table of the end that the blocks move away from.</param>
    /// <param name="ahead">The table of the end that they move towards.</param>
    [MethodImpl(AggressiveOptimization)]
    private void Sweep(
        ReadOnlySpan<int> order,
        VectorOfBlocks blocks,
        TLanes starts,
        RuleHeadTailTable<T> behind,
        RuleHeadTailTable<T> ahead
    )
    {
        var direction = behind.Direction;

        // A lane begins at the first job that its block passes. Until then it holds nothing of use.
        var firstLaneBegins = direction > 0 ? blocks.FirstStart + blocks.Length : blocks.FirstStart - 1;
        var lastLaneBegins = firstLaneBegins + blocks.Count - 1;

        // In the mirrored shop a block is scheduled from its last job to its first.
        var blockEntry = direction > 0 ? blocks.FirstStart : blocks.FirstStart + blocks.Length - 1;

        var sweepStart = direction > 0 ? firstLaneBegins : lastLaneBegins;
        for (var position = sweepStart; (uint)position < order.Length; position += direction)
        {
            var beginningLane = position - firstLaneBegins;
            if ((uint)beginningLane < blocks.Count)
            {
                _lanes.Begin(beginningLane, order, position, blocks.Length, behind);
            }

            var jobsAhead = direction > 0 ? order.Length - 1 - position : position;
            ref var rest = ref ahead.Row(jobsAhead);
            var makespans = _hasSetups
                ? _lanes.PassWithSetups(order, position, blockEntry, blocks.Length, behind, ref rest)
                : _lanes.Pass(order[position], blockEntry, blocks.Length, behind, ref rest);
            makespans = TLanes.Max(makespans, Broadcast(ahead.LatestDelivery(jobsAhead)));

            var here = Broadcast(position);
            var hasBegun =
                direction > 0
                    ? TLanes.LessThanMask(starts, Broadcast(position - blocks.Length + 1))
                    : TLanes.LessThanMask(here, starts);
            KeepBestMoves(blocks.FirstBlock, makespans, here, hasBegun);
        }
    }

    /// <summary>Keeps each lane's new move unless it costs more than the best so far.</summary>
    /// <remarks>
    /// So of a sweep's equal costs the farthest move wins, since a longer step along a plateau changes more.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    private void KeepBestMoves(int firstBlock, TLanes makespans, TLanes target, TLanes hasBegun)
    {
        ref var costs = ref _costs[firstBlock];
        ref var targets = ref _targets[firstBlock];
        var bestCosts = TLanes.Load(in costs, 0);

        var isWorse = TLanes.LessThanMask(bestCosts, makespans);
        var isNewBest = TLanes.Select(isWorse, default, hasBegun);
        TLanes.Store(TLanes.Select(isNewBest, makespans, bestCosts), ref costs, 0);
        TLanes.Store(TLanes.Select(isNewBest, target, TLanes.Load(in targets, 0)), ref targets, 0);
    }

    /// <summary>The blocks that the lanes of one vector hold.</summary>
    /// <param name="FirstBlock">The number of the first one in the batch.</param>
    /// <param name="FirstStart">Where the first one starts in the order.</param>
    /// <param name="Count">How many they are.</param>
    /// <param name="Length">The jobs in each.</param>
    private readonly record struct VectorOfBlocks(int FirstBlock, int FirstStart, int Count, int Length);
}
