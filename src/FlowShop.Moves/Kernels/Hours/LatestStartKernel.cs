using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// The kernel for the makespan where machines have hours of their own, or transport lies between them.
/// </summary>
/// <remarks>
/// <see cref="LatestStartTables"/> tell in O(jobs × machines) which positions meet a target. The best position is found
/// by aiming just below the best makespan so far, until no position meets that. It takes a few rounds.
/// </remarks>
internal sealed class LatestStartKernel(KernelChoice choice, JobSequence sequence) : Kernel(choice, sequence)
{
    private readonly LatestStartTables _tables = new(choice.Instance, sequence);

    /// <summary>The positions that met the last target.</summary>
    private readonly int[] _candidates = new int[choice.Instance.JobCount];

    /// <summary>Prices every position. It is built on first use, because most searches want only the best.</summary>
    private Kernel? _lanes;

    private IMoveSieve? _sieve;

    public override long ComputeCost(CancellationToken cancellation) => _tables.Makespan();

    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        _lanes ??= (Choice with { Kind = KernelKind.AnyRules }).CreateKernel(Sequence);
        _lanes.PriceInsertions(job, costs, cancellation);
    }

    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        var best = Improve(job, fallback.Cost == UnknownCost ? Guess(job) : fallback);

        // The first of equal positions is among those that met the last target which any met.
        var first = _candidates[0];
        if (first < best.Position)
        {
            _tables.Aim(best.Cost, first, best.Position);
        }

        while (first < best.Position && !Meets(job, first, out _))
        {
            first++;
        }

        return new Placement(first, best.Cost);
    }

    /// <summary>
    /// Goes round the order, and moves each job that gains by it. Most are ruled out a vector at a time.
    /// </summary>
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        if (Instance.Rules.HasFlag(ShopRules.Setups))
        {
            return base.Descend(cost, random, mustStop, cancellation);
        }

        _sieve ??= Choice.Lanes.Create(new SieveFactory(Instance, Sequence, _tables));
        var first = random.Next(Count);
        for (var settledJobs = 0; settledJobs < Count && !mustStop(); )
        {
            var count = Math.Min(_sieve.Width, Count - first);
            _tables.Aim(cost - 1, first: 0, last: Count);

            var newCost = cost;
            for (var passing = _sieve.Test(first, count); passing != 0 && newCost == cost; passing &= passing - 1)
            {
                newCost = MoveIfBetter(first + BitOperations.TrailingZeroCount(passing), cost);
            }

            settledJobs = newCost < cost ? 0 : settledJobs + count;
            cost = newCost;
            first = (first + count) % Count;
        }

        return cost;
    }

    /// <summary>Moves a job to its best position if that gains, and returns the order's cost.</summary>
    private long MoveIfBetter(int position, long cost)
    {
        var job = Sequence.RemoveAt(position);
        var best = Improve(job, new Placement(position, cost));
        Sequence.Insert(best.Position, job);
        return best.Cost;
    }

    /// <summary>The position that comes nearest to the last target, for which half of the tables still hold.</summary>
    private Placement Guess(int job)
    {
        _tables.Aim(_tables.Target ?? 0, first: 0, last: Count);
        var nearest = 0;
        var leastOverrun = long.MaxValue;
        for (var position = 0; position <= Count; position++)
        {
            var overrun = _tables.Overrun(job, position, leastOverrun);
            if (overrun < leastOverrun)
            {
                nearest = position;
                leastOverrun = overrun;
            }
        }

        return new Placement(nearest, _tables.MakespanWith(job, nearest));
    }

    /// <summary>A placement with the least makespan. It is the given one unless another is better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Placement Improve(int job, Placement best)
    {
        var candidateCount = Count + 1;
        for (var position = 0; position < candidateCount; position++)
        {
            _candidates[position] = position;
        }

        while (true)
        {
            _tables.Aim(best.Cost - 1, _candidates[0], _candidates[candidateCount - 1]);
            var keptCount = 0;
            var roomiest = (Position: -1, Overrun: 1L);
            foreach (var position in _candidates.AsSpan(0, candidateCount))
            {
                if (Meets(job, position, out var overrun))
                {
                    _candidates[keptCount++] = position;
                    roomiest = overrun < roomiest.Overrun ? (position, overrun) : roomiest;
                }
            }

            if (keptCount == 0)
            {
                return best;
            }

            best = new Placement(roomiest.Position, _tables.MakespanWith(job, roomiest.Position));
            candidateCount = keptCount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Meets(int job, int position, out long overrun)
    {
        overrun = _tables.MayHaveRoom(job, position) ? _tables.Overrun(job, position, limit: 0) : 1;
        return overrun <= 0;
    }

    private sealed class SieveFactory(Instance shop, JobSequence sequence, LatestStartTables tables)
        : ILaneFactory<IMoveSieve>
    {
        public IMoveSieve Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> => new MoveSieve<T, TLanes>(shop, sequence, tables);
    }
}
