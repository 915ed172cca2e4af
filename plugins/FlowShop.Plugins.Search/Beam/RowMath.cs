using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Plugins.Search;

/// <summary>Arithmetic on a beam node's rows, which have a float for each machine.</summary>
/// <remarks>
/// Rounding depends on the order of the steps. So rows are taken eight floats at a time whatever the processor's
/// vectors, and each function here uses plain steps in a fixed order. They then give the same bits everywhere.
/// </remarks>
internal static class RowMath
{
    /// <summary>The number of floats in a vector. A row is padded to a multiple of this.</summary>
    public const int VectorLength = 8;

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

    /// <summary>
    /// Approximates <c>e^x</c> for <c>x ≤ 0</c> by <c>(1 + x/64)^64</c>, which is enough for weights.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Exp(Vector256<float> exponents)
    {
        // A base below one half could give a subnormal result, and the processor is slow with those.
        var power = Vector256.MaxNative((exponents * (1f / 64)) + Vector256<float>.One, Vector256.Create(0.5f));

        // Six squarings give the 64th power.
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }

    /// <summary>Scales weights so that they add up to 1. If all are zero, they stay so.</summary>
    public static void Normalize(Span<float> weights)
    {
        float sum = 0;
        foreach (var weight in weights)
        {
            sum += weight;
        }

        if (sum == 0)
        {
            return;
        }

        foreach (ref var weight in weights)
        {
            weight /= sum;
        }
    }

    /// <summary>Copies floats whose number is a multiple of <see cref="VectorLength"/>. It checks no bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref readonly float source, ref float destination, int length)
    {
        for (nuint index = 0; index < (nuint)length; index += VectorLength)
        {
            Vector256.LoadUnsafe(in source, index).StoreUnsafe(ref destination, index);
        }
    }
}
