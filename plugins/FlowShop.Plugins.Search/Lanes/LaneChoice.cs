using System.Numerics;
using System.Runtime.Intrinsics;

namespace FlowShop.Plugins.Search;

/// <summary>Builds something for the lane types that <see cref="LaneChoice"/> picks.</summary>
internal interface ILaneFactory<out TResult>
{
    /// <typeparam name="T">The integer that holds a time.</typeparam>
    /// <typeparam name="TLanes">Lanes of that integer.</typeparam>
    /// <typeparam name="TReals">Lanes of floats, of the same width in bits.</typeparam>
    TResult Create<T, TLanes, TReals>()
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
        where TReals : struct, ILanes<TReals, float>;
}

/// <summary>The size of a vector and of one lane, in bits. A vector of 0 bits is the scalar twin.</summary>
internal readonly record struct LaneChoice(int VectorBits, int LaneBits)
{
    /// <summary>Asked of each width, since <see cref="Vector{T}"/> stays at 256 bits on hardware that has 512.</summary>
    public static int WidestVector => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 0;

    /// <summary>The narrowest lanes that hold every value up to the largest, in the widest vector allowed.</summary>
    public static LaneChoice For(long largestValue, int mostVectorBits = 512) =>
        new(Math.Min(mostVectorBits, WidestVector), largestValue <= ushort.MaxValue ? 16 : largestValue <= int.MaxValue ? 32 : 64);

    public TResult Create<TResult>(ILaneFactory<TResult> factory) => LaneBits switch
    {
        16 => Create<ushort, TResult>(factory),
        32 => Create<int, TResult>(factory),
        _ => Create<long, TResult>(factory),
    };

    private TResult Create<T, TResult>(ILaneFactory<TResult> factory)
        where T : unmanaged, IBinaryInteger<T> => VectorBits switch
        {
            512 => factory.Create<T, Lanes512<T>, Lanes512<float>>(),
            256 => factory.Create<T, Lanes256<T>, Lanes256<float>>(),
            128 => factory.Create<T, Lanes128<T>, Lanes128<float>>(),
            _ => factory.Create<T, ScalarLane<T>, ScalarLane<float>>(),
        };
}
