using System.Globalization;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace FlowShop.Plugins.Search;

/// <summary>Builds something for the lanes that <see cref="LaneChoice"/> picks.</summary>
internal interface ILaneFactory<out TResult>
{
    /// <typeparam name="T">The integer in a lane.</typeparam>
    /// <typeparam name="TLanes">Lanes of that integer.</typeparam>
    TResult Create<T, TLanes>()
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>;
}

/// <summary>The size of a vector and of one lane, in bits. A vector of 0 bits is the scalar twin.</summary>
internal readonly record struct LaneChoice(int VectorBits, int LaneBits)
{
    /// <summary>The most lanes in any vector.</summary>
    public const int MostLanes = 32;

    public const string Option = "vector-bits";
    public const string OptionHelp =
        "The widest vectors to use if the machine has them; 0 for none. It changes only the speed.";

    /// <summary>Asked of each width, since <see cref="Vector{T}"/> stays at 256 bits on hardware that has 512.</summary>
    public static int WidestVector =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    /// <summary>The widest vector that the machine has and the plugin's option allows.</summary>
    public static int VectorBitsFor(PluginContext context) =>
        Math.Min(WidestVector, int.Parse(context.Options.Get<string>(Option), CultureInfo.InvariantCulture));

    /// <summary>The narrowest lanes that hold every value up to the largest.</summary>
    public static LaneChoice For(long largestValue, int vectorBits) =>
        new(
            vectorBits,
            largestValue <= ushort.MaxValue ? 16
                : largestValue <= int.MaxValue ? 32
                : 64
        );

    public TResult Create<TResult>(ILaneFactory<TResult> factory) =>
        LaneBits switch
        {
            16 => Create<ushort, TResult>(factory),
            32 => Create<int, TResult>(factory),
            _ => Create<long, TResult>(factory),
        };

    private TResult Create<T, TResult>(ILaneFactory<TResult> factory)
        where T : unmanaged, IBinaryInteger<T> =>
        VectorBits switch
        {
            512 => factory.Create<T, Lanes512<T>>(),
            256 => factory.Create<T, Lanes256<T>>(),
            128 => factory.Create<T, Lanes128<T>>(),
            _ => factory.Create<T, ScalarLane<T>>(),
        };
}
