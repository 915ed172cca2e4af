using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The kernel for the makespan under blocking, setups, releases and frozen jobs.</summary>
/// <remarks>
/// It extends Taillard's acceleration to these rules: heads and tails price all the positions of a job in
/// O(jobs × machines). An insertion uses no vectors. Block moves do, through <see cref="BlockMovePricer{T, TLanes}"/>.
/// </remarks>
internal sealed class BlockInsertion<T, TLanes> : BlockMoveOrder
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>
    /// A move that loses this many times the temperature would pass Metropolis's test once in three thousand times. A
    /// move that loses more is not considered.
    /// </summary>
    private const double MostLossInTemperatures = 8;

    private readonly JobTables<T> _tables;
    private readonly RuleHeadTailTable<T> _heads;
    private readonly RuleHeadTailTable<T> _tails;

    /// <summary>When a job that is being inserted would leave each machine.</summary>
    private readonly T[] _leaveTicks;

    /// <summary>Built on first use, because its tables are large and insertions do not need them.</summary>
    private BlockMovePricer<T, TLanes>? _pricer;

    public BlockInsertion(Instance instance)
        : base(instance)
    {
        _tables = new JobTables<T>(instance);
        _leaveTicks = new T[instance.MachineCount];
        _heads = new RuleHeadTailTable<T>(instance, _tables, holdsTails: false);
        _tails = new RuleHeadTailTable<T>(instance, _tables, holdsTails: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long MoveBestBlock(int firstStart, int blockLength, long cost, double temperature, Random random)
    {
        UpdateHeadsAndTails();
        var blockCount = Math.Min(Batches.Size, Count - blockLength + 1 - firstStart);
        var costLimit = cost + (long)(MostLossInTemperatures * temperature);
        _pricer ??= new BlockMovePricer<T, TLanes>(Instance, _tables, _heads, _tails);
        _pricer.Price(Jobs, firstStart, blockCount, blockLength, costLimit);

        var bestBlock = -1;
        var bestCost = long.MaxValue;

        // Starting at a random block breaks ties at random.
        var block = random.Next(blockCount);
        for (var turn = 0; turn < blockCount; turn++)
        {
            var newCost = _pricer.CostOf(block);
            var hasMove = _pricer.TargetOf(block) != firstStart + block;
            if (hasMove && newCost < bestCost && Metropolis.Accepts(newCost, cost, temperature, random))
            {
                bestBlock = block;
                bestCost = newCost;
            }

            block = block + 1 == blockCount ? 0 : block + 1;
        }

        if (bestBlock < 0)
        {
            return cost;
        }

        MoveBlock(firstStart + bestBlock, blockLength, _pricer.TargetOf(bestBlock));
        return bestCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Placement FindBestPlacement(int job, CancellationToken cancellation)
    {
        UpdateHeadsAndTails();

        var best = new Placement(0, long.MaxValue);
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

    /// <summary>Moves a block past the job at the target position, and past all the jobs on the way.</summary>
    /// <remarks>In A B C D E, the block B C with the position of E as its target gives A D E B C.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveBlock(int start, int length, int target)
    {
        var end = start + length;
        if (target > start)
        {
            SwapBlocks(start, end, target + 1);
        }
        else
        {
            SwapBlocks(target, start, end);
        }
    }

    private void UpdateHeadsAndTails()
    {
        _heads.Update(Jobs, UnchangedAtStart);
        _tails.Update(Jobs, UnchangedAtEnd);
        UnchangedAtStart = Count;
        UnchangedAtEnd = Count;
    }
}
