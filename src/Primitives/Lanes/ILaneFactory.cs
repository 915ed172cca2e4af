using System.Numerics;

namespace FlowShop.Primitives;

/// <summary>
/// Builds an object whose generic arguments are the types that a <see cref="LaneChoice"/> stands for.
/// </summary>
/// <remarks>This is an interface because a delegate cannot have a generic method.</remarks>
internal interface ILaneFactory<out TResult>
{
    /// <typeparam name="T">The integer in a lane.</typeparam>
    /// <typeparam name="TLanes">A vector of that integer.</typeparam>
    TResult Create<T, TLanes>()
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>;
}
