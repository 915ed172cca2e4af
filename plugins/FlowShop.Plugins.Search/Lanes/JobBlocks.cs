using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Times laid out for kernels whose lanes are jobs: blocks of 32 slots, and within a block the slots of one machine after another.</summary>
internal sealed class JobBlocks<T>(int slots, int machines)
    where T : unmanaged
{
    /// <summary>The slots of a block, and so the step from one machine to the next.</summary>
    public const int Stride = LaneChoice.MostLanes;

    private readonly Aligned<T> _times = new(checked(Bits.RoundUp(slots, Stride) * machines));

    /// <summary>A slot's time on the first machine. The slots after it in its block follow directly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int slot) => ref _times[((slot & -Stride) * machines) + (slot & (Stride - 1))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, ReadOnlySpan<T> times)
    {
        ref var first = ref At(slot);
        for (var machine = 0; machine < machines; machine++)
        {
            Unsafe.Add(ref first, machine * Stride) = times[machine];
        }
    }
}
