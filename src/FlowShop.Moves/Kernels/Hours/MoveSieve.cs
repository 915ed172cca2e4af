using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>
/// Tests the moves of a vector of jobs against <see cref="LatestStartTables"/>, in a shop with no setups.
/// </summary>
/// <remarks>
/// Each lane takes its own job out of the order, and sweeps it to the end as <see cref="MakespanInsertion{T, TLanes}"/>
/// does. The sweep to the start is the mirror image, in which time runs backwards. Releases are left out, and all work
/// may pause. That can only let a job through that has no move after all.
/// </remarks>
internal sealed class MoveSieve<T, TLanes> : IMoveSieve
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly Instance _shop;
    private readonly JobSequence _sequence;
    private readonly LatestStartTables _tables;

    /// <summary>A tick of the mirror image is so long before this one.</summary>
    private readonly long _latestEnd;

    private readonly Step[] _forward;
    private readonly Step[] _backward;

    // Each has a vector for each machine.
    private readonly Aligned<T> _fronts;
    private readonly Aligned<T> _ownTimes;

    /// <summary>The position of each lane's job.</summary>
    private readonly Aligned<T> _origins = new(LaneChoice.MostLanes);

    /// <summary>For each machine, the work of the jobs that the sweep has come by.</summary>
    private readonly long[] _workPassed;

    public MoveSieve(Instance shop, JobSequence sequence, LatestStartTables tables)
    {
        _shop = shop;
        _sequence = sequence;
        _tables = tables;
        _latestEnd = LatestEnd.Of(shop);
        _fronts = new Aligned<T>(shop.MachineCount * TLanes.Count);
        _ownTimes = new Aligned<T>(shop.MachineCount * TLanes.Count);
        _workPassed = new long[shop.MachineCount];

        var machines = Enumerable.Range(0, shop.MachineCount).ToList();
        _forward = [.. machines.Select(machine => StepOf(machine, shop.OpenHoursOf(machine), machine - 1))];
        _backward =
        [
            .. machines.Select(machine => StepOf(machine, Mirrored(shop.OpenHoursOf(machine)), machine)).Reverse(),
        ];

        Step StepOf(int machine, OpenHours hours, int leg) =>
            new(machine, new(hours, _latestEnd), T.CreateTruncating(leg < 0 ? 0 : shop.TransportTicks[leg]));
    }

    public int Width => TLanes.Count;

    public ulong Test(int first, int count)
    {
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            // Spare lanes repeat the last job.
            var origin = first + Math.Min(lane, count - 1);
            _origins[lane] = T.CreateTruncating(origin);
            var times = _shop.TimesOf(_sequence.Jobs[origin]);
            for (var machine = 0; machine < times.Length; machine++)
            {
                _ownTimes[(machine * TLanes.Count) + lane] = T.CreateTruncating(times[machine]);
            }
        }

        var passing = Sweep(first, direction: 1) | Sweep(first + count - 1, direction: -1);
        return passing & (ulong.MaxValue >> (64 - count));
    }

    private OpenHours Mirrored(OpenHours hours)
    {
        var stretches = new List<TickRange>();
        long opens = 0;
        foreach (var closed in hours.ClosedBetween(0, _latestEnd).Reverse())
        {
            stretches.Add(new TickRange(opens, _latestEnd - closed.End));
            opens = _latestEnd - closed.Start;
        }

        return new OpenHours(
            [.. stretches.Where(open => open.Length > 0), new(opens, OpenHours.Never)],
            OpenHours.Never
        );
    }

    /// <summary>When the jobs behind a sweep free a machine, at the gap before a position.</summary>
    private long FrontAt(int gap, int machine, int direction) =>
        direction > 0
            ? _tables.HeadAt(gap, machine).Tick
            : _latestEnd - Math.Max(0, _tables.LatestStartAt(gap, machine).Tick);

    /// <param name="start">The position of the lane whose job the sweep passes first.</param>
    /// <param name="direction">1 for later, and −1 for earlier.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Sweep(int start, int direction)
    {
        var order = _sequence.Jobs;
        var steps = direction > 0 ? _forward : _backward;

        // The gap behind a job has its own position in a sweep to the end, and the next in one to the start.
        var behind = direction > 0 ? 0 : 1;
        for (var machine = 0; machine < steps.Length; machine++)
        {
            _workPassed[machine] = _shop.Time(order[start], machine);
            for (var lane = 0; lane < TLanes.Count; lane++)
            {
                var front = FrontAt(int.CreateTruncating(_origins[lane]) + behind, machine, direction);
                _fronts[(machine * TLanes.Count) + lane] = T.CreateTruncating(front);
            }
        }

        ulong passing = 0;
        var origins = TLanes.Load(in _origins[0], 0);
        for (var position = start + direction; (uint)position < order.Length; position += direction)
        {
            var here = TLanes.Broadcast(T.CreateTruncating(position));
            var hasBegun = direction > 0 ? TLanes.LessThanMask(origins, here) : TLanes.LessThanMask(here, origins);
            Pass(order[position], steps, hasBegun);

            var gap = position + 1 - behind;
            if (HasRoom(Math.Min(start + behind, gap), Math.Max(start + behind, gap)))
            {
                var begun = direction > 0 ? TLanes.LessThanBits(origins, here) : TLanes.LessThanBits(here, origins);
                passing |= FindLanesInTime(begun & ~passing, steps, gap, direction);
            }
        }

        return passing;
    }

    /// <summary>Schedules a job in the lanes that have begun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(int job, Step[] steps, TLanes hasBegun)
    {
        var times = _shop.TimesOf(job);
        ref var fronts = ref _fronts[0];
        TLanes end = default;
        foreach (var (machine, hours, way) in steps)
        {
            var front = TLanes.Load(in fronts, machine * TLanes.Count);
            end = TLanes.Max(end + TLanes.Broadcast(way), front);
            end =
                times[machine] == 0 ? end : hours.EndOfWork(end, TLanes.Broadcast(T.CreateTruncating(times[machine])));
            TLanes.Store(TLanes.Select(hasBegun, end, front), ref fronts, machine * TLanes.Count);
            _workPassed[machine] += times[machine];
        }
    }

    /// <summary>Whether each machine is open for long enough between two gaps to do their jobs, in any order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasRoom(int firstGap, int lastGap)
    {
        for (var machine = 0; machine < _workPassed.Length; machine++)
        {
            if (_tables.MostOpenTicks(firstGap, lastGap, machine) < _workPassed[machine])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Those of some lanes whose own job, put in a gap, is done in time for the jobs beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong FindLanesInTime(ulong lanes, Step[] steps, int gap, int direction)
    {
        TLanes end = default;
        for (var index = 0; index < steps.Length && lanes != 0; index++)
        {
            var (machine, hours, way) = steps[index];
            var time = TLanes.Load(in _ownTimes[0], machine * TLanes.Count);
            var start = TLanes.Max(end + TLanes.Broadcast(way), TLanes.Load(in _fronts[0], machine * TLanes.Count));
            end = TLanes.Select(TLanes.LessThanMask(default, time), hours.EndOfWork(start, time), start);

            var latest = _latestEnd - FrontAt(gap, machine, -direction);
            lanes &= ~TLanes.LessThanBits(TLanes.Broadcast(T.CreateTruncating(latest)), end);
        }

        return lanes;
    }

    /// <summary>A machine on a sweep's way, with the transport time that leads to it.</summary>
    private readonly record struct Step(int Machine, HoursLanes<T, TLanes> Hours, T Way);
}
