namespace FlowShop;

// When the machines are open, and how long the way between them takes.
public sealed partial class Instance
{
    /// <summary>The calendar is first written out for this many regular weeks, which shows what it can hold.</summary>
    private const int WeeksChecked = 4;

    /// <summary>The shifts, breaks and holidays as they were given. <see cref="OpenHoursOf"/> has their sum.</summary>
    public IReadOnlyList<CalendarRow> CalendarRows => Array.AsReadOnly(_ruleTables.Calendar?.Rows ?? []);

    /// <summary>For each machine, the ticks that a job takes from it to the next. The last is 0.</summary>
    public ReadOnlySpan<long> TransportTicks => _ruleTables.Transport ?? _zeroPerMachine;

    /// <summary>Whether it has a calendar, transport or a past.</summary>
    internal bool HasWorkingHours => (Rules & RuleTables.OfWorkingHours) != 0;

    /// <summary>Each machine's hours; null if none is ever closed.</summary>
    internal OpenHours[]? Hours => _ruleTables.Calendar?.Hours;

    /// <summary>When a machine is open. Machines with the same hours share one object.</summary>
    public OpenHours OpenHoursOf(int machine) => Hours?[machine] ?? OpenHours.Always;

    /// <summary>A machine's closed times that were given in the shop's own time, and not as calendar rows.</summary>
    public IReadOnlyList<TickRange> ClosedTimesOf(int machine) =>
        Array.AsReadOnly(_ruleTables.Calendar?.ClosedTimes[machine] ?? []);

    /// <summary>
    /// Whether an operation on a machine waits for an open stretch that holds it whole, and never pauses.
    /// </summary>
    public bool IsUnbroken(int machine) => _ruleTables.Calendar?.Unbroken[machine] ?? false;

    /// <summary>The ticks that a job takes from one machine to a later one, past any that it skips.</summary>
    public long TransportTicksBetween(int from, int to)
    {
        long ticks = 0;
        foreach (var leg in TransportTicks[from..to])
        {
            ticks += leg;
        }

        return ticks;
    }

    /// <summary>
    /// A tick before which a job ends in no order: its end if it had the machines to itself, all set up.
    /// </summary>
    public long EarliestEndTick(int job) => EarliestEndTick(job, FirstFreeTicks);

    /// <summary>The like, on machines that are free from these ticks on.</summary>
    internal long EarliestEndTick(int job, ReadOnlySpan<long> front)
    {
        var begun = BegunMachineCount(job);
        var now = begun == 0 ? ReleaseTick(job) : PastOf(job, begun - 1)!.Value.End;
        var previous = LastVisitBefore(job, begun);
        for (var machine = begun; machine < MachineCount; machine++)
        {
            if (Visits(job, machine))
            {
                var arrival = now + (previous < 0 ? 0 : TransportTicksBetween(previous, machine));
                var start = StartOfOperation(job, machine, Math.Max(arrival, front[machine]));
                now = EndOfOperation(job, machine, start);
                previous = machine;
            }
        }

        return now;
    }

    /// <summary>
    /// When an operation starts that could do so at a tick, but for the calendar. No work needs no open time.
    /// </summary>
    internal long StartOfOperation(int job, int machine, long earliest)
    {
        var time = Time(job, machine);
        if (time == 0 || Hours is not { } hours)
        {
            return earliest;
        }

        var mayNotPause = IsUnbroken(machine) || Rules.HasFlag(ShopRules.NoWait);
        return mayNotPause ? hours[machine].NextUnbrokenStart(earliest, time) : hours[machine].NextOpenTick(earliest);
    }

    internal long EndOfOperation(int job, int machine, long start) =>
        PastOf(job, machine)?.End ?? Hours?[machine].EndOfWork(start, Time(job, machine)) ?? start + Time(job, machine);

    /// <summary>The last machine before another that a job visits, or −1.</summary>
    internal int LastVisitBefore(int job, int machine)
    {
        var before = machine - 1;
        while (before >= 0 && !Visits(job, before))
        {
            before--;
        }

        return before;
    }

    /// <summary>
    /// The same shop with its calendar written out, for as long as any order can take under its rules.
    /// </summary>
    /// <exception cref="InputException">Some work could never be done in the calendar.</exception>
    internal Instance WithOpenHours()
    {
        if (_ruleTables.Calendar is not { } given)
        {
            return this;
        }

        var expansion = new CalendarExpansion(this, given);
        var until = expansion.RegularFrom + (WeeksChecked * expansion.Week) + 1;
        var calendar = Expand(until);
        if (Array.TrueForAll(calendar.Hours!, hours => hours.IsAlwaysOpen))
        {
            return WithRuleTables(_ruleTables with { Calendar = given with { Hours = null } });
        }

        new CalendarCheck(this, calendar, expansion.RegularFrom, expansion.Week).Run();
        while (true)
        {
            // Past the hours that are known the machines seem always open, so a horizon there is too early.
            var horizon = new CalendarHorizon(this, calendar).Find(expansion.RegularFrom, expansion.Week);
            if (horizon <= until || expansion.Week == 0)
            {
                return WithRuleTables(_ruleTables with { Calendar = calendar with { Horizon = horizon } });
            }

            until = Math.Max(2 * until, horizon);
            calendar = Expand(until);
        }

        CalendarTables Expand(long tick) =>
            expansion.Week == 0 || Clock!.CanShow(ToTime(tick + expansion.Week))
                ? given with
                {
                    Hours = expansion.Expand(tick),
                }
                : throw PastLastYear();
    }
}
