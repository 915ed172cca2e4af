using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>The makespan under no-wait as a travelling salesman's tour. A descent swaps neighbouring runs of jobs, which reverses none, and tries only short new links.</summary>
internal sealed class Tour : PartialOrder
{
    /// <summary>Jobs² × machines, so that the distances take a fraction of a second.</summary>
    private const double MostSteps = 1e8;

    private const int MostNeighbours = 10;

    /// <summary>The longest run that a shake moves.</summary>
    private const int LongestRun = 30;

    private readonly Distances _distances;
    private readonly int _depot;
    private readonly int[] _positions;
    private readonly Stack<int> _open;
    private readonly bool[] _isOpen;
    private int[][]? _neighbours;
    private bool _isShaken;

    public Tour(Instance instance)
        : base(instance)
    {
        (_distances, _depot) = (new(instance), instance.JobCount);
        (_positions, _open, _isOpen) = (new int[_depot + 1], new(_depot + 1), new bool[_depot + 1]);
    }

    public static bool Suits(Instance instance) =>
        (SupportedRules.InEffect(instance) & (ShopRules.Releases | ShopRules.SkipZeros)) == 0
        && Math.Pow(instance.JobCount, 2) * Math.Max(10, instance.MachineCount) <= MostSteps;

    /// <summary>Puts three neighbouring runs in the opposite order, which no single swap undoes.</summary>
    public override long Shake(int[] removed, Random random, CancellationToken cancellation)
    {
        _distances.Measure(cancellation);
        if (Count >= 3)
        {
            var most = Math.Min(LongestRun, Count / 3);
            int one = 1 + random.Next(most),
                two = 1 + random.Next(most),
                three = 1 + random.Next(most),
                first = random.Next(Count - one - two - three + 1);
            SwapRuns(first, first + one, first + one + two + three);
            SwapRuns(first, first + two, first + two + three);
            Open(
                CityAt(first - 1),
                CityAt(first + three - 1),
                CityAt(first + three + two - 1),
                CityAt(first + three + two + one - 1)
            );
            _isShaken = true;
        }

        return Length();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        _neighbours ??= FindNeighbours(mustStop, cancellation);
        _positions[_depot] = Count;
        Locate(0, Count);
        if (!_isShaken)
        {
            Open(Jobs);
            Open(_depot);
        }

        for (_isShaken = false; _open.TryPop(out var city); )
        {
            _isOpen[city] = false;
            cost -= cancellation.IsCancellationRequested ? 0 : Improve(city, _neighbours);
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (int Position, long Cost) BestPosition(int job, CancellationToken cancellation)
    {
        _distances.Measure(cancellation);
        var (best, least) = (0, long.MaxValue);
        for (var position = 0; position <= Count; position++)
        {
            var (before, after) = (CityAt(position - 1), CityAt(position));
            var added = _distances[before, job] + _distances[job, after] - (Count == 0 ? 0 : _distances[before, after]);
            (best, least) = added < least ? (position, added) : (best, least);
        }

        return (best, least + (Count == 0 ? 0 : Length()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CityAt(int position) =>
        (uint)position < Count ? Jobs[position]
        : position > Count ? Jobs[0]
        : _depot;

    /// <summary>Once the distances are reduced, that holds only of a whole order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Length()
    {
        var (length, before) = (_distances.Offset, _depot);
        foreach (var job in Jobs)
        {
            (length, before) = (length + _distances[before, job], job);
        }

        return length + _distances[before, _depot];
    }

    private int[][] FindNeighbours(Func<bool> mustStop, CancellationToken cancellation)
    {
        _distances.Measure(cancellation);
        _distances.Reduce(mustStop);
        var cities = Enumerable.Range(0, _depot + 1);
        return
        [
            .. cities.Select(from =>
                cancellation.IsCancellationRequested
                    ? []
                    : cities.OrderBy(to => _distances[from, to]).Take(Math.Min(MostNeighbours, _depot)).ToArray()
            ),
        ];
    }

    private void Open(params ReadOnlySpan<int> cities)
    {
        foreach (var city in cities)
        {
            if (!_isOpen[city])
            {
                _isOpen[city] = true;
                _open.Push(city);
            }
        }
    }

    private void Locate(int first, int end)
    {
        for (var position = first; position < end; position++)
        {
            _positions[Jobs[position]] = position;
        }
    }

    /// <summary>Makes the first move that trades the links a→a′, b→b′ and c→c′ for a→b′, b→c′ and c→a′ with a gain at every step, and returns the gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Improve(int a, int[][] neighbours)
    {
        var (afterA, cities) = (CityAt(_positions[a] + 1), Count + 1);
        int Ahead(int city) => _positions[city] - _positions[afterA] is var steps && steps < 0 ? steps + cities : steps;
        foreach (var afterB in neighbours[a])
        {
            var (b, first) = (CityAt(_positions[afterB] - 1), _distances[a, afterA] - _distances[a, afterB]);
            if (first <= 0)
            {
                break;
            }

            foreach (var afterC in neighbours[b])
            {
                var (c, second) = (
                    CityAt(_positions[afterC] - 1),
                    first + _distances[b, afterB] - _distances[b, afterC]
                );
                if (second <= 0)
                {
                    break;
                }

                if (
                    Ahead(afterC) > Ahead(afterB)
                    && second + _distances[c, afterC] - _distances[c, afterA] is > 0 and var gain
                )
                {
                    int x = _positions[afterA],
                        y = _positions[afterB],
                        z = _positions[afterC],
                        low = Math.Min(x, Math.Min(y, z)),
                        high = Math.Max(x, Math.Max(y, z));
                    SwapRuns(low, x + y + z - low - high, high);
                    Locate(low, high);
                    Open(a, b, c);
                    return gain;
                }
            }
        }

        return 0;
    }
}
