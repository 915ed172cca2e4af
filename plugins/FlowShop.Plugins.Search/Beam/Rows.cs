using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Plugins.Search;

/// <summary>Steps on a node's rows, in plain arithmetic of a fixed order, so that they give the same bits on every processor.</summary>
internal static class Rows
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector256<float> values)
    {
        var half = values.GetLower() + values.GetUpper();
        return half[0] + half[2] + (half[1] + half[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Max(Vector256<float> values)
    {
        var half = Vector128.MaxNative(values.GetLower(), values.GetUpper());
        return float.MaxNative(float.MaxNative(half[0], half[2]), float.MaxNative(half[1], half[3]));
    }

    /// <summary>Near enough to e^x for x ≤ 0 to weigh by: (1 + x/64)^64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Exp(Vector256<float> exponents)
    {
        // The floor keeps the result from becoming subnormal, which is slow.
        var power = Vector256.MaxNative((exponents * (1f / 64)) + Vector256<float>.One, Vector256.Create(0.5f));
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }

    /// <summary>Copies a whole number of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref readonly float source, ref float destination, int length)
    {
        for (nuint index = 0; index < (nuint)length; index += RealShop.RowStep)
        {
            Vector256.LoadUnsafe(in source, index).StoreUnsafe(ref destination, index);
        }
    }
}
