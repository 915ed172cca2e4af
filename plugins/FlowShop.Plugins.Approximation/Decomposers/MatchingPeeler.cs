using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>Subtracts weighted matchings from the times until nothing is left (Lemma 2.1).</summary>
/// <remarks>
/// The horizon is what is left of the trivial bound, and a vertex's slack is the horizon less its load. A matching can take
/// a weight of θ if its entries are θ or more and it covers every vertex with less slack than θ. For θ = 1 König's theorem says
/// that one exists. The threshold θ is lowered only when none does, and only to the next entry or slack that matters, so no
/// loop counts through the times. Each term empties an entry or makes a vertex tight, which lowers the dimension of the
/// matching polytope's face that holds the rest: there is at most one term for each non-zero time.
/// </remarks>
internal sealed class MatchingPeeler
{
    private readonly Side _jobs;
    private readonly Side _machines;
    private readonly int[] _queue;
    private readonly Operation[] _pairs;
    private long _horizon;
    private long _threshold;
    private long _searches;

    public MatchingPeeler(Instance instance, long firstThreshold)
    {
        _jobs = new Side(instance.JobLengths, instance.MachineCount);
        _machines = new Side(instance.MachineLoads, instance.JobCount);
        _pairs = new Operation[Math.Min(instance.JobCount, instance.MachineCount)];
        _queue = new int[_pairs.Length + 1];
        _horizon = instance.TrivialBound;
        _threshold = firstThreshold;
        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            times.CopyTo(_jobs.Entries(job));
            for (var machine = 0; machine < times.Length; machine++)
            {
                _machines.Entries(machine)[job] = times[machine];
            }
        }
    }

    public Decomposition Peel(CancellationToken cancellation)
    {
        var terms = new List<Term>();
        while (_horizon > 0)
        {
            CoverTightVertices(_machines, _jobs, cancellation);
            CoverTightVertices(_jobs, _machines, cancellation);
            terms.Add(Subtract(LargestWeight()));
        }

        return new Decomposition(terms);
    }

    private bool MustCover(long load) => load > 0 && _horizon - load < _threshold;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CoverTightVertices(Side side, Side other, CancellationToken cancellation)
    {
        if (!MustCover(side.Heaviest))
        {
            return;
        }

        long heaviest = 0;
        for (var vertex = 0; vertex < side.Count; vertex++)
        {
            heaviest = Math.Max(heaviest, side.Load[vertex]);
            while (side.Mate[vertex] == Side.None && MustCover(side.Load[vertex]))
            {
                cancellation.ThrowIfCancellationRequested();
                CoverOrLowerThreshold(vertex, side, other);
            }
        }

        side.Heaviest = heaviest;
    }

    /// <summary>Looks breadth first for an alternating path to a free vertex, or to one whose mate may go uncovered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CoverOrLowerThreshold(int root, Side side, Side other)
    {
        var (search, threshold, queued) = (++_searches, _threshold, 1);
        _queue[0] = root;
        for (var head = 0; head < queued; head++)
        {
            var vertex = _queue[head];
            var entries = side.Entries(vertex);
            for (
                int step = 0, next = side.Cursor[vertex];
                step < entries.Length;
                step++, next = next + 1 == entries.Length ? 0 : next + 1
            )
            {
                if (entries[next] < threshold || other.ReachedIn[next] == search)
                {
                    continue;
                }

                (other.ReachedIn[next], other.ReachedFrom[next]) = (search, vertex);
                var holder = other.Mate[next];
                if (holder == Side.None || !MustCover(side.Load[holder]))
                {
                    side.Cursor[vertex] = next;
                    Flip(next, side, other);
                    return;
                }

                _queue[queued++] = holder;
            }
        }

        // The queued vertices break Hall's condition. Only a new neighbour, or enough slack in one of them, can mend that.
        long lowered = 1;
        foreach (var vertex in _queue.AsSpan(0, queued))
        {
            lowered = Math.Max(lowered, _horizon - side.Load[vertex]);
            var entries = side.Entries(vertex);
            for (var next = 0; next < entries.Length; next++)
            {
                if (entries[next] > lowered && other.ReachedIn[next] != search)
                {
                    lowered = entries[next];
                }
            }
        }

        _threshold = lowered;
    }

    private static void Flip(int end, Side side, Side other)
    {
        if (other.Mate[end] != Side.None)
        {
            side.Mate[other.Mate[end]] = Side.None;
        }

        while (end != Side.None)
        {
            var vertex = other.ReachedFrom[end];
            other.Mate[end] = vertex;
            (side.Mate[vertex], end) = (end, side.Mate[vertex]);
        }
    }

    /// <summary>The most that keeps every entry non-negative and every uncovered load within the horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LargestWeight()
    {
        var weight = _horizon;
        for (var machine = 0; machine < _machines.Count; machine++)
        {
            var job = _machines.Mate[machine];
            weight = Math.Min(
                weight,
                job == Side.None ? _horizon - _machines.Load[machine] : _jobs.Entries(job)[machine]
            );
        }

        for (var job = 0; job < _jobs.Count && _horizon - _jobs.Heaviest < weight; job++)
        {
            weight = _jobs.Mate[job] == Side.None ? Math.Min(weight, _horizon - _jobs.Load[job]) : weight;
        }

        return weight;
    }

    /// <summary>Takes the matching off, and keeps for the next term those of its pairs that are still heavy enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Term Subtract(long weight)
    {
        var count = 0;
        for (var machine = 0; machine < _machines.Count; machine++)
        {
            var job = _machines.Mate[machine];
            if (job == Side.None)
            {
                continue;
            }

            _pairs[count++] = new Operation(job, machine);
            _jobs.Load[job] -= weight;
            _machines.Load[machine] -= weight;
            _machines.Entries(machine)[job] -= weight;
            if ((_jobs.Entries(job)[machine] -= weight) < _threshold)
            {
                _jobs.Mate[job] = _machines.Mate[machine] = Side.None;
            }
        }

        _horizon -= weight;
        return new Term(weight, _pairs.AsSpan(0, count));
    }
}
