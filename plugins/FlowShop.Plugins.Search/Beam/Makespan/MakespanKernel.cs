using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>A node as the kernel needs it. Its rows are by machine.</summary>
internal ref struct MakespanNode
{
    /// <summary>When the end that grows has done with each machine.</summary>
    public ReadOnlySpan<float> Free;

    /// <summary>Each machine's bound so far: its load and its idle time at both ends.</summary>
    public ReadOnlySpan<float> Bounds;

    /// <summary>What a unit of idle time on each machine adds to the rank.</summary>
    public ReadOnlySpan<float> Weights;

    public bool AtBack;
    public float Rank;

    /// <summary>The largest of the bounds.</summary>
    public float Bound;

    /// <summary>What a unit more of the largest bound adds to the rank.</summary>
    public float BoundWeight;

    /// <summary>A child whose bound reaches this cannot beat the incumbent.</summary>
    public float Ceiling;
}

/// <summary>Ranks every child of a node for the makespan. A lane is a job.</summary>
internal static class MakespanKernel
{
    /// <param name="node">The parent.</param>
    /// <param name="times">The jobs' times, by slot.</param>
    /// <param name="slots">How many slots are in use.</param>
    /// <param name="prices">What placing each slot's job takes off the rank.</param>
    /// <param name="threshold">The rank to be under.</param>
    /// <param name="ranks">Gets the ranks.</param>
    /// <param name="chosen">Gets a bit for each slot that is under the threshold and the ceiling.</param>
    public delegate void Runner(
        in MakespanNode node,
        JobBlocks<float> times,
        int slots,
        ref float prices,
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<TReals>(
        in MakespanNode node,
        JobBlocks<float> times,
        int slots,
        ref float prices,
        float threshold,
        ref float ranks,
        ulong[] chosen
    )
        where TReals : struct, ILanes<TReals, float>
    {
        ref var free = ref MemoryMarshal.GetReference(node.Free);
        ref var bounds = ref MemoryMarshal.GetReference(node.Bounds);
        ref var weights = ref MemoryMarshal.GetReference(node.Weights);
        nint first = node.AtBack ? node.Free.Length - 1 : 0,
            last = node.Free.Length - 1 - first,
            step = node.AtBack ? -1 : 1;

        // Two vectors at a time: each machine waits for the one before it, and the second vector fills that wait.
        for (var slot = 0; slot < slots; slot += 2 * TReals.Count)
        {
            ref var block = ref times.At(slot);
            Children<TReals> low = new(node.Bound),
                high = low;
            for (var machine = first; machine != last; )
            {
                TReals lowTimes = TReals.Load(in block, machine * JobBlocks<float>.Stride),
                    highTimes = TReals.Load(in block, (machine * JobBlocks<float>.Stride) + TReals.Count);
                var gap = TReals.Broadcast(Unsafe.Add(ref free, machine + step) - Unsafe.Add(ref free, machine));
                machine += step;
                TReals bound = TReals.Broadcast(Unsafe.Add(ref bounds, machine)),
                    weight = TReals.Broadcast(Unsafe.Add(ref weights, machine));
                low.Pass(lowTimes - gap, bound, weight);
                high.Pass(highTimes - gap, bound, weight);
            }

            var bits =
                low.Finish(in node, slot, ref prices, threshold, ref ranks)
                | (high.Finish(in node, slot + TReals.Count, ref prices, threshold, ref ranks) << TReals.Count);
            chosen[slot >> 6] = (chosen[slot >> 6] & ((1UL << slot) - 1)) | (bits << slot);
        }
    }

    /// <summary>A vector of jobs on its way through the machines.</summary>
    private struct Children<TReals>(float bound)
        where TReals : struct, ILanes<TReals, float>
    {
        private TReals _idle;
        private TReals _cost;
        private TReals _bound = TReals.Broadcast(bound);

        /// <summary>The next machine idles for as long as the job, with the delay that it already has, overruns the gap between the two.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Pass(TReals overrun, TReals bound, TReals weight)
        {
            _idle = TReals.Max(_idle + overrun, default);
            _cost += _idle * weight;
            _bound = TReals.Max(_bound, _idle + bound);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly ulong Finish(in MakespanNode node, int slot, ref float prices, float threshold, ref float ranks)
        {
            var rank =
                _cost
                - TReals.Load(in prices, slot)
                + (TReals.Broadcast(node.BoundWeight) * (_bound - TReals.Broadcast(node.Bound)))
                + TReals.Broadcast(node.Rank);
            TReals.Store(rank, ref ranks, slot);
            return TReals.LessThan(rank, TReals.Broadcast(threshold))
                & TReals.LessThan(_bound, TReals.Broadcast(node.Ceiling));
        }
    }
}
