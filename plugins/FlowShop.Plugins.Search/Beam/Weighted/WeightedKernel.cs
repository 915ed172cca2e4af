using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>Ranks every child of a beam node for weighted completion time. A lane is a candidate job.</summary>
/// <remarks>
/// It takes the job through the machines, which gives the child's front. The job's own weight is charged for its end,
/// and the weight of the other open jobs for the mean of that front. Times count from when the parent frees the first
/// machine, which keeps them small and so precise.
/// </remarks>
internal static class WeightedKernel
{
    /// <summary>The kernel, compiled for one vector width.</summary>
    /// <param name="node">The parent.</param>
    /// <param name="times">The candidates' times, by slot.</param>
    /// <param name="slots">The number of slots in use.</param>
    /// <param name="threshold">The rank that a child must be under to be selected.</param>
    /// <param name="ranks">The first of the floats that get the children's ranks, by slot.</param>
    /// <param name="promising">Gets the set of the slots whose child is under the threshold.</param>
    public delegate void Function(
        in WeightedNode node,
        JobTiles<float> times,
        int slots,
        float threshold,
        ref float ranks,
        ulong[] promising
    );

    public static Function For(int vectorBits) =>
        vectorBits switch
        {
            512 => Run<Lanes512<float>>,
            256 => Run<Lanes256<float>>,
            128 => Run<Lanes128<float>>,
            _ => Run<ScalarLane<float>>,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<TLanes>(
        in WeightedNode node,
        JobTiles<float> times,
        int slots,
        float threshold,
        ref float ranks,
        ulong[] promising
    )
        where TLanes : struct, ILanes<TLanes, float>
    {
        ref var front = ref MemoryMarshal.GetReference(node.Front);
        ref var shares = ref MemoryMarshal.GetReference(node.MachineShares);
        var origin = front;
        nint machines = node.Front.Length;

        // Each machine's result depends on the one before it. Two vectors at a time keep the processor busy meanwhile.
        for (var slot = 0; slot < slots; slot += 2 * TLanes.Count)
        {
            ref var tile = ref times.At(slot);
            TLanes lowEnd = default;
            TLanes highEnd = default;
            TLanes lowMeanFront = default;
            TLanes highMeanFront = default;
            for (nint machine = 0; machine < machines; machine++)
            {
                var free = TLanes.Broadcast(Unsafe.Add(ref front, machine) - origin);
                var share = TLanes.Broadcast(Unsafe.Add(ref shares, machine));
                var offset = machine * JobTiles<float>.Stride;
                lowEnd = TLanes.Max(lowEnd, free) + TLanes.Load(in tile, offset);
                highEnd = TLanes.Max(highEnd, free) + TLanes.Load(in tile, offset + TLanes.Count);
                lowMeanFront += lowEnd * share;
                highMeanFront += highEnd * share;
            }

            var lowBits = StoreRanks(in node, slot, lowEnd, lowMeanFront, threshold, ref ranks);
            var highBits = StoreRanks(in node, slot + TLanes.Count, highEnd, highMeanFront, threshold, ref ranks);
            BitSet.WriteFrom(promising, slot, lowBits | (highBits << TLanes.Count));
        }
    }

    /// <summary>Writes the ranks from a slot on, and returns a bit for each lane that is under the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong StoreRanks<TLanes>(
        in WeightedNode node,
        int slot,
        TLanes end,
        TLanes meanFront,
        float threshold,
        ref float ranks
    )
        where TLanes : struct, ILanes<TLanes, float>
    {
        var weight = TLanes.Load(in node.Weights, slot);
        var ownCost = weight * end;
        var costToOthers = (TLanes.Broadcast(node.OpenWeight) - weight) * meanFront;
        var rank = ownCost + costToOthers - TLanes.Load(in node.Savings, slot) + TLanes.Broadcast(node.Rank);
        TLanes.Store(rank, ref ranks, slot);
        return TLanes.LessThanBits(rank, TLanes.Broadcast(threshold));
    }
}
