using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The descent of a <see cref="NoWaitTour"/>.</summary>
/// <remarks>
/// A link leads from a city to its successor in the tour. The distance between two cities depends on the direction, so
/// a move must not reverse any part of the tour. The descent therefore swaps neighbouring blocks, which replaces three
/// links. It tries only short new links, and only at cities whose links have changed since a local optimum.
/// </remarks>
/// <param name="distances">The distances, which must have been computed.</param>
/// <param name="sequence">The order.</param>
internal sealed class TourDescent(NoWaitDistances distances, JobSequence sequence)
{
    /// <summary>How many of the nearest cities are tried as a city's new successor.</summary>
    private const int MostCandidates = 10;

    /// <summary>The position of a job that is missing from the order.</summary>
    private const int NotInTour = -1;

    private readonly UnchangedEnds _unchanged = sequence.Track();

    /// <summary>Each city's position during a descent. The depot comes after the last job.</summary>
    private readonly int[] _positions = new int[distances.CityCount];

    // The cities at which the descent has yet to look for a move.
    private readonly Stack<int> _pending = new(distances.CityCount);
    private readonly bool[] _isPending = new bool[distances.CityCount];

    /// <summary>Working room for <see cref="MarkChangedCities"/>. It is all false between calls.</summary>
    private readonly bool[] _keepsSuccessor = new bool[distances.CityCount];

    // The last local optimum that this order has held. It is empty before the first descent.
    private readonly int[] _optimum = new int[distances.CityCount];
    private int _optimumLength;

    /// <summary>For each city, its nearest successors, the nearest first. The first descent finds them.</summary>
    private Candidate[][]? _candidates;

    public void NoteLocalOptimum()
    {
        sequence.Jobs.CopyTo(_optimum);
        _optimumLength = sequence.Count;
    }

    /// <summary>Descends, and returns by how much that has lowered the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(Func<bool> mustStop, CancellationToken cancellation)
    {
        _candidates ??= FindCandidates(mustStop, cancellation);
        FollowEdits();
        if (_optimumLength > 0)
        {
            MarkChangedCities();
        }

        // A move may gain far from any change. So if nothing has changed, the descent looks everywhere.
        if (_pending.Count == 0)
        {
            MarkAllPending();
        }

        long gain = 0;
        while (_pending.TryPop(out var city))
        {
            // A cancelled descent still empties the stack, so that the next one starts afresh.
            _isPending[city] = false;
            if (!cancellation.IsCancellationRequested)
            {
                gain += ImproveAt(city, _candidates);
            }
        }

        _unchanged.AtStart = sequence.Count;
        _unchanged.AtEnd = sequence.Count;
        return gain;
    }

    /// <summary>
    /// Finds each city's nearest successors. It reduces the distances first, because reduced distances show better
    /// which links good tours use.
    /// </summary>
    private Candidate[][] FindCandidates(Func<bool> mustStop, CancellationToken cancellation)
    {
        distances.Reduce(mustStop);

        var candidates = new Candidate[distances.CityCount][];
        for (var city = 0; city < candidates.Length; city++)
        {
            candidates[city] = cancellation.IsCancellationRequested ? [] : NearestSuccessors(city);
        }

        return candidates;
    }

    private Candidate[] NearestSuccessors(int from)
    {
        var count = Math.Min(MostCandidates, distances.CityCount - 1);
        var nearestFirst = Enumerable.Range(0, distances.CityCount).OrderBy(to => distances[from, to]);
        return [.. nearestFirst.Take(count).Select(to => new Candidate(to, distances[from, to]))];
    }

    /// <summary>
    /// The city at a position. The tour is a circle: the depot is both at −1 and after the last job, and one position
    /// further on comes the first job again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CityAt(ReadOnlySpan<int> jobs, int position) =>
        position > jobs.Length ? jobs[0] : distances.CityAt(jobs, position);

    /// <summary>Brings the positions up to date with the edits since the last descent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowEdits()
    {
        // The last jobs have kept their positions only if the order has kept its length.
        var count = sequence.Count;
        var hasSameLength = _positions[distances.Depot] == count;
        UpdatePositions(_unchanged.AtStart, hasSameLength ? count - _unchanged.AtEnd : count);

        _positions[distances.Depot] = count;
        foreach (var job in sequence.Missing)
        {
            _positions[job] = NotInTour;
        }
    }

    /// <summary>Marks the cities that have another successor than in the last local optimum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkChangedCities()
    {
        var jobs = sequence.Jobs;
        var optimum = _optimum.AsSpan(0, _optimumLength);

        // Only the links that touch the part between the common ends can differ. The first starts before that part.
        var sameAtStart = jobs.CommonPrefixLength(optimum);
        var sameAtEnd = JobSequence.CommonSuffixLength(jobs[sameAtStart..], optimum[sameAtStart..]);
        for (var position = sameAtStart - 1; position < optimum.Length - sameAtEnd; position++)
        {
            var city = distances.CityAt(optimum, position);
            var successor = distances.CityAt(optimum, position + 1);
            _keepsSuccessor[city] = _positions[city] != NotInTour && CityAt(jobs, _positions[city] + 1) == successor;
        }

        for (var position = sameAtStart - 1; position < jobs.Length - sameAtEnd; position++)
        {
            var city = distances.CityAt(jobs, position);
            if (!_keepsSuccessor[city])
            {
                MarkPending(city);
            }

            _keepsSuccessor[city] = false;
        }
    }

    private void MarkAllPending()
    {
        foreach (var job in sequence.Jobs)
        {
            MarkPending(job);
        }

        MarkPending(distances.Depot);
    }

    private void MarkPending(int city)
    {
        if (!_isPending[city])
        {
            _isPending[city] = true;
            _pending.Push(city);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdatePositions(int start, int end)
    {
        var jobs = sequence.Jobs;
        var positions = _positions;
        for (var position = start; position < end; position++)
        {
            positions[jobs[position]] = position;
        }
    }

    /// <summary>Makes the first gaining move that gives a city a new successor. Returns the gain, or 0.</summary>
    /// <remarks>
    /// Cities a, b and c follow each other around the tour, and have the successors a′, b′ and c′. The move replaces
    /// those three links by a→b′, b→c′ and c→a′. As in Lin and Kernighan's search, the gain so far must be positive
    /// after each new link. The candidates are sorted, so the first that fails this ends its loop.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ImproveAt(int a, Candidate[][] candidates)
    {
        var jobs = sequence.Jobs;
        var positions = _positions;
        var afterA = CityAt(jobs, positions[a] + 1);
        var oldLinkFromA = distances[a, afterA];
        foreach (var (afterB, newLinkFromA) in candidates[a])
        {
            var gainOfOneLink = oldLinkFromA - newLinkFromA;
            if (gainOfOneLink <= 0)
            {
                break;
            }

            if (positions[afterB] == NotInTour)
            {
                continue;
            }

            var b = distances.CityAt(jobs, positions[afterB] - 1);
            var gainBeforeSecondLink = gainOfOneLink + distances[b, afterB];
            var linksToAfterB = LinksBetween(positions[afterA], positions[afterB], jobs.Length);
            foreach (var (afterC, newLinkFromB) in candidates[b])
            {
                var gainOfTwoLinks = gainBeforeSecondLink - newLinkFromB;
                if (gainOfTwoLinks <= 0)
                {
                    break;
                }

                // Unless c comes after b, the new links would split the tour.
                var positionAfterC = positions[afterC];
                if (
                    positionAfterC == NotInTour
                    || LinksBetween(positions[afterA], positionAfterC, jobs.Length) <= linksToAfterB
                )
                {
                    continue;
                }

                var c = distances.CityAt(jobs, positionAfterC - 1);
                var gain = gainOfTwoLinks + distances[c, afterC] - distances[c, afterA];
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

    /// <summary>How many links lead from one position forwards around the tour to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LinksBetween(int from, int to, int jobCount)
    {
        // The way may lead through the depot. The processor cannot predict that, so it is worked out with no branch.
        var links = to - from;
        var allOnesIfNegative = links >> 31;
        return links + ((jobCount + 1) & allOnesIfNegative);
    }

    /// <summary>Swaps the two blocks that lie between three positions, which need not be sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SwapBlocksBetween(int first, int second, int third)
    {
        var start = Math.Min(first, Math.Min(second, third));
        var end = Math.Max(first, Math.Max(second, third));
        var middle = first + second + third - start - end;
        sequence.SwapBlocks(start, middle, end);
        UpdatePositions(start, end);
    }

    /// <summary>A city that may become another's successor, with the distance to it.</summary>
    private readonly record struct Candidate(int City, long Distance);
}
