using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FlowShop.Plugins.Search;

/// <summary>
/// Prices every move of a batch of runs: equally many neighbouring jobs from each of some neighbouring positions. A lane is a run that was taken out.
/// From there on it keeps the front of the order without that run, and prices the run after each job that it passes. Before, it holds nothing of use.
/// </summary>
internal sealed class RunSweep<T, TLanes>(Instance shop, LineTables<T> tables, LineEnd<T> heads, LineEnd<T> tails)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private const int Batch = RunOrder.Batch;

    private readonly bool _isBlocking = shop.Rules.HasFlag(ShopRules.Blocking);
    private readonly int _machines = shop.MachineCount;
    private readonly OrderedTables<T, TLanes> _ordered = new(shop, tables);

    // A vector for each machine, and one of zeros at each end.
    private readonly Aligned<T> _front = new(tables.Width * TLanes.Count);
    private readonly Aligned<T> _own = new(tables.Width * TLanes.Count);

    // By lane.
    private readonly Aligned<T> _peaks = new(Batch);
    private readonly Aligned<T> _costs = new(Batch);
    private readonly Aligned<T> _targets = new(Batch);

    /// <summary>A value for each machine and lane. A kernel counts both the machine and its offset in the ordered tables, and a row takes the one that it needs.</summary>
    private interface IRow
    {
        TLanes this[nint machine, nint offset] { get; }
    }

    public long CostOf(int lane) => long.CreateTruncating(_costs[lane]);

    /// <summary>The farthest job that a run passes on its best move; its own first position if no move is within the limit.</summary>
    public int TargetOf(int lane) => int.CreateTruncating(_targets[lane]);

    /// <summary>Finds each run's best move that costs at most a limit. The order must hold all jobs, and the heads and tails be up to date.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Price(ReadOnlySpan<int> order, int first, int count, int length, long limit)
    {
        _ordered.Follow(order);
        for (var lane = 0; lane < Batch; lane++)
        {
            (_costs[lane], _targets[lane]) = (T.CreateSaturating(limit), T.CreateTruncating(first + lane));
        }

        for (var lane = 0; lane < count; lane += TLanes.Count)
        {
            var (runs, origins) = (
                new Runs(first + lane, lane, Math.Min(TLanes.Count, count - lane), length),
                TLanes.Load(in _targets[lane], 0)
            );
            Sweep(order, runs, origins, heads, tails);
            Sweep(order, runs, origins, tails, heads);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes All(long value) => TLanes.Broadcast(T.CreateTruncating(value));

    /// <summary>Moves the runs of one vector away from one end.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Sweep(ReadOnlySpan<int> order, Runs runs, TLanes origins, LineEnd<T> near, LineEnd<T> far)
    {
        // The position just past a run is where its lane begins.
        var (step, lead) = (near.Step, near.Step > 0 ? runs.Length : -1);
        for (
            var position = (step > 0 ? runs.First : runs.First + runs.Count - 1) + lead;
            (uint)position < order.Length;
            position += step
        )
        {
            if (position - lead - runs.First is var lane && (uint)lane < runs.Count)
            {
                TakeOut(order, lane, position, runs.Length, near);
            }

            var (beyond, nearest) =
                step > 0 ? (order.Length - 1 - position, runs.First) : (position, runs.First + runs.Length - 1);
            var makespan = tables.HasSetups
                ? PassWithSetups(order, position, nearest, runs.Length, near, ref far.Row(beyond))
                : Pass(order[position], nearest, runs.Length, near, ref far.Row(beyond));
            TLanes here = All(position),
                least = TLanes.Load(in _costs[runs.Lane], 0),
                hasBegun = step > 0
                    ? TLanes.Below(origins, All(position - runs.Length + 1))
                    : TLanes.Below(here, origins);

            // Of equal costs the farthest wins, since a longer step along a plateau changes more.
            makespan = TLanes.Max(makespan, All(far.Peak(beyond)));
            var isNoWorse = TLanes.Select(TLanes.Below(least, makespan), default, hasBegun);
            TLanes.Store(TLanes.Select(isNoWorse, makespan, least), ref _costs[runs.Lane], 0);
            TLanes.Store(
                TLanes.Select(isNoWorse, here, TLanes.Load(in _targets[runs.Lane], 0)),
                ref _targets[runs.Lane],
                0
            );
        }
    }

    /// <summary>Starts a lane from the jobs before its run. The pass will add the setup after the run, so that is taken off, and the one across the gap put in.</summary>
    [MethodImpl(AggressiveInlining)]
    private void TakeOut(ReadOnlySpan<int> order, int lane, int position, int length, LineEnd<T> near)
    {
        var (next, done) = (
            tables.FamilyAt(order, position),
            (near.Step > 0 ? position : order.Length - 1 - position) - length
        );
        ref T front = ref _front[TLanes.Count + lane],
            before = ref near.Row(done);
        ref T bridge = ref near.Setups(tables.FamilyAt(order, position - ((length + 1) * near.Step)), next),
            usual = ref near.Setups(tables.FamilyAt(order, position - near.Step), next);
        for (nint machine = 0, machines = _machines; machine < machines; machine++)
        {
            Unsafe.Add(ref front, machine * TLanes.Count) =
                Unsafe.Add(ref before, machine) + Unsafe.Add(ref bridge, machine) - Unsafe.Add(ref usual, machine);
        }

        _peaks[lane] = T.CreateTruncating(near.Peak(done));
    }

    /// <summary>Adds a job to every lane's front, and returns the makespans with the lanes' runs right after it. Their jobs come from a position on, going away from the end.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private TLanes Pass(int job, int own, int length, LineEnd<T> near, ref T rest)
    {
        var makespan = PassOne(job, near, default(Zeros));
        for (
            ref var before = ref _front[TLanes.Count];
            length > 0;
            length--, own += near.Step, before = ref _own[TLanes.Count]
        )
        {
            makespan = TLanes.Max(makespan, PlaceOwn(own, near, ref before, default(Zeros)));
        }

        return Join(makespan, default(Zeros), ref rest);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private TLanes PassWithSetups(
        ReadOnlySpan<int> order,
        int position,
        int own,
        int length,
        LineEnd<T> near,
        ref T rest
    )
    {
        var (step, family) = (near.Step, tables.FamilyAt(order, position));
        var makespan = PassOne(
            order[position],
            near,
            new Shared(ref near.Setups(tables.FamilyAt(order, position - step), family))
        );
        makespan = TLanes.Max(
            makespan,
            PlaceOwn(own, near, ref _front[TLanes.Count], new ByLane(ref _ordered.Setups(family, step > 0, own)))
        );
        while (--length > 0)
        {
            own += step;
            makespan = TLanes.Max(
                makespan,
                PlaceOwn(
                    own,
                    near,
                    ref _own[TLanes.Count],
                    new ByLane(ref _ordered.OwnSetups(step > 0 ? own : own + 1))
                )
            );
        }

        return Join(
            makespan,
            new ByLane(ref _ordered.Setups(tables.FamilyAt(order, position + step), step < 0, own)),
            ref rest
        );
    }

    /// <summary>Returns the latest delivery of the jobs passed.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes PassOne<TSetups>(int job, LineEnd<T> near, TSetups setups)
        where TSetups : IRow, allows ref struct
    {
        var end = Advance(
            near,
            ref _front[TLanes.Count],
            ref _front[TLanes.Count],
            All(near.Entry(job)),
            setups,
            new Shared(ref tables.Times(job))
        );
        var peak = TLanes.Max(TLanes.Load(in _peaks[0], 0), end + All(near.Delivery(job)));
        TLanes.Store(peak, ref _peaks[0], 0);
        return peak;
    }

    /// <summary>Returns the delivery of one job of each run.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes PlaceOwn<TSetups>(int position, LineEnd<T> near, ref T before, TSetups setups)
        where TSetups : IRow, allows ref struct
    {
        TLanes releases = TLanes.Load(in _ordered.Release(position), 0),
            entries = near.Step > 0 ? releases : default;
        return Advance(
                near,
                ref before,
                ref _own[TLanes.Count],
                entries,
                setups,
                new ByLane(ref _ordered.Times(position))
            )
            + releases
            - entries;
    }

    /// <summary>The recurrence of <see cref="LineEnd{T}.Place"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes Advance<TSetups, TTimes>(
        LineEnd<T> near,
        ref T before,
        ref T leaves,
        TLanes now,
        TSetups setups,
        TTimes times
    )
        where TSetups : IRow, allows ref struct
        where TTimes : IRow, allows ref struct
    {
        nint step = near.Step,
            machine = near.FirstMachine,
            stride = step * _ordered.Stride,
            offset = machine * _ordered.Stride;
        nint cellStep = step * TLanes.Count,
            cell = machine * TLanes.Count,
            end = cell + (cellStep * _machines);
        if (_isBlocking)
        {
            now = TLanes.Max(now, TLanes.Load(in before, cell) + setups[machine, offset]);
            for (before = ref Unsafe.Add(ref before, cellStep); cell != end; cell += cellStep)
            {
                now += times[machine, offset];
                now = TLanes.Max(now, TLanes.Load(in before, cell) + setups[machine += step, offset += stride]);
                TLanes.Store(now, ref leaves, cell);
            }

            return now;
        }

        for (; cell != end; cell += cellStep, machine += step, offset += stride)
        {
            now = TLanes.Max(now, TLanes.Load(in before, cell) + setups[machine, offset]) + times[machine, offset];
            TLanes.Store(now, ref leaves, cell);
        }

        return now;
    }

    [MethodImpl(AggressiveInlining)]
    private TLanes Join<TSetups>(TLanes makespan, TSetups setups, ref T rest)
        where TSetups : IRow, allows ref struct
    {
        ref var own = ref _own[TLanes.Count];
        for (
            nint machine = 0, offset = 0, machines = _machines, stride = _ordered.Stride;
            machine < machines;
            machine++, offset += stride
        )
        {
            makespan = TLanes.Max(
                makespan,
                TLanes.Load(in own, machine * TLanes.Count)
                    + setups[machine, offset]
                    + TLanes.Broadcast(Unsafe.Add(ref rest, machine))
            );
        }

        return makespan;
    }

    /// <summary>The runs of one vector: where the first starts, its lane in the batch, how many there are, and their length.</summary>
    private readonly record struct Runs(int First, int Lane, int Count, int Length);

    private readonly struct Zeros : IRow
    {
        public TLanes this[nint machine, nint offset]
        {
            [MethodImpl(AggressiveInlining)]
            get => default;
        }
    }

    private readonly ref struct Shared(ref T row) : IRow
    {
        private readonly ref T _row = ref row;

        public TLanes this[nint machine, nint offset]
        {
            [MethodImpl(AggressiveInlining)]
            get => TLanes.Broadcast(Unsafe.Add(ref _row, machine));
        }
    }

    private readonly ref struct ByLane(ref T first) : IRow
    {
        private readonly ref T _first = ref first;

        public TLanes this[nint machine, nint offset]
        {
            [MethodImpl(AggressiveInlining)]
            get => TLanes.Load(in _first, offset);
        }
    }
}
