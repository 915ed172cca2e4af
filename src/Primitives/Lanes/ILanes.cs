namespace FlowShop.Primitives;

/// <summary>A vector: a few numbers, its lanes, on which one instruction works at once.</summary>
/// <remarks>
/// A kernel is written once over this interface, and the JIT compiles it for each vector width with no virtual call.
/// Every operation gives the same bits at every width, so the width never changes a result.
/// </remarks>
/// <typeparam name="TSelf">The vector's own type.</typeparam>
/// <typeparam name="T">The number in a lane.</typeparam>
internal interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : struct
{
    /// <summary>The number of lanes: a power of two, at most <see cref="LaneChoice.MostLanes"/>.</summary>
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    /// <summary>A vector with the same value in every lane.</summary>
    static abstract TSelf Broadcast(T value);

    /// <summary>Reads <see cref="Count"/> numbers, from an offset after the source. It checks no bounds.</summary>
    static abstract TSelf Load(ref readonly T source, nint offset);

    /// <summary>
    /// Writes <see cref="Count"/> numbers, from an offset after the destination. It checks no bounds.
    /// </summary>
    static abstract void Store(TSelf lanes, ref T destination, nint offset);

    /// <summary>The larger number of each lane. The result is not defined for NaN.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>Compares into a mask, whose lanes are all ones where left is less than right, and else zero.</summary>
    static abstract TSelf LessThanMask(TSelf left, TSelf right);

    /// <summary>Takes each lane from <paramref name="set"/> where the mask has ones, and else from the other.</summary>
    static abstract TSelf Select(TSelf mask, TSelf set, TSelf clear);

    /// <summary>
    /// Compares into an integer, whose bit <c>i</c> is set if left is less than right in lane <c>i</c>.
    /// </summary>
    static abstract ulong LessThanBits(TSelf left, TSelf right);
}
