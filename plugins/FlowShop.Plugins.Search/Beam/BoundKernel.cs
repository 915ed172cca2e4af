using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>How the children at one end of a node fare against the incumbent.</summary>
/// <param name="Count">The children whose bound is below it.</param>
/// <param name="Slack">By how much, in all.</param>
internal readonly record struct Survival(int Count, Int128 Slack);

/// <summary>Bounds every child of a node, at both ends at once. A lane is a job.</summary>
internal static class BoundKernel
{
    /// <summary>A child's bound is the largest <c>start + rest</c> over the machines, where <c>start = max(end on the machine before, free)</c>.</summary>
    /// <param name="times">The jobs' times.</param>
    /// <param name="slots">How many slots are in use.</param>
    /// <param name="node">For each step: the front's free and rest, then the back's, which meets the machines in reverse.</param>
    /// <param name="ceilings">For each slot of every block, the incumbent's cost, or 0 if the job may not be placed.</param>
    /// <param name="frontSurvivors">Gets a bit for each slot whose bound at the front is below its ceiling.</param>
    /// <param name="backSurvivors">The same at the back.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static (Survival Front, Survival Back) Run<T, TLanes>(
        JobBlocks<T> times, int slots, ReadOnlySpan<T> node, ReadOnlySpan<T> ceilings, Span<ulong> frontSurvivors, Span<ulong> backSurvivors)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        nint last = (node.Length / 4 * TLanes.Count) - TLanes.Count;
        var (frontCount, backCount, frontSlack, backSlack) = (0, 0, Int128.Zero, Int128.Zero);
        frontSurvivors.Clear();
        backSurvivors.Clear();
        for (var slot = 0; slot < slots; slot += TLanes.Count)
        {
            ref readonly var block = ref times.Block(slot);
            ref var step = ref MemoryMarshal.GetReference(node);
            TLanes front = default, back = default, frontBound = default, backBound = default;
            for (nint forward = 0, backward = last; backward >= 0; forward += TLanes.Count, backward -= TLanes.Count, step = ref Unsafe.Add(ref step, 4))
            {
                front = TLanes.Max(front, TLanes.Broadcast(step));
                frontBound = TLanes.Max(frontBound, front + TLanes.Broadcast(Unsafe.Add(ref step, 1)));
                front += TLanes.Load(in block, forward);
                back = TLanes.Max(back, TLanes.Broadcast(Unsafe.Add(ref step, 2)));
                backBound = TLanes.Max(backBound, back + TLanes.Broadcast(Unsafe.Add(ref step, 3)));
                back += TLanes.Load(in block, backward);
            }

            var ceiling = TLanes.Load(in ceilings[slot], 0);
            var (atFront, atBack) = (TLanes.LessThan(frontBound, ceiling), TLanes.LessThan(backBound, ceiling));
            frontSurvivors[slot >> 6] |= atFront << slot;
            backSurvivors[slot >> 6] |= atBack << slot;
            frontCount += BitOperations.PopCount(atFront);
            backCount += BitOperations.PopCount(atBack);
            frontSlack += TLanes.Sum(TLanes.Max(ceiling, frontBound) - frontBound);
            backSlack += TLanes.Sum(TLanes.Max(ceiling, backBound) - backBound);
        }

        return (new(frontCount, frontSlack), new(backCount, backSlack));
    }
}
