using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>A node as the kernel needs it.</summary>
internal ref struct WeightedNode
{
    /// <summary>When each machine is free.</summary>
    public ReadOnlySpan<float> Free;

    /// <summary>Each machine's share in the mean front.</summary>
    public ReadOnlySpan<float> Shares;

    /// <summary>The weight of each slot's job.</summary>
    public ref float Weights;

    /// <summary>What placing each slot's job takes off the rank.</summary>
    public ref float Reliefs;

    public float Rank;

    /// <summary>The weight of the jobs not yet placed.</summary>
    public float OpenWeight;
}

/// <summary>Ranks every child of a node for weighted completion time. A lane is a job.</summary>
internal static class WeightedKernel
{
    /// <param name="node">The parent.</param>
    /// <param name="times">The jobs' times, by slot.</param>
    /// <param name="slots">How many slots are in use.</param>
    /// <param name="threshold">The rank to be under.</param>
    /// <param name="ranks">Gets the ranks.</param>
    /// <param name="chosen">Gets a bit for each slot that is under the threshold.</param>
    public delegate void Runner(
        in WeightedNode node,
        JobBlocks<float> times,
        int slots,
        float threshold,
        ref float ranks,
        ulong[] chosen
    );

    public static Runner For(int vectorBits) =>
        vectorBits switch
        {
            512 => Run<Lanes512<float>>,
            256 => Run<Lanes256<float>>,
            128 => Run<Lanes128<float>>,
            _ => Run<ScalarLane<float>>,
        };

    /// <summary>The job's own weight waits for its end, and the other jobs' for the mean front. Times count from when the first machine is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<TReals>(
        in WeightedNode node,
        JobBlocks<float> times,
        int slots,
        float threshold,
        ref float ranks,
        ulong[] chosen
    )
        where TReals : struct, ILanes<TReals, float>
    {
        ref var free = ref MemoryMarshal.GetReference(node.Free);
        ref var shares = ref MemoryMarshal.GetReference(node.Shares);
        var (origin, machines) = (free, (nint)node.Free.Length);
        for (var slot = 0; slot < slots; slot += 2 * TReals.Count)
        {
            ref var block = ref times.At(slot);
            TReals lowEnd = default,
                highEnd = default,
                lowFront = default,
                highFront = default;
            for (nint machine = 0; machine < machines; machine++)
            {
                TReals ready = TReals.Broadcast(Unsafe.Add(ref free, machine) - origin),
                    share = TReals.Broadcast(Unsafe.Add(ref shares, machine));
                lowEnd = TReals.Max(lowEnd, ready) + TReals.Load(in block, machine * JobBlocks<float>.Stride);
                highEnd =
                    TReals.Max(highEnd, ready)
                    + TReals.Load(in block, (machine * JobBlocks<float>.Stride) + TReals.Count);
                lowFront += lowEnd * share;
                highFront += highEnd * share;
            }

            var bits =
                Finish(in node, slot, lowEnd, lowFront, threshold, ref ranks)
                | (Finish(in node, slot + TReals.Count, highEnd, highFront, threshold, ref ranks) << TReals.Count);
            chosen[slot >> 6] = (chosen[slot >> 6] & ((1UL << slot) - 1)) | (bits << slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Finish<TReals>(
        in WeightedNode node,
        int slot,
        TReals end,
        TReals front,
        float threshold,
        ref float ranks
    )
        where TReals : struct, ILanes<TReals, float>
    {
        var weight = TReals.Load(in node.Weights, slot);
        var rank =
            (weight * end)
            + ((TReals.Broadcast(node.OpenWeight) - weight) * front)
            - TReals.Load(in node.Reliefs, slot)
            + TReals.Broadcast(node.Rank);
        TReals.Store(rank, ref ranks, slot);
        return TReals.LessThan(rank, TReals.Broadcast(threshold));
    }
}
