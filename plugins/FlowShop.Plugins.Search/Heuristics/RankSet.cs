using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>
/// A set of ranks that has all the low ones and a few of the next. A rank that it lacks is <em>open</em>.
/// </summary>
/// <param name="FirstOpen">The lowest rank that it lacks.</param>
/// <param name="Bits">A bit for that rank and each of the next, which is set if the set has it.</param>
internal readonly record struct RankSet(int FirstOpen, ulong Bits)
{
    private const int BitCount = 64;

    /// <summary>Whether there is a bit for an open rank.</summary>
    public bool CanHold(int rank) => rank - FirstOpen < BitCount - 1;

    public bool Contains(int rank) => rank < FirstOpen || (CanHold(rank) && ((Bits >> (rank - FirstOpen)) & 1) != 0);

    public RankSet With(int rank)
    {
        var bits = Bits | (1UL << (rank - FirstOpen));
        var filled = BitOperations.TrailingZeroCount(~bits);
        return new RankSet(FirstOpen + filled, bits >> filled);
    }

    public int NextOpenAfter(int rank)
    {
        var next = rank + 1;
        while (Contains(next))
        {
            next++;
        }

        return next;
    }
}
