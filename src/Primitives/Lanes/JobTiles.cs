using System.Runtime.CompilerServices;

namespace FlowShop.Primitives;

/// <summary>The times of some jobs, laid out for a kernel that has one job in each lane.</summary>
/// <remarks>
/// Each job has a slot, and 32 slots make a tile. A tile holds its 32 times on the first machine, then those on the
/// second, and so on. So one load gives a vector of jobs on one machine, and the next machine is close by in memory.
/// </remarks>
internal sealed class JobTiles<T>(int slots, int machines)
    where T : unmanaged
{
    /// <summary>The number of slots in a tile, and so the distance from a slot's time to its next machine's.</summary>
    public const int Stride = LaneChoice.MostLanes;

    private readonly Aligned<T> _times = new(checked(Bits.RoundUp(slots, Stride) * machines));

    /// <summary>A slot's time on the first machine. Those of the later slots of its tile follow directly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int slot)
    {
        var tileStart = (slot & -Stride) * machines;
        var placeInTile = slot & (Stride - 1);
        return ref _times[tileStart + placeInTile];
    }

    /// <summary>Puts a job's time on each machine into a slot.</summary>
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
