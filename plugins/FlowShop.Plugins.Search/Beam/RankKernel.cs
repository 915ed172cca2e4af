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
        var (machines, allLanes) = (node.Length / 3, (1UL << (2 * TReals.Count)) - 1);
        nint first = atBack ? (machines - 1) * TReals.Count : 0, stride = atBack ? -TReals.Count : TReals.Count;

        // Two blocks at a time: each machine waits for the one before it, and the second block fills that wait.
        for (var slot = 0; slot < slots; slot += 2 * TReals.Count)
        {
            if (((survivors[slot >> 6] >> slot) & allLanes) == 0)
            {
                continue;
            }

            ref readonly var lowTimes = ref times.Block(slot);
            ref readonly var highTimes = ref times.Block(slot + TReals.Count);
            ref var step = ref MemoryMarshal.GetReference(node);
            Children<TReals> low = new(otherShare), high = low;
            for (nint left = machines, offset = first; left > 0; left--, offset += stride, step = ref Unsafe.Add(ref step, 3))
            {
                TReals free = TReals.Broadcast(step), rest = TReals.Broadcast(Unsafe.Add(ref step, 1)), work = TReals.Broadcast(Unsafe.Add(ref step, 2));
                low.Pass(free, rest, work, TReals.Load(in lowTimes, offset));
                high.Pass(free, rest, work, TReals.Load(in highTimes, offset));
            }

            TReals lowRanks = guide.Rank(low.Bound, low.IdleShare), highRanks = guide.Rank(high.Bound, high.IdleShare), limit = TReals.Broadcast(threshold);
            TReals.Store(lowRanks, ref ranks[slot], 0);
            TReals.Store(highRanks, ref ranks[slot + TReals.Count], 0);
            survivors[slot >> 6] &= ~(((TReals.LessThan(lowRanks, limit) | (TReals.LessThan(highRanks, limit) << TReals.Count)) ^ allLanes) << slot);
        }
    }

    /// <summary>One block of jobs on its way through the machines.</summary>
    private struct Children<TReals>(float otherShare)
        where TReals : struct, ILanes<TReals, float>
    {
        public TReals Bound;
        public TReals IdleShare = TReals.Broadcast(otherShare);
        private TReals _end;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Pass(TReals free, TReals rest, TReals work, TReals time)
        {
            var start = TReals.Max(_end, free);
            _end = start + time;
            Bound = TReals.Max(Bound, start + rest);
            IdleShare += (start - work) / _end;
        }
    }
}
