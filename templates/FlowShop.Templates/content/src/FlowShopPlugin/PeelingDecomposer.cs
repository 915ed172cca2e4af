using FlowShop;

namespace FlowShopPlugin;

/// <summary>
/// A decomposer writes the processing times as a sum of terms. A term matches some jobs with one machine each, and
/// gives every pair the same number of ticks, which is its weight. The weights must add up to the trivial bound.
/// </summary>
/// <remarks>This one finds a matching and subtracts it, again and again until no time is left.</remarks>
[ExportDecomposer("plugin-id", "Finds each matching afresh, covering the fullest jobs and machines.")]
public sealed class PeelingDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        var graph = new Graph(context.Instance);
        var terms = new List<Term>();
        while (graph.Horizon > 0)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            graph.MatchTightVertices();
            terms.Add(graph.SubtractMatching());
        }

        return new Decomposition(terms);
    }

    /// <summary>The times that no term has taken yet, as edges between the jobs and the machines.</summary>
    /// <remarks>
    /// The vertices are numbered with the jobs first and the machines after them. A vertex's load is the sum of its
    /// edges. A vertex is tight if its load equals the horizon, and then every further term must hold it.
    /// </remarks>
    private sealed class Graph
    {
        private const int Unmatched = -1;

        private readonly int _jobCount;
        private readonly int _machineCount;

        // By job and then by machine.
        private readonly long[][] _ticksLeft;

        // By vertex.
        private readonly long[] _loads;
        private readonly int[] _mates;

        public Graph(Instance shop)
        {
            _jobCount = shop.JobCount;
            _machineCount = shop.MachineCount;
            _ticksLeft = [.. Enumerable.Range(0, shop.JobCount).Select(job => shop.TimesOf(job).ToArray())];
            _loads = [.. shop.JobLengths, .. shop.MachineLoads];
            _mates = new int[VertexCount];
            Horizon = shop.TrivialBound;
        }

        /// <summary>The trivial bound, less the weights of the terms so far.</summary>
        public long Horizon { get; private set; }

        private int VertexCount => _jobCount + _machineCount;

        /// <summary>Finds a new matching that covers every tight vertex. By König's theorem there is one.</summary>
        public void MatchTightVertices()
        {
            Array.Fill(_mates, Unmatched);
            for (var vertex = 0; vertex < VertexCount; vertex++)
            {
                if (IsTight(vertex) && _mates[vertex] == Unmatched)
                {
                    TryMatch(vertex, visited: []);
                }
            }
        }

        /// <summary>Takes the largest possible weight off the matching's edges, and returns that as a term.</summary>
        public Term SubtractMatching()
        {
            var weight = Enumerable.Range(0, VertexCount).Min(LargestWeightAt);
            var pairs = new List<Operation>();
            for (var job = 0; job < _jobCount; job++)
            {
                var machineVertex = _mates[job];
                if (machineVertex == Unmatched)
                {
                    continue;
                }

                var machine = machineVertex - _jobCount;
                pairs.Add(new Operation(job, machine));
                _ticksLeft[job][machine] -= weight;
                _loads[job] -= weight;
                _loads[machineVertex] -= weight;
            }

            Horizon -= weight;
            return new Term(weight, [.. pairs]);
        }

        /// <summary>Gives a vertex a mate, which it may take from a vertex that can do without it.</summary>
        private bool TryMatch(int vertex, HashSet<int> visited)
        {
            foreach (var neighbour in OtherSideOf(vertex))
            {
                if (TicksBetween(vertex, neighbour) == 0 || visited.Contains(neighbour))
                {
                    continue;
                }

                visited.Add(neighbour);
                if (TryRelease(neighbour, visited))
                {
                    _mates[vertex] = neighbour;
                    _mates[neighbour] = vertex;
                    return true;
                }
            }

            return false;
        }

        /// <summary>Frees a vertex for a new mate. If its old mate is tight, that one must find another.</summary>
        private bool TryRelease(int vertex, HashSet<int> visited)
        {
            var oldMate = _mates[vertex];
            if (oldMate == Unmatched)
            {
                return true;
            }

            if (IsTight(oldMate))
            {
                return TryMatch(oldMate, visited);
            }

            _mates[oldMate] = Unmatched;
            return true;
        }

        /// <summary>No matched edge may fall below zero, nor the horizon below an unmatched load.</summary>
        private long LargestWeightAt(int vertex)
        {
            var mate = _mates[vertex];
            return mate == Unmatched ? Horizon - _loads[vertex] : TicksBetween(vertex, mate);
        }

        private bool IsTight(int vertex) => _loads[vertex] == Horizon;

        private bool IsJob(int vertex) => vertex < _jobCount;

        private IEnumerable<int> OtherSideOf(int vertex) =>
            IsJob(vertex) ? Enumerable.Range(_jobCount, _machineCount) : Enumerable.Range(0, _jobCount);

        private long TicksBetween(int vertex, int neighbour)
        {
            var job = Math.Min(vertex, neighbour);
            var machine = Math.Max(vertex, neighbour) - _jobCount;
            return _ticksLeft[job][machine];
        }
    }
}
