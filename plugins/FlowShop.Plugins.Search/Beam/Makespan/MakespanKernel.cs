using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>Ranks every child of a beam node for the makespan. A lane is a candidate job.</summary>
/// <remarks>
/// A child differs from its parent only by the idle time that its job causes. So the kernel takes the job through the
/// machines, works out that idle time on each, and adds its cost to the parent's rank.
/// </remarks>
internal static class MakespanKernel
{
    /// <summary>The kernel, compiled for one vector width.</summary>
    /// <param name="node">The parent.</param>
    /// <param name="times">The candidates' times, by slot.</param>
    /// <param name="slots">The number of slots in use.</param>
    /// <param name="prices">The first of the candidates' prices, by slot.</param>
    /// <param name="threshold">The rank that a child must be under to be selected.</param>
    /// <param name="ranks">The first of the floats that get the children's ranks, by slot.</param>
    /// <param name="promising">Gets the set of the slots whose child is under the threshold and not pruned.</param>
    public delegate void Function(
        in MakespanNode node,
        JobTiles<float> times,
        int slots,
        ref float prices,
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
        in MakespanNode node,
        JobTiles<float> times,
        int slots,
        ref float prices,
        float threshold,
        ref float ranks,
        ulong[] promising
    )
        where TLanes : struct, ILanes<TLanes, float>
    {
        ref var front = ref MemoryMarshal.GetReference(node.Front);
        ref var bounds = ref MemoryMarshal.GetReference(node.Bounds);
        ref var idleWeights = ref MemoryMarshal.GetReference(node.IdleWeights);
        var isSuffix = node.Side == OrderSide.Suffix;
        nint firstMachine = isSuffix ? node.Front.Length - 1 : 0;
        var lastMachine = node.Front.Length - 1 - firstMachine;
        nint step = isSuffix ? -1 : 1;

        // Each machine's result depends on the one before it. Two vectors at a time keep the processor busy meanwhile.
        for (var slot = 0; slot < slots; slot += 2 * TLanes.Count)
        {
            ref var tile = ref times.At(slot);
            var low = new Children<TLanes>(node.LargestBound);
            var high = low;
            var machine = firstMachine;
            while (machine != lastMachine)
            {
                var lowTimes = TLanes.Load(in tile, machine * JobTiles<float>.Stride);
                var highTimes = TLanes.Load(in tile, (machine * JobTiles<float>.Stride) + TLanes.Count);
                var gap = TLanes.Broadcast(Unsafe.Add(ref front, machine + step) - Unsafe.Add(ref front, machine));

                machine += step;
                var bound = TLanes.Broadcast(Unsafe.Add(ref bounds, machine));
                var idleWeight = TLanes.Broadcast(Unsafe.Add(ref idleWeights, machine));
                low.GoToNextMachine(lowTimes - gap, bound, idleWeight);
                high.GoToNextMachine(highTimes - gap, bound, idleWeight);
            }

            var lowBits = low.StoreRanks(in node, slot, ref prices, threshold, ref ranks);
            var highBits = high.StoreRanks(in node, slot + TLanes.Count, ref prices, threshold, ref ranks);
            BitSet.WriteFrom(promising, slot, lowBits | (highBits << TLanes.Count));
        }
    }

    /// <summary>A vector of children, whose jobs are on their way through the machines.</summary>
    private struct Children<TLanes>(float parentBound)
        where TLanes : struct, ILanes<TLanes, float>
    {
        /// <summary>How long the present machine waits for the job. The first machine does not wait.</summary>
        private TLanes _idle;

        /// <summary>The weighted idle time of the machines so far.</summary>
        private TLanes _idleCost;

        private TLanes _largestBound = TLanes.Broadcast(parentBound);

        /// <summary>
        /// The next machine waits as long as this one did, plus the overrun, if that sum is positive.
        /// </summary>
        /// <remarks>
        /// Say this machine is free at 10 and the next at 14, and the job takes 7 here. The overrun is 7 − 4 = 3. If
        /// this machine waited 2, the job ends here at 19, and the next waits 2 + 3 = 5.
        /// </remarks>
        /// <param name="overrun">The job's time here, less the gap from this machine's front to the next one's.</param>
        /// <param name="bound">The next machine's bound in the parent.</param>
        /// <param name="idleWeight">The weight of the next machine's idle time.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void GoToNextMachine(TLanes overrun, TLanes bound, TLanes idleWeight)
        {
            _idle = TLanes.Max(_idle + overrun, default);
            _idleCost += _idle * idleWeight;
            _largestBound = TLanes.Max(_largestBound, _idle + bound);
        }

        /// <summary>
        /// Writes the ranks from a slot on, and returns a bit for each lane whose child is promising.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly ulong StoreRanks(
            in MakespanNode node,
            int slot,
            ref float prices,
            float threshold,
            ref float ranks
        )
        {
            var boundRise = _largestBound - TLanes.Broadcast(node.LargestBound);
            var boundCost = TLanes.Broadcast(node.LargestBoundWeight) * boundRise;
            var rank = _idleCost - TLanes.Load(in prices, slot) + boundCost + TLanes.Broadcast(node.Rank);
            TLanes.Store(rank, ref ranks, slot);

            var underThreshold = TLanes.LessThanBits(rank, TLanes.Broadcast(threshold));
            var notPruned = TLanes.LessThanBits(_largestBound, TLanes.Broadcast(node.PruningBound));
            return underThreshold & notPruned;
        }
    }
}
