namespace FlowShop.Testing;

/// <summary>Finds the least cost of a shop by trying every order, depth first.</summary>
/// <remarks>A partial order is dropped once it is sure to end too costly.</remarks>
internal sealed class BruteForce
{
    /// <summary>Entry k has placed the first k jobs of the order that is being tried.</summary>
    private readonly Evaluator[] _prefixes;
    private readonly bool[] _isPlaced;
    private long _bestCost = long.MaxValue;

    private BruteForce(Instance shop, Objective objective)
    {
        _prefixes = [.. Enumerable.Range(0, shop.JobCount + 1).Select(_ => new Evaluator(shop, objective))];
        _isPlaced = new bool[shop.JobCount];
    }

    private int JobCount => _isPlaced.Length;

    public static long FindOptimum(Instance shop, Objective objective)
    {
        var search = new BruteForce(shop, objective);
        search.Extend(placedCount: 0);
        return search._bestCost;
    }

    private void Extend(int placedCount)
    {
        var prefix = _prefixes[placedCount];
        if (placedCount == JobCount)
        {
            _bestCost = Math.Min(_bestCost, prefix.Cost);
            return;
        }

        var longerPrefix = _prefixes[placedCount + 1];
        for (var job = 0; job < JobCount; job++)
        {
            if (prefix.LeastFinalCost >= _bestCost)
            {
                return;
            }

            if (_isPlaced[job])
            {
                continue;
            }

            longerPrefix.CopyFrom(prefix);
            longerPrefix.Append(job);

            _isPlaced[job] = true;
            Extend(placedCount + 1);
            _isPlaced[job] = false;
        }
    }
}
