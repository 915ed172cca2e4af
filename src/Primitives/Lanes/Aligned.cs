using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Primitives;

/// <summary>An array that starts on a cache line, since a vector that straddles two lines takes two loads.</summary>
/// <remarks>
/// The elements lie in <see cref="PinnedMemory"/>. What lies around them is not for use: an index or a slice outside
/// the length throws, and a caller that loads whole vectors must ask for a length that covers them.
/// </remarks>
internal readonly struct Aligned<T>
    where T : unmanaged
{
    private readonly long[] _storage;
    private readonly int _start;
    private readonly int _length;

    public Aligned(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        (_storage, _start) = PinnedMemory.Take((long)length * Unsafe.SizeOf<T>());
        _length = length;
    }

    /// <summary>Making this span checks nothing, so an access checks once.</summary>
    private Span<T> Elements
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_storage), (uint)_start);
            return MemoryMarshal.CreateSpan(ref Unsafe.As<long, T>(ref first), _length);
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
