namespace FlowShop.Plugins.Search;

/// <summary>A few numbers worked on at once. A kernel is written once over this, and the JIT compiles it for each width.</summary>
/// <remarks>Every operation gives the same bits at every width, so the width never changes a result. Loads and stores are unchecked.</remarks>
internal interface ILanes<TSelf, T>
    where TSelf : struct, ILanes<TSelf, T>
    where T : struct
{
    /// <summary>A power of two, at most 32.</summary>
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Load(ref readonly T source, nint offset);

    static abstract void Store(TSelf lanes, ref T destination, nint offset);

    /// <summary>Not defined for NaN.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>A mask: all bits set in each lane in which left is below right.</summary>
    static abstract TSelf Below(TSelf left, TSelf right);

    static abstract TSelf Select(TSelf mask, TSelf set, TSelf clear);

    /// <summary>A bit for each lane in which left is below right, lane 0 lowest.</summary>
    static abstract ulong LessThan(TSelf left, TSelf right);
}
