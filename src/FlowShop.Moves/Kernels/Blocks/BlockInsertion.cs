using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for the makespan under blocking, setups, releases and frozen jobs.</summary>
/// <remarks>
/// It extends Taillard's acceleration to these rules: heads and tails price all the positions of a job in
/// O(jobs × machines). An insertion uses no vectors. Block moves do, through <see cref="BlockMovePricer{T, TLanes}"/>.
/// Under blocking or setups, a good order is one in which each job suits the next. Moving a whole block keeps the good
/// pairs inside it.
/// </remarks>
internal sealed class BlockInsertion<T, TLanes> : Kernel
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly JobTables<T> _tables;
    private readonly RuleHeadTailTable<T> _heads;
    private readonly RuleHeadTailTable<T> _tails;

    /// <summary>When a job that is being inserted would leave each machine.</summary>
    private readonly T[] _leaveTicks;

    /// <summary>Built on first use, because its tables are large and insertions do not need them.</summary>
    private BlockMovePricer<T, TLanes>? _pricer;

    public BlockInsertion(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        var instance = choice.Instance;
        _tables = new JobTables<T>(instance);
        _leaveTicks = new T[instance.MachineCount];
        _heads = new RuleHeadTailTable<T>(instance, _tables, holdsTails: false);
        _tails = new RuleHeadTailTable<T>(instance, _tables, holdsTails: true);
    }

    public override long ComputeCost(CancellationToken cancellation)
    {
        _heads.Update(Jobs, Unchanged.AtStart);
        Unchanged.AtStart = Count;
        return _heads.LatestDelivery(Count);
    }

    /// <summary>
    /// Makes the best move of a single job in each batch in turn. It also makes a move that neither gains nor loses,
    /// and so walks along a plateau of orders that cost the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        Span<Placement> moves = stackalloc Placement[Math.Min(Batches.Size, Count)];
        var batches = new Batches(Count, random);
        while (!batches.AreDone && !mustStop())
        {
            var first = batches.FirstPosition;
            PriceBatch(first, length: 1, costLimit: cost, moves);
            var newCost = MakeBestMove(first, moves, cost, random);

            batches.Advance(hasGained: newCost < cost);
            cost = newCost;
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FindBestBlockMoves(
        int firstStart,
        int length,
        long costLimit,
        Span<Placement> moves,
        CancellationToken cancellation
    )
    {
        for (var block = 0; block < moves.Length; block += Batches.Size)
        {
            cancellation.ThrowIfCancellationRequested();
            var blockCount = Math.Min(Batches.Size, moves.Length - block);
            PriceBatch(firstStart + block, length, costLimit, moves.Slice(block, blockCount));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        UpdateHeadsAndTails();
        for (var position = 0; position <= Count; position++)
        {
            costs[position] = MakespanWith(job, position, limit: UnknownCost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        UpdateHeadsAndTails();

        var best = new Placement(0, UnknownCost);
        for (var position = 0; position <= Count; position++)
        {
            var makespan = MakespanWith(job, position, limit: best.Cost);
            if (makespan < best.Cost)
            {
                best = new Placement(position, makespan);
            }
        }

        return best;
    }

    /// <summary>The makespan with a job at a position.</summary>
    /// <remarks>
    /// It stops once the makespan reaches the limit. The result may then be too low, but is at least the limit.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MakespanWith(int job, int position, long limit)
    {
        var jobsAfter = Count - position;
        var familyBefore = _tables.FamilyAt(Jobs, position - 1);
        var familyAfter = _tables.FamilyAt(Jobs, position);

        // A critical path either begins at the release of a later job, or goes through the new job.
        ref var leaveTicks = ref _leaveTicks[0];
        var end = _heads.Append(job, familyBefore, position, ref leaveTicks);
        var makespan = Bits.Max(_tails.LatestDelivery(jobsAfter), end);

        ref var setups = ref _tables.Setups(_tables.FamilyOf(job), familyAfter);
        ref var tails = ref _tails.Row(jobsAfter);
        for (nint machine = 0; machine < _leaveTicks.Length; machine++)
        {
            if (makespan >= limit)
            {
                break;
            }

            var ready = JobTables<T>.Read(ref leaveTicks, machine) + JobTables<T>.Read(ref setups, machine);
            makespan = Bits.Max(makespan, ready + JobTables<T>.Read(ref tails, machine));
        }

        return makespan;
    }

    /// <summary>Writes the best move of each block of one batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceBatch(int firstStart, int length, long costLimit, Span<Placement> moves)
    {
        UpdateHeadsAndTails();
        _pricer ??= new BlockMovePricer<T, TLanes>(Instance, _tables, _heads, _tails);
        _pricer.Price(Sequence, firstStart, moves.Length, length, costLimit);
        for (var block = 0; block < moves.Length; block++)
        {
            var start = firstStart + block;
            var target = _pricer.TargetOf(block);
            var cost = _pricer.CostOf(block);

            // An unsigned lane takes a negative limit for 0, so the limit is tested again.
            var hasMove = target != start && cost <= costLimit;

            // A block that moves towards the end has its last job at the target.
            var newStart = target > start ? target - length + 1 : target;
            moves[block] = hasMove ? new Placement(newStart, cost) : new Placement(start, UnknownCost);
        }
    }

    /// <summary>
    /// Makes the best of a batch's moves of single jobs, if it has any, and returns the order's cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MakeBestMove(int first, ReadOnlySpan<Placement> moves, long cost, Random random)
    {
        // Starting at a random job breaks ties at random.
        var index = random.Next(moves.Length);
        var best = index;
        for (var turn = 0; turn < moves.Length; turn++)
        {
            if (moves[index].Cost < moves[best].Cost)
            {
                best = index;
            }

            index = index + 1 == moves.Length ? 0 : index + 1;
        }

        if (moves[best].Cost == UnknownCost)
        {
            return cost;
        }

        Sequence.MoveBlock(first + best, length: 1, moves[best].Position);
        return moves[best].Cost;
    }

    private void UpdateHeadsAndTails()
    {
        _heads.Update(Jobs, Unchanged.AtStart);
        _tails.Update(Jobs, Unchanged.AtEnd);
        Unchanged.AtStart = Count;
        Unchanged.AtEnd = Count;
    }
}
