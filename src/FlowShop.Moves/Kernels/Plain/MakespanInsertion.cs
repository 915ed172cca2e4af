using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Moves;

/// <summary>The kernel for the makespan of a shop with no rules.</summary>
/// <remarks>
/// It uses Taillard's acceleration. With a job at some position, the makespan is the largest sum, over the machines, of
/// the job's end there and the tail of the jobs after it. The job's ends follow from the heads. So all the positions of
/// a job are priced in O(jobs × machines). In an insertion a lane is a position, and in a descent it is a job to move.
/// </remarks>
internal sealed class MakespanInsertion<T, TLanes>(KernelChoice choice, JobSequence sequence)
    : VectorKernel<T, TLanes>(choice, sequence)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const nint Later = 1;
    private const nint Earlier = -1;

    private readonly HeadTailTable<T> _tails = new(choice.Instance, holdsTails: true);

    // For each job of a batch: its times, the position that is best for it, and the makespan with it there.
    private readonly JobTiles<T> _batchTimes = new(Batches.Size, choice.Instance.MachineCount);
    private readonly Aligned<T> _targets = new(Batches.Size);
    private readonly Aligned<T> _costs = new(Batches.Size);

    /// <summary>Prices block moves. It is built on first use, because most searches make none.</summary>
    private BlockInsertion<T, TLanes>? _blocks;

    public override long ComputeCost(CancellationToken cancellation)
    {
        UpdateHeads();
        var lastMachineRow = (Instance.MachineCount - 1) * Heads.Stride;
        return long.CreateTruncating(Unsafe.Add(ref Heads.At(Count, Count), lastMachineRow));
    }

    /// <summary>
    /// Makes the best move of each batch in turn. It also makes a move that neither gains nor loses, and so walks along
    /// a plateau of orders that cost the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        var batchSize = Math.Min(Batches.Size, Count);
        var batches = new Batches(Count, random);
        while (!batches.AreDone && !mustStop())
        {
            var first = batches.FirstPosition;
            PriceMoves(first, batchSize, cost);
            var newCost = MakeBestMove(first, batchSize, cost, random);

            batches.Advance(hasGained: newCost < cost);
            cost = newCost;
        }

        return cost;
    }

    public override void FindBestBlockMoves(
        int firstStart,
        int length,
        long costLimit,
        Span<Placement> moves,
        CancellationToken cancellation
    )
    {
        _blocks ??= new BlockInsertion<T, TLanes>(Choice, Sequence);
        _blocks.FindBestBlockMoves(firstStart, length, costLimit, moves, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        UpdateHeadsAndTails();
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            CopyCosts(MakespansWith(job, first), addend: 0, costs[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        UpdateHeadsAndTails();

        var best = new Placement(0, UnknownCost);
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            var costs = Unpack(MakespansWith(job, first), Count + 1 - first);
            for (var lane = 0; lane < costs.Length; lane++)
            {
                var cost = long.CreateTruncating(costs[lane]);
                if (cost < best.Cost)
                {
                    best = new Placement(first + lane, cost);
                }
            }
        }

        return best;
    }

    /// <summary>The makespan with a new job at each of a vector of positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes MakespansWith(int job, int first)
    {
        ref var times = ref TimesOf(job);
        ref var heads = ref Heads.At(first, Count);
        ref var tails = ref _tails.At(first, Count);
        nint machines = Instance.MachineCount;
        nint stride = _tails.Stride;

        TLanes end = default;
        TLanes makespan = default;
        for (nint machine = 0; machine < machines; machine++)
        {
            var start = TLanes.Max(end, TLanes.Load(in heads, machine * stride));
            end = start + TLanes.Broadcast(Unsafe.Add(ref times, machine));
            makespan = TLanes.Max(makespan, end + TLanes.Load(in tails, machine * stride));
        }

        return makespan;
    }

    private void UpdateHeadsAndTails()
    {
        UpdateHeads();
        _tails.Update(Jobs, Unchanged.AtEnd);
        Unchanged.AtEnd = Count;
    }

    /// <summary>Makes the best of a batch's priced moves, if it has any, and returns the order's cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MakeBestMove(int first, int batchSize, long cost, Random random)
    {
        var bestLane = -1;
        var bestCost = cost + 1;

        // Starting at a random lane breaks ties at random.
        var lane = random.Next(batchSize);
        for (var turn = 0; turn < batchSize; turn++)
        {
            var laneCost = long.CreateTruncating(_costs[lane]);
            if (laneCost < bestCost && TargetOf(lane) != first + lane)
            {
                bestLane = lane;
                bestCost = laneCost;
            }

            lane = lane + 1 == batchSize ? 0 : lane + 1;
        }

        if (bestLane < 0)
        {
            return cost;
        }

        Sequence.MoveBlock(first + bestLane, length: 1, TargetOf(bestLane));
        return bestCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TargetOf(int lane) => int.CreateTruncating(_targets[lane]);

    /// <summary>
    /// For each job of a batch, finds the best other position that costs no more than the order does. If there is none,
    /// the job's target is its own position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceMoves(int first, int batchSize, long cost)
    {
        UpdateHeadsAndTails();
        for (var lane = 0; lane < batchSize; lane++)
        {
            ref var times = ref TimesOf(Jobs[first + lane]);
            _batchTimes.Set(lane, MemoryMarshal.CreateReadOnlySpan(in times, Instance.MachineCount));
        }

        for (var lane = 0; lane < batchSize; lane += TLanes.Count)
        {
            TLanes.Store(Broadcast(cost), ref _costs[0], lane);
            TLanes.Store(PositionsFrom(first + lane), ref _targets[0], lane);

            var laneCount = Math.Min(TLanes.Count, batchSize - lane);
            Sweep(first + lane, lane, laneCount, Later);
            Sweep(first + lane, lane, laneCount, Earlier);
        }
    }

    /// <summary>Prices all the moves of one vector of jobs in one direction, and keeps each job's best.</summary>
    /// <remarks>
    /// Each lane takes its own job out of the order, and keeps the front of the order without that job. At each
    /// position the lane adds the job that stands there to its front, and prices its own job right after it. In the
    /// order A B C D, the lane of B prices A C B D and then A C D B. A sweep towards the start is the mirror image, in
    /// which heads and tails change roles and the machines are taken last first.
    /// </remarks>
    /// <param name="first">The position of the first lane's job.</param>
    /// <param name="firstLane">That job's number in the batch.</param>
    /// <param name="laneCount">How many lanes hold a job.</param>
    /// <param name="direction"><see cref="Later"/> or <see cref="Earlier"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int first, int firstLane, int laneCount, nint direction)
    {
        var behind = direction > 0 ? Heads : _tails;
        var ahead = direction > 0 ? _tails : Heads;

        // The heads of the jobs before a job are at its own position. The tails of those after it are one further on.
        var behindOffset = direction > 0 ? 0 : 1;
        var aheadOffset = 1 - behindOffset;
        LoadLaneFronts(behind, first + behindOffset);

        ref var fronts = ref LaneFronts[0];
        ref var ownTimes = ref _batchTimes.At(firstLane);
        nint machines = Instance.MachineCount;
        var firstMachine = direction > 0 ? 0 : machines - 1;
        nint stride = ahead.Stride;
        var origins = PositionsFrom(first);
        var bestCosts = TLanes.Load(in _costs[0], firstLane);
        var targets = TLanes.Load(in _targets[0], firstLane);
        var order = Jobs;

        var lastOrigin = first + laneCount - 1;
        var start = direction > 0 ? first + 1 : lastOrigin - 1;
        for (var position = start; (uint)position < order.Length; position += (int)direction)
        {
            ref var passedTimes = ref TimesOf(order[position]);
            ref var rest = ref ahead.At(position + aheadOffset, order.Length);
            var here = Broadcast(position);

            // A lane begins once the sweep is past its own job. Until then the mask sets the passed job's times to 0,
            // which leaves the lane's front as it is.
            var hasBegun = direction > 0 ? TLanes.LessThanMask(origins, here) : TLanes.LessThanMask(here, origins);
            TLanes passedEnd = default;
            TLanes ownEnd = default;
            TLanes makespan = default;
            var machine = firstMachine;
            for (var machinesLeft = machines; machinesLeft > 0; machinesLeft--)
            {
                var passedStart = TLanes.Max(passedEnd, TLanes.Load(in fronts, machine * TLanes.Count));
                passedEnd = passedStart + (TLanes.Broadcast(Unsafe.Add(ref passedTimes, machine)) & hasBegun);
                TLanes.Store(passedEnd, ref fronts, machine * TLanes.Count);

                ownEnd = TLanes.Max(ownEnd, passedEnd) + TLanes.Load(in ownTimes, machine * JobTiles<T>.Stride);
                makespan = TLanes.Max(makespan, ownEnd + TLanes.Broadcast(Unsafe.Add(ref rest, machine * stride)));
                machine += direction;
            }

            // Of equal costs the farthest position wins, since a longer step along a plateau changes more.
            var isWorse = TLanes.LessThanMask(bestCosts, makespan);
            var isNewBest = TLanes.Select(isWorse, default, hasBegun);
            bestCosts = TLanes.Select(isNewBest, makespan, bestCosts);
            targets = TLanes.Select(isNewBest, here, targets);
        }

        TLanes.Store(bestCosts, ref _costs[0], firstLane);
        TLanes.Store(targets, ref _targets[0], firstLane);
    }
}
