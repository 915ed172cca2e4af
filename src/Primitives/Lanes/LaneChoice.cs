using System.Numerics;
using System.Runtime.Intrinsics;

namespace FlowShop.Primitives;

/// <summary>The vector type on which an integer kernel is to run.</summary>
/// <param name="VectorBits">The size of a vector: 512, 256 or 128, or 0 for <see cref="ScalarLane{T}"/>.</param>
/// <param name="LaneBits">The size of the integer in a lane: 16, 32 or 64.</param>
internal readonly record struct LaneChoice(int VectorBits, int LaneBits)
{
    /// <summary>The most lanes in any vector: 16-bit integers in 512 bits.</summary>
    public const int MostLanes = 32;

    /// <summary>The size of the widest vector that this processor has; 0 if it has none.</summary>
    /// <remarks>Each width is tested, since <see cref="Vector{T}"/> stays at 256 bits where there are 512.</remarks>
    public static int WidestVector
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
            {
                return 512;
            }

            if (Vector256.IsHardwareAccelerated)
            {
                return 256;
            }

            return Vector128.IsHardwareAccelerated ? 128 : 0;
        }
    }

    /// <summary>Picks the narrowest lanes that hold every value up to the largest, since more of them fit.</summary>
    public static LaneChoice For(long largestValue, int vectorBits)
    {
        var laneBits = largestValue switch
        {
            <= ushort.MaxValue => 16,
            <= int.MaxValue => 32,
            _ => 64,
        };
        return new LaneChoice(vectorBits, laneBits);
    }

    /// <summary>Calls a factory with the types that this choice stands for.</summary>
    public TResult Create<TResult>(ILaneFactory<TResult> factory) =>
        LaneBits switch
        {
            16 => CreateWithInteger<ushort, TResult>(factory),
            32 => CreateWithInteger<int, TResult>(factory),
            _ => CreateWithInteger<long, TResult>(factory),
        };

    private TResult CreateWithInteger<T, TResult>(ILaneFactory<TResult> factory)
        where T : unmanaged, IBinaryInteger<T> =>
        VectorBits switch
        {
            512 => factory.Create<T, Lanes512<T>>(),
            256 => factory.Create<T, Lanes256<T>>(),
            128 => factory.Create<T, Lanes128<T>>(),
            _ => factory.Create<T, ScalarLane<T>>(),
        };
}
