using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>An array that starts on a cache line, since a vector that straddles two takes two loads.</summary>
/// <remarks>Pinned arrays of all threads lie side by side. A core fetches ahead as far as its page goes, so this shares no page with another's data.</remarks>
internal readonly struct Aligned<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private const int Page = 4096;

    private readonly T[] _storage;
    private readonly int _start;

    public Aligned(int length)
    {
        _storage = GC.AllocateArray<T>(checked(length + (((2 * Page) + CacheLine) / Unsafe.SizeOf<T>())), pinned: true);
        _start =
            (Page + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & (CacheLine - 1))) / Unsafe.SizeOf<T>();
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _storage[_start + index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int start, int length) => _storage.AsSpan(_start + start, length);
}
