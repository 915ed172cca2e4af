using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Sets held as 64-bit words.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => (count + 63) >> 6;

    /// <summary>The member that the lowest bit of one word stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lowest(int word, ulong bits) => (word << 6) + BitOperations.TrailingZeroCount(bits);
}
