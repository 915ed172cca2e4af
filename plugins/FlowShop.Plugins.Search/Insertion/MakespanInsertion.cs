using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Search;

/// <summary>Taillard's acceleration: heads and tails price every position of a job in O(jobs × machines).</summary>
internal sealed class MakespanInsertion<T, TLanes>(Instance instance) : LaneOrder<T, TLanes>(instance)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>A descent prices this many neighbouring jobs at once, at every vector width, so that the width does not change the result.</summary>
    private const int Batch = LaneChoice.MostLanes;

    private readonly Fronts<T> _tails = new(instance, areTails: true);
    private readonly JobBlocks<T> _batch = new(Batch, instance.MachineCount);
    private readonly Aligned<T> _costs = new(Batch);
    private readonly Aligned<T> _targets = new(Batch);

    /// <summary>Makes the best move of each batch in turn. Where that is no gain but no loss either, it walks on along the plateau.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Descend(long cost, Random random, Func<bool> mustStop, CancellationToken cancellation)
    {
        var batches = (Count + Batch - 1) / Batch;
        for (int batch = random.Next(batches), idle = 0; idle < batches && !mustStop(); batch = (batch + 1) % batches)
        {
            var size = Math.Min(Batch, Count);
            var first = batches == 1 ? 0 : batch * (Count - size) / (batches - 1);
            PriceMoves(first, size, cost);
            var (best, least) = (-1, cost + 1);
            for (int turn = 0, lane = random.Next(size); turn < size; turn++, lane = lane + 1 == size ? 0 : lane + 1)
            {
                if (long.CreateTruncating(_costs[lane]) < least && int.CreateTruncating(_targets[lane]) != first + lane)
                {
                    (best, least) = (lane, long.CreateTruncating(_costs[lane]));
                }
            }

            if (best >= 0)
            {
                Insert(int.CreateTruncating(_targets[best]), RemoveAt(first + best));
            }

            (cost, idle) = least < cost ? (least, 0) : (cost, idle + 1);
        }

        return cost;
    }

    /// <summary>A lane is a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (int Position, long Cost) BestPosition(int job, CancellationToken cancellation)
    {
        Update();
        ref var times = ref TimesOf(job);
        nint machines = Instance.MachineCount,
            stride = _tails.Stride;
        var (best, least) = (0, long.MaxValue);
        for (var first = 0; first <= Count; first += TLanes.Count)
        {
            ref T heads = ref Heads.At(first, Count),
                tails = ref _tails.At(first, Count);
            TLanes end = default,
                makespan = default;
            for (nint machine = 0; machine < machines; machine++)
            {
                end =
                    TLanes.Max(end, TLanes.Load(in heads, machine * stride))
                    + TLanes.Broadcast(Unsafe.Add(ref times, machine));
                makespan = TLanes.Max(makespan, end + TLanes.Load(in tails, machine * stride));
            }

            var costs = Spill(makespan, Count + 1 - first);
            for (var lane = 0; lane < costs.Length; lane++)
            {
                (best, least) =
                    long.CreateTruncating(costs[lane]) < least
                        ? (first + lane, long.CreateTruncating(costs[lane]))
                        : (best, least);
            }
        }

        return (best, least);
    }

    private void Update()
    {
        UpdateHeads();
        _tails.Update(Jobs, UnchangedAtEnd);
        UnchangedAtEnd = Count;
    }

    /// <summary>For each job of a batch, finds the best other position that costs no more than now. Its target stays its own position if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceMoves(int first, int size, long cost)
    {
        Update();
        for (var lane = 0; lane < size; lane++)
        {
            _batch.Set(lane, MemoryMarshal.CreateReadOnlySpan(in TimesOf(Jobs[first + lane]), Instance.MachineCount));
        }

        for (var lane = 0; lane < size; lane += TLanes.Count)
        {
            TLanes.Store(All(cost), ref _costs[0], lane);
            TLanes.Store(PositionsFrom(first + lane), ref _targets[0], lane);
            Sweep(first + lane, lane, Math.Min(TLanes.Count, size - lane), 1);
            Sweep(first + lane, lane, Math.Min(TLanes.Count, size - lane), -1);
        }
    }

    /// <summary>
    /// Moves jobs later (step 1) or earlier (step −1). A lane is a job that was taken out: it keeps the front of the order without that job,
    /// and prices the job after each job that it passes. Until the sweep reaches a lane's own position, the lane passes jobs of no time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int first, int firstLane, int lanes, nint step)
    {
        var (near, far, behind) = step > 0 ? (Heads, _tails, 0) : (_tails, Heads, 1);
        ref T front = ref Front[0],
            own = ref _batch.At(firstLane);
        nint machines = Instance.MachineCount,
            stride = near.Stride;
        for (nint machine = 0; machine < machines; machine++)
        {
            TLanes.Store(
                TLanes.Load(in near.At(first + behind, Count), machine * stride),
                ref front,
                machine * TLanes.Count
            );
        }

        TLanes origins = PositionsFrom(first),
            least = TLanes.Load(in _costs[0], firstLane),
            targets = TLanes.Load(in _targets[0], firstLane);
        var order = Jobs;
        for (
            var position = step > 0 ? first + 1 : first + lanes - 2;
            (uint)position < order.Length;
            position += (int)step
        )
        {
            ref T times = ref TimesOf(order[position]),
                rest = ref far.At(position + 1 - behind, order.Length);
            TLanes here = All(position),
                isPassed = step > 0 ? TLanes.Below(origins, here) : TLanes.Below(here, origins),
                passed = default,
                end = default,
                makespan = default;
            for (nint left = machines, machine = behind * (machines - 1); left > 0; left--, machine += step)
            {
                passed =
                    TLanes.Max(passed, TLanes.Load(in front, machine * TLanes.Count))
                    + (TLanes.Broadcast(Unsafe.Add(ref times, machine)) & isPassed);
                TLanes.Store(passed, ref front, machine * TLanes.Count);
                end = TLanes.Max(end, passed) + TLanes.Load(in own, machine * JobBlocks<T>.Stride);
                makespan = TLanes.Max(makespan, end + TLanes.Broadcast(Unsafe.Add(ref rest, machine * stride)));
            }

            // Of equal costs the farthest wins, since a longer step along a plateau changes more.
            var isNoWorse = TLanes.Select(TLanes.Below(least, makespan), default, isPassed);
            (least, targets) = (TLanes.Select(isNoWorse, makespan, least), TLanes.Select(isNoWorse, here, targets));
        }

        TLanes.Store(least, ref _costs[0], firstLane);
        TLanes.Store(targets, ref _targets[0], firstLane);
    }
}
