namespace FlowShop;

/// <summary>Follows one job from 0 to its end, and gives each tick its <see cref="TimeUse"/>.</summary>
/// <remarks>A blocked job waits for its next machine like any other.</remarks>
internal sealed class TimeSplitter(Instance shop, Timetable times, MachineQueues queues, int job)
{
    private readonly List<TimePart> _parts = [];
    private readonly List<QueueWait> _waits = [];

    /// <summary>All the time before this tick has its use.</summary>
    private long _reached;

    public (List<TimePart> Parts, List<QueueWait> Waits) Split()
    {
        var begun = shop.BegunMachineCount(job);
        if (begun == 0)
        {
            SpendUntil(shop.ReleaseTick(job), TimeUse.Release, machine: null);
        }

        for (var machine = 0; machine < begun; machine++)
        {
            SplitPast(machine);
        }

        foreach (var machine in queues.MachinesLeft(job))
        {
            SpendUntil(queues.ArrivalTick(job, machine), TimeUse.Transport, machine);
            SpendUntil(shop.NowTick ?? 0, TimeUse.BeforeNow, machine);
            SplitWait(machine);
            SpendOpenTimeUntil(times.End(job, machine), TimeUse.Work, machine);
        }

        return (_parts, _waits);
    }

    /// <summary>The floor need not have kept to the rules, so each use gets only as much time as there was.</summary>
    private void SplitPast(int machine)
    {
        var past = shop.PastOf(job, machine)!.Value;
        if (_reached == 0)
        {
            SpendUntil(Math.Min(past.Start, shop.ReleaseTick(job)), TimeUse.Release, machine: null);
        }

        SpendUntil(Math.Min(past.Start, queues.ArrivalTick(job, machine)), TimeUse.Transport, machine);
        SpendUntil(past.Start, TimeUse.BeforeNow, machine);

        // Work that the open hours cannot have held was done in closed hours.
        var open = shop.OpenHoursOf(machine).OpenTicksBetween(past.Start, past.End);
        var work = Math.Max(open, Math.Min(past.Length, shop.Time(job, machine)));
        SpendUntil(past.Start + work, TimeUse.Work, machine);
        SpendUntil(past.End, TimeUse.Closed, machine);
    }

    private void SplitWait(int machine)
    {
        var start = times.Start(job, machine);
        if (_reached == start)
        {
            return;
        }

        // A job that may not wait on its way does so at the start, for the machine that leaves it the least slack.
        var awaited = shop.Rules.HasFlag(ShopRules.NoWait)
            ? queues.MachinesLeft(job).MinBy(next => queues.SlackTicks(job, next))
            : machine;

        // The wait is looked at as that machine sees it, which is later by the job's way there.
        var way = times.Start(job, awaited) - start;
        _reached += way;
        WaitUntilReady(awaited);
        _reached -= way;

        SpendOpenTimeUntil(start, TimeUse.Unbroken, machine);
    }

    private void WaitUntilReady(int machine)
    {
        var free = queues.FreeTick(job, machine);
        if (free > _reached)
        {
            _waits.Add(new QueueWait(machine, _reached, queues.TurnOf(job, machine)));
        }

        SpendOpenTimeUntil(free, TimeUse.Waiting, machine);
        SpendOpenTimeUntil(queues.ReadyTick(job, machine), TimeUse.Setup, machine);
    }

    /// <summary>Gives a use to the machine's open time until a tick. The rest is closed time.</summary>
    private void SpendOpenTimeUntil(long tick, TimeUse use, int machine)
    {
        if (tick > _reached)
        {
            var open = shop.OpenHoursOf(machine).OpenTicksBetween(_reached, tick);
            SpendUntil(_reached + open, use, machine);
            SpendUntil(tick, TimeUse.Closed, machine);
        }
    }

    private void SpendUntil(long tick, TimeUse use, int? machine)
    {
        if (tick <= _reached)
        {
            return;
        }

        var part = new TimePart(use, machine, tick - _reached);
        _reached = tick;

        // Only closed time comes more than once at a machine.
        var index = use == TimeUse.Closed ? IndexOfClosedPart(machine) : -1;
        if (index < 0)
        {
            _parts.Add(part);
        }
        else
        {
            _parts[index] = part with { Ticks = _parts[index].Ticks + part.Ticks };
        }
    }

    /// <summary>Looks among the last parts, which are those of the machine that the job has reached.</summary>
    private int IndexOfClosedPart(int? machine)
    {
        for (var index = _parts.Count - 1; index >= 0 && _parts[index].Machine == machine; index--)
        {
            if (_parts[index].Use == TimeUse.Closed)
            {
                return index;
            }
        }

        return -1;
    }
}
