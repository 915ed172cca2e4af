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
    private readonly Stretches _stretches;
    private readonly bool[] _unbroken;
    private readonly long[] _transport;

    /// <summary>A row for each position: when the jobs before it free each machine.</summary>
    private readonly Moment[] _heads;

    /// <summary>A row for each number of last jobs: the latest starts of the first of them.</summary>
    private readonly Moment[] _latestStarts;

    /// <summary>Working room for one row.</summary>
    private readonly Moment[] _front;

    private long _target = long.MinValue;

    /// <summary>The machine that last had no room for a job. It is mostly the same at the next position.</summary>
    private int _tightMachine;

    public LatestStartTables(Instance shop, JobSequence sequence)
    {
        _shop = shop;
        _sequence = sequence;
        _unchanged = sequence.Track();
        _machineCount = shop.MachineCount;
        _hasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        _transport = shop.TransportTicks.ToArray();
        _stretches = new Stretches(shop);
        _unbroken = [.. Enumerable.Range(0, _machineCount).Select(shop.IsUnbroken)];
        _heads = new Moment[(shop.JobCount + 1) * _machineCount];
        _latestStarts = new Moment[_heads.Length];
        _front = new Moment[_machineCount];
        for (var machine = 0; machine < _machineCount; machine++)
        {
            _heads[machine] = _stretches.MomentAt(shop.ReadyTicks[machine], machine);
        }
    }

    /// <summary>The last target; null if there has been none.</summary>
    public long? Target => _target == long.MinValue ? null : _target;

    private int Count => _sequence.Count;

    /// <summary>The makespan of the order, which has at least one job.</summary>
    public long Makespan()
    {
        UpdateHeads(Count);
        return Row(_heads, Count)[^1].Tick;
    }

    /// <summary>The makespan with a new job at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long MakespanWith(int job, int position)
    {
        UpdateHeads(position);
        var order = _sequence.Jobs;
        Append(Row(_heads, position), JobBefore(position), job, _front);
        for (var next = position; next < order.Length; next++)
        {
            Append(_front, next == position ? job : order[next - 1], order[next], _front);
        }

        return _front[^1].Tick;
    }

    /// <summary>Sets the target, and brings the tables up to date for the positions from a first to a last.</summary>
    public void Aim(long target, int first, int last)
    {
        if (target != _target)
        {
            _target = target;
            _unchanged.AtEnd = 0;
            for (var machine = 0; machine < _machineCount; machine++)
            {
                _latestStarts[machine] = _stretches.MomentAt(target, machine);
            }
        }

        UpdateHeads(last);
        var order = _sequence.Jobs;
        for (; _unchanged.AtEnd < order.Length - first; _unchanged.AtEnd++)
        {
            var known = _unchanged.AtEnd;
            var next = known == 0 ? NoJob : order[^known];
            Prepend(order[^(known + 1)], next, Row(_latestStarts, known), Row(_latestStarts, known + 1));
        }
    }

    /// <summary>When the jobs before a position free a machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moment HeadAt(int position, int machine) => _heads[(position * _machineCount) + machine];

    /// <summary>When the job at a position must start on a machine. After the last job it is the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moment LatestStartAt(int position, int machine) =>
        _latestStarts[((Count - position) * _machineCount) + machine];

    /// <summary>A machine's open ticks from the head of one position to the latest start of another, or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MostOpenTicks(int first, int last, int machine) =>
        _stretches.MostOpenTicksBetween(HeadAt(first, machine), LatestStartAt(last, machine));

    /// <summary>
    /// A quick test that most positions fail. If it does, the order with the job there misses the target.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHaveRoom(int job, int position) =>
        MostOpenTicks(position, position, _tightMachine) >= _shop.Time(job, _tightMachine);

    /// <summary>
    /// By how much a new job at a position ends too late for the target, on the machine where that is worst.
    /// </summary>
    /// <returns>
    /// Zero or less just if the order then meets the target. Anything above a limit stands for any such.
    /// </returns>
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
            var ready = AfterSetup(heads[machine], setupsBefore, machine);
            var end = _stretches.EndOfWork(NoSoonerThan(arrival, ready), times[machine], _unbroken[machine]);
            arrival = end.Tick + _transport[machine];

            worst = Bits.Max(worst, AfterSetup(end, setupsAfter, machine).Tick - latestStarts[machine].Tick);
            _tightMachine = worst > limit ? machine : _tightMachine;
        }

        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Moment NoSoonerThan(long tick, Moment moment) => new(Bits.Max(tick, moment.Tick), moment.Place);

    /// <summary>The setups are empty in a shop that has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Moment AfterSetup(Moment free, ReadOnlySpan<long> setups, int machine) =>
        setups.IsEmpty ? free : _stretches.EndOfWork(free, setups[machine], mayNotPause: false);

    private int JobBefore(int position) => position == 0 ? NoJob : _sequence.Jobs[position - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Moment> Row(Moment[] table, int row) => table.AsSpan(row * _machineCount, _machineCount);

    private void UpdateHeads(int lastPosition)
    {
        for (; _unchanged.AtStart < lastPosition; _unchanged.AtStart++)
        {
            var position = _unchanged.AtStart;
            Append(Row(_heads, position), JobBefore(position), _sequence.Jobs[position], Row(_heads, position + 1));
        }
    }

    /// <summary>Schedules a job after another. The two rows may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(ReadOnlySpan<Moment> front, int before, int job, Span<Moment> ends)
    {
        var times = _shop.TimesOf(job);
        var setups = _hasSetups ? _shop.SetupTicksBetween(before, job) : [];
        var stretches = _stretches;
        var arrival = _shop.ReleaseTick(job);
        for (var machine = 0; machine < times.Length; machine++)
        {
            var ready = AfterSetup(front[machine], setups, machine);
            var end = stretches.EndOfWork(NoSoonerThan(arrival, ready), times[machine], _unbroken[machine]);
            ends[machine] = end;
            arrival = end.Tick + _transport[machine];
        }
    }

    /// <summary>Works out a job's latest starts from those of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepend(int job, int next, ReadOnlySpan<Moment> startsOfNext, Span<Moment> starts)
    {
        var times = _shop.TimesOf(job);
        var setups = _hasSetups && next != NoJob ? _shop.SetupTicksBetween(job, next) : [];
        var stretches = _stretches;
        var startOnNextMachine = _target;
        for (var machine = times.Length - 1; machine >= 0; machine--)
        {
            var needed = startsOfNext[machine];
            var free = setups.IsEmpty
                ? needed
                : stretches.LatestStartOfWork(needed, setups[machine], mayNotPause: false);
            var latestEnd = new Moment(Bits.Min(startOnNextMachine - _transport[machine], free.Tick), free.Place);
            var start = stretches.LatestStartOfWork(latestEnd, times[machine], _unbroken[machine]);
            starts[machine] = start;
            startOnNextMachine = start.Tick;
        }

        // A job that is released too late misses the target, whatever comes before it.
        if (starts[0].Tick < _shop.ReleaseTick(job))
        {
            starts[0] = new Moment(Math.Min(starts[0].Tick, -1), starts[0].Place);
        }
    }
}
