using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The kernel for the makespan under no-wait. It treats the order as a travelling salesman's tour.</summary>
/// <remarks>
/// The cities are the jobs and a depot; see <see cref="NoWaitDistances"/>. A move changes only a few links between
/// cities, so it is priced in constant time.
/// </remarks>
internal sealed class NoWaitTour : Kernel
{
    private readonly NoWaitDistances _distances;
    private readonly TourDescent _descent;

    public NoWaitTour(KernelChoice choice, JobSequence sequence)
        : base(choice, sequence)
    {
        _distances = new NoWaitDistances(Instance);
        _descent = new TourDescent(_distances, sequence);
    }

    /// <summary>
    /// The tour's length. An empty order has none, and gives the amount to add a first job's links to.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long ComputeCost(CancellationToken cancellation)
    {
        _distances.EnsureComputed(cancellation);

        // The first descent reduces the distances. What that took off the cities of this tour is added again.
        var length = _distances.TotalReduction;
        foreach (var job in Sequence.Missing)
        {
            length -= _distances.ReductionOf(job);
        }

        var before = _distances.Depot;
        foreach (var job in Jobs)
        {
            length += _distances[before, job];
            before = job;
        }

        return length + Link(before, _distances.Depot);
    }

    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        _distances.EnsureComputed(cancellation);
        return cost - _descent.Run(mustStop, cancellation);
    }

    public override void NoteLocalOptimum() => _descent.NoteLocalOptimum();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceInsertions(int job, Span<long> costs, CancellationToken cancellation)
    {
        var length = ComputeCost(cancellation) + _distances.ReductionOf(job);
        for (var position = 0; position <= Count; position++)
        {
            costs[position] = length + Detour(CityAt(position - 1), job, job, CityAt(position));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement FindBestPlacement(int job, Placement fallback, CancellationToken cancellation)
    {
        var length = ComputeCost(cancellation) + _distances.ReductionOf(job);
        var best = new Placement(0, UnknownCost);
        for (var position = 0; position <= Count; position++)
        {
            var cost = length + Detour(CityAt(position - 1), job, job, CityAt(position));
            if (cost < best.Cost)
            {
                best = new Placement(position, cost);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceSwaps(int position, Span<long> costs, CancellationToken cancellation)
    {
        var length = ComputeCost(cancellation);
        for (var partner = 0; partner < Count; partner++)
        {
            costs[partner] = length + ChangeBySwap(Math.Min(position, partner), Math.Max(position, partner));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceBlockMoves(int start, int length, Span<long> costs, CancellationToken cancellation)
    {
        var cost = ComputeCost(cancellation);
        var first = Jobs[start];
        var last = Jobs[start + length - 1];
        var presentDetour = Detour(CityAt(start - 1), first, last, CityAt(start + length));
        var withoutDetour = cost - presentDetour;

        for (var newStart = 0; newStart < costs.Length; newStart++)
        {
            // A neighbour that lies behind the block's present place is a block's length further on in the order.
            var before = CityAt(newStart > start ? newStart + length - 1 : newStart - 1);
            var after = CityAt(newStart >= start ? newStart + length : newStart);
            costs[newStart] = withoutDetour + Detour(before, first, last, after);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CityAt(int position) => _distances.CityAt(Jobs, position);

    /// <summary>
    /// The distance between two cities. An empty tour links the depot to itself, and that counts as 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Link(int from, int to) => from == to ? 0 : _distances[from, to];

    /// <summary>
    /// What the links into a block and out of it add, in place of the link between its two neighbours.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Detour(int before, int first, int last, int after) =>
        _distances[before, first] + _distances[last, after] - Link(before, after);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ChangeBySwap(int earlier, int later)
    {
        var earlierJob = Jobs[earlier];
        var laterJob = Jobs[later];
        if (later - earlier > 1)
        {
            return ChangeByReplacing(earlier, laterJob) + ChangeByReplacing(later, earlierJob);
        }

        // Neighbours share a link, so they are turned round as one block.
        var before = CityAt(earlier - 1);
        var after = CityAt(later + 1);
        var oldLinks = Detour(before, earlierJob, laterJob, after) + Link(earlierJob, laterJob);
        var newLinks = Detour(before, laterJob, earlierJob, after) + Link(laterJob, earlierJob);
        return newLinks - oldLinks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ChangeByReplacing(int position, int newJob)
    {
        var oldJob = Jobs[position];
        var before = CityAt(position - 1);
        var after = CityAt(position + 1);
        return Detour(before, newJob, newJob, after) - Detour(before, oldJob, oldJob, after);
    }
}
