using System.Runtime.CompilerServices;

namespace FlowShop.Primitives;

/// <summary>Finds the cheapest way to give every city a different successor, and the prices that prove it.</summary>
/// <remarks>
/// <para>
/// The cities are those of <c>NoWaitDistances</c>, and a link leads from a city to its successor. Each city has a price
/// for leaving it and one for entering it. A link's reduced distance is its distance less the leaving price of its
/// first city and the entering price of its second. It is never negative, and it is zero for each link of the
/// assignment. So no assignment costs less than the sum of all the prices.
/// </para>
/// <para>
/// The cities get their successors one at a time. Each grows a tree of shortest paths, as in Dijkstra's algorithm,
/// until it reaches a city that has no predecessor yet. Then the predecessors along that path move up by one. For
/// example, if A wants X, which is the successor of B, and B can take the free city Y, then A gets X and B gets Y.
/// </para>
/// </remarks>
internal sealed class HungarianMethod
{
    /// <summary>The method stops after about this many steps. They are enough for a usual shop of 1,000 jobs.</summary>
    private const long MostSteps = 100_000_000;

    private const int NoCity = -1;

    private readonly NoWaitDistances _distances;
    private readonly int _cityCount;

    /// <summary>An extra city at which each tree starts. Its predecessor is the city that seeks a successor.</summary>
    private readonly int _root;

    private readonly long[] _leavingPrices;
    private readonly long[] _enteringPrices;

    /// <summary>For each city, the city whose successor it is.</summary>
    private readonly int[] _predecessors;

    private readonly bool[] _isInTree;

    /// <summary>
    /// For each city outside the tree, its slack: the least reduced distance to it from the predecessor of any city in
    /// the tree.
    /// </summary>
    private readonly long[] _slacks;

    /// <summary>For each city, the city of the tree whose predecessor gave that distance.</summary>
    private readonly int[] _parents;

    private long _steps;

    public HungarianMethod(NoWaitDistances distances)
    {
        _distances = distances;
        _cityCount = distances.CityCount;
        _root = _cityCount;

        _leavingPrices = new long[_cityCount];
        _enteringPrices = new long[_cityCount];
        _slacks = new long[_cityCount];
        _parents = new int[_cityCount];
        _isInTree = new bool[_cityCount + 1];
        _predecessors = new int[_cityCount + 1];
        Array.Fill(_predecessors, NoCity);
    }

    public ReadOnlySpan<long> LeavingPrices => _leavingPrices;

    public ReadOnlySpan<long> EnteringPrices => _enteringPrices;

    /// <summary>Works out the prices. If it stops early they are still valid, but add up to less.</summary>
    public void Run(Func<bool> mustStop)
    {
        for (var city = 0; city < _cityCount; city++)
        {
            if (_steps >= MostSteps || mustStop())
            {
                return;
            }

            AssignSuccessor(city);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssignSuccessor(int city)
    {
        Array.Fill(_slacks, long.MaxValue);
        Array.Clear(_isInTree);
        _predecessors[_root] = city;

        var reached = _root;
        while (_predecessors[reached] != NoCity)
        {
            reached = AddToTreeAndFindNearest(reached);
            AdjustPrices(city, _slacks[reached]);
            _steps += _cityCount;
        }

        // Back along the path, each city takes over its parent's predecessor.
        while (reached != _root)
        {
            var parent = _parents[reached];
            _predecessors[reached] = _predecessors[parent];
            reached = parent;
        }
    }

    /// <summary>Adds a city to the tree, and returns the city outside it that then has the least slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddToTreeAndFindNearest(int added)
    {
        _isInTree[added] = true;
        var from = _predecessors[added];
        var leavingPrice = _leavingPrices[from];

        // Spans of one length spare the loop its bounds checks.
        var distances = _distances.Row(from);
        var isInTree = _isInTree.AsSpan(0, distances.Length);
        var enteringPrices = _enteringPrices.AsSpan(0, distances.Length);
        var slacks = _slacks.AsSpan(0, distances.Length);

        var nearest = NoCity;
        var leastSlack = long.MaxValue;
        for (var to = 0; to < distances.Length; to++)
        {
            if (isInTree[to])
            {
                continue;
            }

            var reducedDistance = distances[to] - leavingPrice - enteringPrices[to];
            if (reducedDistance < slacks[to])
            {
                slacks[to] = reducedDistance;
                _parents[to] = added;
            }

            if (slacks[to] < leastSlack)
            {
                nearest = to;
                leastSlack = slacks[to];
            }
        }

        return nearest;
    }

    /// <summary>
    /// Changes the prices so that every link out of the tree has its reduced distance lowered by the amount. The links
    /// within the tree keep theirs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdjustPrices(int seekingCity, long amount)
    {
        _leavingPrices[seekingCity] += amount;

        var slacks = _slacks;
        var isInTree = _isInTree.AsSpan(0, slacks.Length);
        for (var city = 0; city < slacks.Length; city++)
        {
            if (isInTree[city])
            {
                _leavingPrices[_predecessors[city]] += amount;
                _enteringPrices[city] -= amount;
            }
            else
            {
                slacks[city] -= amount;
            }
        }
    }
}
