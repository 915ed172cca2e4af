using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>Ranks the children at one end of a node. A lane is a job. Floats suffice: a rank only chooses, and never prunes.</summary>
internal static class RankKernel
{
    /// <summary>Ranks the blocks that hold a survivor.</summary>
    /// <param name="times">The jobs' times.</param>
    /// <param name="slots">How many slots are in use.</param>
    /// <param name="node">For each machine in the order that this end meets them: free (above zero), rest, and work done.</param>
    /// <param name="atBack">Whether this end meets the machines in reverse.</param>
    /// <param name="otherShare">The idle share of the other end.</param>
    /// <param name="guide">How to rank.</param>
    /// <param name="threshold">Survivors of this rank or more lose their bit.</param>
    /// <param name="survivors">A bit for each slot to rank.</param>
    /// <param name="ranks">Gets the ranks, by slot. It has room for whole blocks.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run<TReals>(
        JobBlocks<float> times, int slots, ReadOnlySpan<float> node, bool atBack, float otherShare, Guide guide, float threshold, Span<ulong> survivors, Span<float> ranks)
        where TReals : struct, ILanes<TReals, float>
    {
        var (machines, allLanes) = (node.Length / 3, (1UL << TReals.Count) - 1);
        nint first = atBack ? (machines - 1) * TReals.Count : 0, stride = atBack ? -TReals.Count : TReals.Count;
        for (var slot = 0; slot < slots; slot += TReals.Count)
        {
            if (((survivors[slot >> 6] >> slot) & allLanes) == 0)
            {
                continue;
            }

            ref readonly var block = ref times.Block(slot);
            ref var step = ref MemoryMarshal.GetReference(node);
            TReals end = default, bound = default, share = TReals.Broadcast(otherShare);
            nint left = machines, offset = first;
            for (; left > 1; left -= 2, offset += 2 * stride, step = ref Unsafe.Add(ref step, 6))
            {
                // Division sets the pace, so two machines share one: a/b + c/d = (ad + cb)/(bd).
                var idle = Advance(ref end, ref bound, ref step, TReals.Load(in block, offset));
                var before = end;
                var nextIdle = Advance(ref end, ref bound, ref Unsafe.Add(ref step, 3), TReals.Load(in block, offset + stride));
                share += ((idle * end) + (nextIdle * before)) / (before * end);
            }

            if (left == 1)
            {
                var idle = Advance(ref end, ref bound, ref step, TReals.Load(in block, offset));
                share += idle / end;
            }

            var rank = guide.Rank(bound, share);
            TReals.Store(rank, ref ranks[slot], 0);
            survivors[slot >> 6] &= ~((TReals.LessThan(rank, TReals.Broadcast(threshold)) ^ allLanes) << slot);
        }
    }

    /// <summary>Passes one machine, and returns the idle time that it then has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TReals Advance<TReals>(ref TReals end, ref TReals bound, ref float step, TReals time)
        where TReals : struct, ILanes<TReals, float>
    {
        var start = TReals.Max(end, TReals.Broadcast(step));
        end = start + time;
        bound = TReals.Max(bound, start + TReals.Broadcast(Unsafe.Add(ref step, 1)));
        return start - TReals.Broadcast(Unsafe.Add(ref step, 2));
    }
}
