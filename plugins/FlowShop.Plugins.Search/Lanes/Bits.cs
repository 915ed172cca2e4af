using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Sets held as 64-bit words, and arithmetic without branches.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => (count + 63) >> 6;

    public static int RoundUp(int count, int powerOfTwo) => (count + powerOfTwo - 1) & -powerOfTwo;

    /// <summary>The member that the lowest bit of one word stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(int word, ulong bits) => (word << 6) + BitOperations.TrailingZeroCount(bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> set, int member) => ((set[member >> 6] >> member) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(Span<ulong> set, int member) => set[member >> 6] ^= 1UL << member;

    /// <summary>Makes the set of the members below a count.</summary>
    public static void Fill(Span<ulong> set, int count)
    {
        for (var word = 0; word < set.Length; word++)
        {
            set[word] =
                count >= (word + 1) << 6 ? ulong.MaxValue
                : count > word << 6 ? (1UL << count) - 1
                : 0;
        }
    }

    /// <summary>Which side wins in a schedule is too irregular for a branch to be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long left, long right) => right + ((left - right) & ~((left - right) >> 63));
}
