using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for the makespan where machines have hours of their own, or transport lies between them.</summary>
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

    /// <summary>It makes only moves that gain, which spares it the search for the first of equal positions.</summary>
    protected override long MoveInDescent(int position, long cost, CancellationToken cancellation)
    {
        var job = Sequence.RemoveAt(position);
        var best = new Placement(position, cost);

        // Only with setups can a job shorten the order by being put in. Otherwise taking it out must do that.
        _tables.Aim(cost - 1, position, position);
        if (Instance.Rules.HasFlag(ShopRules.Setups) || _tables.MayMeetTarget(position))
        {
            best = Improve(job, best);
        }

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
}
