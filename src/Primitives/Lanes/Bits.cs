using System.Runtime.CompilerServices;

namespace FlowShop.Primitives;

/// <summary>Integer arithmetic by bit operations, with no branch or division.</summary>
internal static class Bits
{
    /// <summary>The least multiple of a power of two that is at least a count.</summary>
    public static int RoundUp(int count, int powerOfTwo) => (count + powerOfTwo - 1) & -powerOfTwo;

    /// <summary>The larger of two numbers whose difference fits in 64 bits.</summary>
    /// <remarks>
    /// In a schedule, the processor cannot predict whether the job or the machine is ready last. So this is faster than
    /// <see cref="Math.Max(long, long)"/>, which may branch.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long left, long right)
    {
        var difference = left - right;
        var allOnesIfNegative = difference >> 63;
        return right + (difference & ~allOnesIfNegative);
    }

    /// <summary>The smaller of two such numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long left, long right)
    {
        var difference = left - right;
        return right + (difference & (difference >> 63));
    }
}
