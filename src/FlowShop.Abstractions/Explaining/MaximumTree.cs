namespace FlowShop;

/// <summary>A segment tree, which finds the largest numbers of a range without a look at the others.</summary>
/// <remarks>The children of node <c>k</c> are <c>2k</c> and <c>2k + 1</c>. The leaves are the numbers.</remarks>
internal sealed class MaximumTree
{
    private readonly int _count;
    private readonly long[] _largest;

    public MaximumTree(int count, Func<int, long> numberAt)
    {
        _count = count;
        _largest = new long[2 * count];
        for (var index = 0; index < count; index++)
        {
            _largest[LeafOf(index)] = numberAt(index);
        }

        for (var node = count - 1; node > 0; node--)
        {
            _largest[node] = Math.Max(_largest[2 * node], _largest[(2 * node) + 1]);
        }
    }

    public long LargestUnder(int node) => _largest[node];

    public int LeafOf(int index) => _count + index;

    /// <summary>The index of a leaf's number; null for any other node.</summary>
    public int? IndexOf(int node) => node >= _count ? node - _count : null;

    /// <summary>The few nodes whose leaves are the numbers from one index up to, but without, another.</summary>
    public IEnumerable<int> NodesOver(int start, int end)
    {
        var left = LeafOf(start);
        var right = LeafOf(end);
        while (left < right)
        {
            if (int.IsOddInteger(left))
            {
                yield return left++;
            }

            if (int.IsOddInteger(right))
            {
                yield return --right;
            }

            left /= 2;
            right /= 2;
        }
    }
}
