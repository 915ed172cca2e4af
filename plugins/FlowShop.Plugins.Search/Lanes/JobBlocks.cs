using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>Times laid out for kernels whose lanes are jobs: block after block of slots, and within a block one vector for each machine.</summary>
internal sealed class JobBlocks<T>
    where T : unmanaged, INumber<T>
{
    // A vector that straddles two cache lines takes two loads.
    private const int CacheLine = 64;

    private readonly T[] _storage;
    private readonly int _start;
    private readonly int _lanes;
    private readonly int _machines;

    public JobBlocks(int slots, int machines, int lanes)
    {
        (_lanes, _machines) = (lanes, machines);
        _storage = GC.AllocateArray<T>(checked((64 * Bits.WordsFor(slots) * machines) + CacheLine), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>();
    }

    /// <summary>The first vector of the block that begins at this slot. There are blocks up to the next multiple of 64 slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly T Block(int firstSlot) => ref _storage[_start + (firstSlot * _machines)];

    public void Set(int slot, ReadOnlySpan<long> times)
    {
        var index = _start + (slot / _lanes * _lanes * _machines) + (slot % _lanes);
        foreach (var time in times)
        {
            _storage[index] = T.CreateTruncating(time);
            index += _lanes;
        }
    }
}
