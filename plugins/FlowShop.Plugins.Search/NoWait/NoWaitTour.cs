using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The kernel for the makespan under no-wait. It treats the order as a travelling salesman's tour.</summary>
/// <remarks>
/// The cities are the jobs and a depot; see <see cref="NoWaitDistances"/>. A link leads from a city to its successor in
/// the tour. The distance between two cities depends on the direction, so a move must not reverse any part of the tour.
/// The descent therefore swaps neighbouring blocks, which replaces three links. It tries only short new links, and only
/// at cities whose links have changed.
/// </remarks>
internal sealed class NoWaitTour : PartialOrder
{
    /// <summary>The most jobs² × machines, so that the distances take only a fraction of a second.</summary>
    private const double MostSteps = 1e8;

    /// <summary>A shop with fewer machines counts as having this many, which limits the table of distances.</summary>
    private const int LeastMachinesCounted = 10;

    /// <summary>How many of the nearest cities are tried as a city's new successor.</summary>
    private const int MostCandidates = 10;

    private const int LongestPerturbedBlock = 30;

    private readonly NoWaitDistances _distances;
    private readonly int _depot;

    /// <summary>Each city's position during a descent. The depot comes after the last job.</summary>
    private readonly int[] _positions;

    // The cities at which the descent has yet to look for a move.
    private readonly Stack<int> _pending;
    private readonly bool[] _isPending;

    /// <summary>For each city, its nearest successors, the nearest first. The first descent finds them.</summary>
    private int[][]? _candidates;

    /// <summary>Whether a perturbation has chosen the cities at which the next descent starts.</summary>
    private bool _wasPerturbed;

    public NoWaitTour(Instance instance)
        : base(instance)
    {
        _distances = new NoWaitDistances(instance);
        _depot = _distances.Depot;
        _positions = new int[_distances.CityCount];
        _pending = new Stack<int>(_distances.CityCount);
        _isPending = new bool[_distances.CityCount];
    }

    /// <summary>Whether a no-wait shop's makespan is a tour's length, and the shop is small enough.</summary>
    public static bool Suits(Instance instance)
    {
        var hasUnsupportedRule = (SupportedRules.InEffect(instance) & (ShopRules.Releases | ShopRules.SkipZeros)) != 0;
        var steps = Math.Pow(instance.JobCount, 2) * Math.Max(LeastMachinesCounted, instance.MachineCount);
        return !hasUnsupportedRule && steps <= MostSteps;
    }

    /// <summary>Turns three neighbouring blocks A B C into C B A, which no single swap undoes.</summary>
    public override long Perturb(int[] removedJobs, Random random, CancellationToken cancellation)
    {
        _distances.EnsureComputed(cancellation);
        if (Count < 3)
        {
            return TourLength();
        }

        var longest = Math.Min(LongestPerturbedBlock, Count / 3);
        var lengthA = 1 + random.Next(longest);
        var lengthB = 1 + random.Next(longest);
        var lengthC = 1 + random.Next(longest);
        var totalLength = lengthA + lengthB + lengthC;
        var start = random.Next(Count - totalLength + 1);

        // The first swap gives B C A, and the second C B A.
        SwapBlocks(start, start + lengthA, start + totalLength);
        SwapBlocks(start, start + lengthB, start + lengthB + lengthC);

        // The city before the blocks, and the last city of each block, have new successors.
        MarkPending(CityAt(start - 1));
        MarkPending(CityAt(start + lengthC - 1));
        MarkPending(CityAt(start + lengthC + lengthB - 1));
        MarkPending(CityAt(start + totalLength - 1));
        _wasPerturbed = true;
        return TourLength();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        _candidates ??= FindCandidates(mustStop, cancellation);
        _positions[_depot] = Count;
        UpdatePositions(0, Count);

        if (!_wasPerturbed)
        {
            MarkAllPending();
        }

        _wasPerturbed = false;
        while (_pending.TryPop(out var city))
        {
            // A cancelled descent still empties the stack, so that the next one starts afresh.
            _isPending[city] = false;
            if (!cancellation.IsCancellationRequested)
            {
                cost -= ImproveAt(city, _candidates);
            }
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Placement FindBestPlacement(int job, CancellationToken cancellation)
    {
        _distances.EnsureComputed(cancellation);
        if (Count == 0)
        {
            return new Placement(0, _distances[_depot, job] + _distances[job, _depot]);
        }

        var bestPosition = 0;
        var leastDetour = long.MaxValue;
        for (var position = 0; position <= Count; position++)
        {
            var before = CityAt(position - 1);
            var after = CityAt(position);
            var detour = _distances[before, job] + _distances[job, after] - _distances[before, after];
            if (detour < leastDetour)
            {
                bestPosition = position;
                leastDetour = detour;
            }
        }

        return new Placement(bestPosition, TourLength() + leastDetour);
    }

    /// <summary>
    /// The city at a position. The tour is a circle: the depot is both at −1 and after the last job, and one position
    /// further on comes the first job again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CityAt(int position)
    {
        if ((uint)position < Count)
        {
            return Jobs[position];
        }

        return position > Count ? Jobs[0] : _depot;
    }

    /// <summary>The makespan. Once the distances have been reduced, it is right only with all the jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TourLength()
    {
        var length = _distances.TotalReduction;
        var before = _depot;
        foreach (var job in Jobs)
        {
            length += _distances[before, job];
            before = job;
        }

        return length + _distances[before, _depot];
    }

    /// <summary>
    /// Finds each city's nearest successors. It reduces the distances first, because reduced distances show better
    /// which links good tours use.
    /// </summary>
    private int[][] FindCandidates(Func<bool> mustStop, CancellationToken cancellation)
    {
        _distances.EnsureComputed(cancellation);
        _distances.Reduce(mustStop);

        var candidates = new int[_distances.CityCount][];
        for (var city = 0; city < candidates.Length; city++)
        {
            candidates[city] = cancellation.IsCancellationRequested ? [] : NearestSuccessors(city);
        }

        return candidates;
    }

    private int[] NearestSuccessors(int from)
    {
        var count = Math.Min(MostCandidates, _distances.CityCount - 1);
        var nearestFirst = Enumerable.Range(0, _distances.CityCount).OrderBy(to => _distances[from, to]);
        return nearestFirst.Take(count).ToArray();
    }

    private void MarkAllPending()
    {
        foreach (var job in Jobs)
        {
            MarkPending(job);
        }

        MarkPending(_depot);
    }

    private void MarkPending(int city)
    {
        if (!_isPending[city])
        {
            _isPending[city] = true;
            _pending.Push(city);
        }
    }

    private void UpdatePositions(int start, int end)
    {
        for (var position = start; position < end; position++)
        {
            _positions[Jobs[position]] = position;
        }
    }

    /// <summary>Makes the first gaining move that gives a city a new successor. Returns the gain, or 0.</summary>
    /// <remarks>
    /// Cities a, b and c follow each other around the tour, and have the successors a′, b′ and c′. The move replaces
    /// those three links by a→b′, b→c′ and c→a′. As in Lin and Kernighan's search, the gain so far must be positive
    /// after each new link. The candidates are sorted, so the first that fails this ends its loop.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ImproveAt(int a, int[][] candidates)
    {
        var afterA = CityAt(_positions[a] + 1);
        foreach (var afterB in candidates[a])
        {
            var gainOfOneLink = _distances[a, afterA] - _distances[a, afterB];
            if (gainOfOneLink <= 0)
            {
                break;
            }

            var b = CityAt(_positions[afterB] - 1);
            foreach (var afterC in candidates[b])
            {
                var gainOfTwoLinks = gainOfOneLink + _distances[b, afterB] - _distances[b, afterC];
                if (gainOfTwoLinks <= 0)
                {
                    break;
                }

                // Unless c comes after b, the new links would split the tour.
                if (LinksBetween(afterA, afterC) <= LinksBetween(afterA, afterB))
                {
                    continue;
                }

                var c = CityAt(_positions[afterC] - 1);
                var gain = gainOfTwoLinks + _distances[c, afterC] - _distances[c, afterA];
                if (gain > 0)
                {
                    SwapBlocksBetween(_positions[afterA], _positions[afterB], _positions[afterC]);
                    MarkPending(a);
                    MarkPending(b);
                    MarkPending(c);
                    return gain;
                }
            }
        }

        return 0;
    }

    /// <summary>How many links lead from one city forwards around the tour to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LinksBetween(int from, int to)
    {
        var links = _positions[to] - _positions[from];
        return links < 0 ? links + Count + 1 : links;
    }

    /// <summary>Swaps the two blocks that lie between three positions, which need not be sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SwapBlocksBetween(int first, int second, int third)
    {
        var start = Math.Min(first, Math.Min(second, third));
        var end = Math.Max(first, Math.Max(second, third));
        var middle = first + second + third - start - end;
        SwapBlocks(start, middle, end);
        UpdatePositions(start, end);
    }
}
