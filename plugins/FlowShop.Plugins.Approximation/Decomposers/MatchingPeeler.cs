using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>Lemma 2.1: subtracts weighted matchings from the processing times until nothing is left.</summary>
/// <remarks>
/// <para>
/// The jobs and the machines are the two sides of a graph. The edge between a job and a machine holds the ticks of
/// that operation that no term has taken yet. A vertex's <em>load</em> is the sum of its edges. The <em>horizon</em>
/// is the trivial bound less the weights of the terms so far, and a vertex's <em>slack</em> is the horizon less its
/// load. No slack ever becomes negative, so the times are used up when the horizon reaches zero.
/// </para>
/// <para>
/// A matching can take a weight of θ if each of its edges holds θ or more, and it covers every vertex with less slack
/// than θ. Such a vertex is <em>tight</em>. The peeler looks for a matching for θ equal to its <em>threshold</em>.
/// For θ = 1, König's theorem says that there is one. The threshold is lowered only when there is none, and then
/// straight to the next value that could help. So the running time does not grow with the size of the times.
/// </para>
/// <para>
/// Each term empties an edge or uses up a vertex's slack. Either lowers the dimension of the face of the matching
/// polytope in which the remaining times lie. So there is at most one term for each time that is not zero.
/// </para>
/// </remarks>
internal sealed class MatchingPeeler
{
    private const int Unmatched = GraphSide.Unmatched;

    private readonly GraphSide _jobs;
    private readonly GraphSide _machines;

    // Buffers that every search and every term reuse.
    private readonly int[] _queue;
    private readonly Operation[] _pairs;

    private long _horizon;
    private long _threshold;
    private long _searchNumber;

    /// <param name="instance">The shop whose times are decomposed.</param>
    /// <param name="firstThreshold">The least weight that a term must have, until no matching allows it.</param>
    public MatchingPeeler(Instance instance, long firstThreshold)
    {
        _jobs = new GraphSide(instance.JobLengths, instance.MachineCount);
        _machines = new GraphSide(instance.MachineLoads, instance.JobCount);
        _horizon = instance.TrivialBound;
        _threshold = firstThreshold;

        // A search queues its root and at most every matched vertex of the root's side.
        var largestMatching = Math.Min(instance.JobCount, instance.MachineCount);
        _queue = new int[largestMatching + 1];
        _pairs = new Operation[largestMatching];

        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            times.CopyTo(_jobs.Edges(job));
            for (var machine = 0; machine < times.Length; machine++)
            {
                _machines.Edges(machine)[job] = times[machine];
            }
        }
    }

    /// <summary>Peels off every term. It uses up the peeler's copy of the times, so call it once.</summary>
    public Decomposition Peel(CancellationToken cancellation)
    {
        var terms = new List<Term>();
        while (_horizon > 0)
        {
            CoverTightVertices(_machines, _jobs, cancellation);
            CoverTightVertices(_jobs, _machines, cancellation);

            var weight = LargestWeight();
            terms.Add(SubtractMatching(weight));
        }

        return new Decomposition(terms);
    }

    /// <summary>Whether a vertex with this load has too little slack to be left out of the matching.</summary>
    private bool IsTight(long load) => load > 0 && Slack(load) < _threshold;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Slack(long load) => _horizon - load;

    /// <summary>Covers every tight vertex of one side, and lowers the threshold if that is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CoverTightVertices(GraphSide side, GraphSide other, CancellationToken cancellation)
    {
        if (!IsTight(side.LoadCeiling))
        {
            return;
        }

        long heaviestLoad = 0;
        for (var vertex = 0; vertex < side.Count; vertex++)
        {
            heaviestLoad = Math.Max(heaviestLoad, side.Load[vertex]);
            while (side.Mate[vertex] == Unmatched && IsTight(side.Load[vertex]))
            {
                cancellation.ThrowIfCancellationRequested();
                CoverOrLowerThreshold(vertex, side, other);
            }
        }

        side.LoadCeiling = heaviestLoad;
    }

    /// <summary>
    /// Searches breadth first for an alternating path from the root, and covers the root along it. The path ends at a
    /// vertex that is unmatched, or whose mate has the slack to go uncovered. If there is none, lowers the threshold.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CoverOrLowerThreshold(int root, GraphSide side, GraphSide other)
    {
        _searchNumber++;

        // Locals can stay in registers, and fields cannot.
        var search = _searchNumber;
        var threshold = _threshold;

        _queue[0] = root;
        var queueLength = 1;
        for (var index = 0; index < queueLength; index++)
        {
            var vertex = _queue[index];
            var edges = side.Edges(vertex);
            var neighbour = side.ScanStart[vertex];
            for (var step = 0; step < edges.Length; step++, neighbour = NextInCircle(neighbour, edges.Length))
            {
                if (edges[neighbour] < threshold || other.ReachedInSearch[neighbour] == search)
                {
                    continue;
                }

                other.ReachedInSearch[neighbour] = search;
                other.ReachedFrom[neighbour] = vertex;

                var mate = other.Mate[neighbour];
                var isAvailable = mate == Unmatched || !IsTight(side.Load[mate]);
                if (isAvailable)
                {
                    side.ScanStart[vertex] = neighbour;
                    FlipPath(neighbour, side, other);
                    return;
                }

                _queue[queueLength] = mate;
                queueLength++;
            }
        }

        _threshold = NextThreshold(_queue.AsSpan(0, queueLength), side, other);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextInCircle(int index, int length) => index + 1 == length ? 0 : index + 1;

    /// <summary>The highest threshold at which the search that has just failed could get further.</summary>
    /// <remarks>
    /// The vertices that it queued break Hall's condition: all are tight, and they outnumber their neighbours. That
    /// changes only when one of them is no longer tight, or gains an edge to a vertex that the search did not reach.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long NextThreshold(ReadOnlySpan<int> queued, GraphSide side, GraphSide other)
    {
        var search = _searchNumber;
        long threshold = 1;
        foreach (var vertex in queued)
        {
            threshold = Math.Max(threshold, Slack(side.Load[vertex]));

            var edges = side.Edges(vertex);
            for (var neighbour = 0; neighbour < edges.Length; neighbour++)
            {
                if (edges[neighbour] > threshold && other.ReachedInSearch[neighbour] != search)
                {
                    threshold = edges[neighbour];
                }
            }
        }

        return threshold;
    }

    /// <summary>Walks a path back to its root, and matches each vertex with the one that it was reached from.</summary>
    private static void FlipPath(int pathEnd, GraphSide side, GraphSide other)
    {
        var displaced = other.Mate[pathEnd];
        if (displaced != Unmatched)
        {
            side.Mate[displaced] = Unmatched;
        }

        // Only the root has no old mate, so the walk ends there.
        var neighbour = pathEnd;
        while (neighbour != Unmatched)
        {
            var vertex = other.ReachedFrom[neighbour];
            var oldMate = side.Mate[vertex];
            side.Mate[vertex] = neighbour;
            other.Mate[neighbour] = vertex;
            neighbour = oldMate;
        }
    }

    /// <summary>The most that the matching can take before an edge or a slack would turn negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LargestWeight()
    {
        var weight = _horizon;
        for (var machine = 0; machine < _machines.Count; machine++)
        {
            var job = _machines.Mate[machine];
            var limit = job == Unmatched ? Slack(_machines.Load[machine]) : _jobs.Edges(job)[machine];
            weight = Math.Min(weight, limit);
        }

        var leastJobSlack = Slack(_jobs.LoadCeiling);
        for (var job = 0; job < _jobs.Count; job++)
        {
            if (weight <= leastJobSlack)
            {
                // No job can lower the weight further.
                break;
            }

            if (_jobs.Mate[job] == Unmatched)
            {
                weight = Math.Min(weight, Slack(_jobs.Load[job]));
            }
        }

        return weight;
    }

    /// <summary>Takes the weight off each matched edge. Edges still at the threshold or above stay matched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Term SubtractMatching(long weight)
    {
        var pairCount = 0;
        for (var machine = 0; machine < _machines.Count; machine++)
        {
            var job = _machines.Mate[machine];
            if (job == Unmatched)
            {
                continue;
            }

            _pairs[pairCount] = new Operation(job, machine);
            pairCount++;

            _jobs.Load[job] -= weight;
            _machines.Load[machine] -= weight;
            _machines.Edges(machine)[job] -= weight;

            ref var edge = ref _jobs.Edges(job)[machine];
            edge -= weight;
            if (edge < _threshold)
            {
                _jobs.Mate[job] = Unmatched;
                _machines.Mate[machine] = Unmatched;
            }
        }

        _horizon -= weight;
        return new Term(weight, _pairs.AsSpan(0, pairCount));
    }
}
