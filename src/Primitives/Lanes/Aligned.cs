using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Primitives;

/// <summary>An array that starts on a cache line, since a vector that straddles two lines takes two loads.</summary>
/// <remarks>
/// The elements lie in a pinned array, with a page of padding at each end. The pinned arrays of all threads lie side
/// by side, and a core fetches ahead up to the end of a page. The padding keeps it from fetching another thread's
/// data. The padding is not for use: an index or a slice outside the length throws, and a caller that loads whole
/// vectors must ask for a length that covers them.
/// </remarks>
internal readonly struct Aligned<T>
    where T : unmanaged
{
    private const int CacheLineBytes = 64;
    private const int PageBytes = 4096;

    private readonly T[] _storage;
    private readonly int _start;
    private readonly int _length;

    public Aligned(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);

        var padding = ((2 * PageBytes) + CacheLineBytes) / Unsafe.SizeOf<T>();
        _storage = GC.AllocateArray<T>(checked(length + padding), pinned: true);

        var address = Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0);
        var bytesToCacheLine = (int)(-address & (CacheLineBytes - 1));
        _start = (PageBytes + bytesToCacheLine) / Unsafe.SizeOf<T>();
        _length = length;
    }

    /// <summary>The elements without the padding. Making this span checks nothing, so an access checks once.</summary>
    private Span<T> Elements
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_storage), (uint)_start);
            return MemoryMarshal.CreateSpan(ref first, _length);
        }
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Elements[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int start, int length) => Elements.Slice(start, length);
}
