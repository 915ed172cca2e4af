using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>An order's heads, and what stands for its tails under a calendar: the latest starts for a target.</summary>
/// <remarks>
/// How long the rest of an order takes depends on when it begins, so there are no tails. But for a target makespan,
/// each operation has a latest start. An order with a new job meets the target just if, on every machine, the job ends
/// in time for the latest start of the next.
/// </remarks>
internal sealed class LatestStartTables
{
    private const int NoJob = -1;

    private readonly Instance _shop;
    private readonly JobSequence _sequence;
    private readonly UnchangedEnds _unchanged;
    private readonly int _machineCount;
    private readonly bool _hasSetups;
    private readonly MachineHours[] _hours;
    private readonly long[] _transport;

    /// <summary>A row for each position: when the jobs before it free each machine.</summary>
    private readonly Moment[] _heads;

    /// <summary>A row for each number of last jobs: the latest starts of the first of them.</summary>
    private readonly Moment[] _latestStarts;

    /// <summary>Working room for one row.</summary>
    private readonly Moment[] _front;

    private long _target = long.MinValue;

    public LatestStartTables(Instance shop, JobSequence sequence)
    {
        _shop = shop;
        _sequence = sequence;
        _unchanged = sequence.Track();
        _machineCount = shop.MachineCount;
        _hasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        _transport = shop.TransportTicks.ToArray();
        _hours = new MachineHours[_machineCount];
        _heads = new Moment[(shop.JobCount + 1) * _machineCount];
        _latestStarts = new Moment[_heads.Length];
        _front = new Moment[_machineCount];
        for (var machine = 0; machine < _machineCount; machine++)
        {
            _hours[machine] = new MachineHours(shop.OpenHoursOf(machine), shop.IsUnbroken(machine));
            _heads[machine] = MomentAt(shop.ReadyTicks[machine], machine);
        }
    }

    private int Count => _sequence.Count;

    /// <summary>The makespan of the order, which has at least one job.</summary>
    public long Makespan()
    {
        UpdateHeads();
        return Row(_heads, Count)[^1].Tick;
    }

    /// <summary>The makespan with a new job at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long MakespanWith(int job, int position)
    {
        UpdateHeads();
        var order = _sequence.Jobs;
        Append(Row(_heads, position), JobBefore(position), job, _front);
        for (var next = position; next < order.Length; next++)
        {
            Append(_front, next == position ? job : order[next - 1], order[next], _front);
        }

        return _front[^1].Tick;
    }

    /// <summary>Brings the tables up to date for <see cref="Overrun"/>.</summary>
    public void Aim(long target)
    {
        UpdateHeads();
        if (target != _target)
        {
            _target = target;
            _unchanged.AtEnd = 0;
            for (var machine = 0; machine < _machineCount; machine++)
            {
                _latestStarts[machine] = MomentAt(Math.Max(0, target), machine) with { Tick = target };
            }
        }

        var order = _sequence.Jobs;
        for (var length = _unchanged.AtEnd + 1; length <= order.Length; length++)
        {
            var next = length == 1 ? NoJob : order[^(length - 1)];
            Prepend(order[^length], next, Row(_latestStarts, length - 1), Row(_latestStarts, length));
        }

        _unchanged.AtEnd = order.Length;
    }

    /// <summary>By how much a new job at a position ends too late for the target, on the machine where that is worst.</summary>
    /// <returns>Zero or less just if the order then meets the target. Anything above a limit stands for any such.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Overrun(int job, int position, long limit)
    {
        var heads = Row(_heads, position);
        var latestStarts = Row(_latestStarts, Count - position);
        var times = _shop.TimesOf(job);
        var hasNext = _hasSetups && position < Count;
        var setupsBefore = _hasSetups ? _shop.SetupTicksBetween(JobBefore(position), job) : [];
        var setupsAfter = hasNext ? _shop.SetupTicksBetween(job, _sequence.Jobs[position]) : [];

        var worst = -OpenHours.Never;
        var arrival = _shop.ReleaseTick(job);
        for (var machine = 0; machine < times.Length && worst <= limit; machine++)
        {
            ref readonly var hours = ref _hours[machine];
            var (free, stretch) = heads[machine];
            var ready = _hasSetups ? hours.EndOfSetup(free, setupsBefore[machine], ref stretch) : free;
            var end = hours.EndOfOperation(Bits.Max(arrival, ready), times[machine], ref stretch);
            arrival = end + _transport[machine];

            var readyForNext = hasNext ? hours.EndOfSetup(end, setupsAfter[machine], ref stretch) : end;
            worst = Bits.Max(worst, readyForNext - latestStarts[machine].Tick);
        }

        return worst;
    }

    /// <summary>Whether the order would meet the target without the job at a position. It must have no setups.</summary>
    public bool MeetsTargetWithout(int position)
    {
        var heads = Row(_heads, position);
        var latestStarts = Row(_latestStarts, Count - position - 1);
        for (var machine = 0; machine < heads.Length; machine++)
        {
            if (heads[machine].Tick > latestStarts[machine].Tick)
            {
                return false;
            }
        }

        return true;
    }

    private Moment MomentAt(long tick, int machine) => new(tick, _shop.OpenHoursOf(machine).StretchAt(tick));

    private int JobBefore(int position) => position == 0 ? NoJob : _sequence.Jobs[position - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Moment> Row(Moment[] table, int row) => table.AsSpan(row * _machineCount, _machineCount);

    private void UpdateHeads()
    {
        var order = _sequence.Jobs;
        for (var position = _unchanged.AtStart; position < order.Length; position++)
        {
            Append(Row(_heads, position), JobBefore(position), order[position], Row(_heads, position + 1));
        }

        _unchanged.AtStart = order.Length;
    }

    /// <summary>Schedules a job after another. The two rows may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(ReadOnlySpan<Moment> front, int before, int job, Span<Moment> ends)
    {
        var times = _shop.TimesOf(job);
        var setups = _hasSetups ? _shop.SetupTicksBetween(before, job) : [];
        var arrival = _shop.ReleaseTick(job);
        for (var machine = 0; machine < times.Length; machine++)
        {
            ref readonly var hours = ref _hours[machine];
            var (free, stretch) = front[machine];
            var ready = _hasSetups ? hours.EndOfSetup(free, setups[machine], ref stretch) : free;
            var end = hours.EndOfOperation(Bits.Max(arrival, ready), times[machine], ref stretch);
            ends[machine] = new Moment(end, stretch);
            arrival = end + _transport[machine];
        }
    }

    /// <summary>Works out a job's latest starts from those of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepend(int job, int next, ReadOnlySpan<Moment> startsOfNext, Span<Moment> starts)
    {
        var times = _shop.TimesOf(job);
        var hasSetups = _hasSetups && next != NoJob;
        var setups = hasSetups ? _shop.SetupTicksBetween(job, next) : [];
        var start = _target;
        for (var machine = times.Length - 1; machine >= 0; machine--)
        {
            ref readonly var hours = ref _hours[machine];
            var (needed, stretch) = startsOfNext[machine];
            var free = hasSetups ? hours.LatestStartOfSetup(needed, setups[machine], ref stretch) : needed;
            var latestEnd = -Bits.Max(_transport[machine] - start, -free);
            start = hours.LatestStartOfOperation(latestEnd, times[machine], ref stretch);
            starts[machine] = new Moment(start, stretch);
        }

        // A job that is released too late misses the target, whatever comes before it.
        if (start < _shop.ReleaseTick(job))
        {
            starts[0] = starts[0] with { Tick = MachineHours.TooLate };
        }
    }

    /// <summary>A tick on a machine, with a stretch from which <see cref="MachineHours"/> can go on.</summary>
    private readonly record struct Moment(long Tick, int Stretch);
}
