using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Prices the positions of one job of a plain shop for either sum. A lane is a position: it starts from its prefix, and runs until every lane is known to lose.</summary>
internal sealed class WeightedInsertion<T, TLanes>(Instance instance, Objective objective)
    : SingleMoves<T, TLanes>(instance, objective)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly bool _hasDues = objective == Objective.WeightedTardiness;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (int Position, long Cost) BestPosition(
        int job,
        int best,
        long? known,
        CancellationToken cancellation
    )
    {
        UpdateHeads();
        var order = Jobs;
        ref var ends = ref Unsafe.Add(ref Heads.At(1, Count), (Instance.MachineCount - 1) * Heads.Stride);
        var without = Overdue[job];
        for (var position = 0; position < order.Length; position++)
        {
            var (other, end) = (order[position], long.CreateTruncating(Unsafe.Add(ref ends, position)));
            without += _hasDues
                ? (Weights[other] * Bits.Max(0, end - Dues[other])) + Overdue[other]
                : Weights[other] * end;
        }

        // From the end, where a position is cheap to price.
        var least = known - without ?? long.MaxValue;
        for (
            var first = Count / TLanes.Count * TLanes.Count;
            first >= 0 && (least == long.MaxValue || !cancellation.IsCancellationRequested);
            first -= TLanes.Count
        )
        {
            var costs = Spill(Added(job, first, ref ends, T.CreateSaturating(least)), Count + 1 - first);
            for (var lane = costs.Length - 1; lane >= 0; lane--)
            {
                (best, least) =
                    long.CreateTruncating(costs[lane]) <= least
                        ? (first + lane, long.CreateTruncating(costs[lane]))
                        : (best, least);
            }
        }

        return (best, without + least);
    }

    /// <summary>What the job adds to the cost at each position from the first on; or, once all are past a limit, less. A new job makes no other end sooner, so the sum only grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Added(int job, int first, ref T ends, T limit)
    {
        ref T front = ref Front[0],
            heads = ref Heads.At(first, Count),
            own = ref TimesOf(job);
        nint machines = Instance.MachineCount,
            stride = Heads.Stride;
        TLanes end = default,
            places = PositionsFrom(first);
        for (nint machine = 0; machine < machines; machine++)
        {
            end =
                TLanes.Max(end, TLanes.Load(in heads, machine * stride))
                + TLanes.Broadcast(Unsafe.Add(ref own, machine));
            TLanes.Store(end, ref front, machine * TLanes.Count);
        }

        var order = Jobs;
        long[] weights = Weights,
            dues = Dues;
        var (added, everyLane) = (
            (TLanes.Max(end, All(dues[job])) - All(dues[job])) * All(weights[job]),
            ulong.MaxValue >> (64 - TLanes.Count)
        );
        for (
            var position = first;
            position < order.Length && TLanes.LessThan(TLanes.Broadcast(limit), added) != everyLane;
            position++
        )
        {
            // A lane whose job comes after this one passes a job of no time.
            ref var times = ref TimesOf(order[position]);
            var isAfter = TLanes.Below(places, All(position + 1));
            end = default;
            for (nint machine = 0; machine < machines; machine++)
            {
                end =
                    TLanes.Max(end, TLanes.Load(in front, machine * TLanes.Count))
                    + (TLanes.Broadcast(Unsafe.Add(ref times, machine)) & isAfter);
                TLanes.Store(end, ref front, machine * TLanes.Count);
            }

            var before = TLanes.Broadcast(Unsafe.Add(ref ends, position));
            if (_hasDues)
            {
                before = TLanes.Max(before, All(dues[order[position]]));
                end = TLanes.Max(end, before);
            }

            added += ((end - before) * All(weights[order[position]])) & isAfter;
        }

        return added;
    }
}
