using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>An array that starts on a cache line, since a vector that straddles two takes two loads. It shares no line with another thread's data.</summary>
internal readonly struct Aligned<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _storage;
    private readonly int _start;

    public Aligned(int length)
    {
        _storage = GC.AllocateArray<T>(checked(length + (2 * CacheLine / Unsafe.SizeOf<T>())), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>();
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _storage[_start + index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int start, int length) => _storage.AsSpan(_start + start, length);
}
