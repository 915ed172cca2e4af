#nullable enable

namespace FlowShop.Tests;

/// <summary>Finds the use of a job's time tick by tick, on the machines that it has yet to begin on.</summary>
internal sealed class TickWalk
{
    private readonly Schedule _schedule;
    private readonly int _job;
    private readonly MachineStates _machines;
    private readonly List<(TimeUse Use, int Machine)> _uses = [];
    private readonly List<(int? Job, int Machine)> _holders = [];

    public TickWalk(Schedule schedule, int job)
    {
        _schedule = schedule;
        _job = job;
        _machines = new MachineStates(schedule, job);
        foreach (var machine in _machines.Route)
        {
            for (var tick = _machines.DoneBefore(machine); tick < schedule.EndTick(job, machine); tick++)
            {
                _uses.Add(UseOf(machine, tick));
            }
        }
    }

    public int FirstMachine => _machines.Route.FirstOrDefault(int.MaxValue);

    public IEnumerable<TimePart> Parts =>
        _uses.CountBy(use => use).Select(count => new TimePart(count.Key.Use, count.Key.Machine, count.Value));

    public IEnumerable<JobAhead> JobsAhead =>
        _holders.CountBy(turn => turn).Select(count => new JobAhead(count.Key.Job, count.Key.Machine, count.Value));

    private (TimeUse, int) UseOf(int machine, long tick)
    {
        var shop = _schedule.Instance;
        var start = _schedule.StartTick(_job, machine);
        if (tick < _machines.ArrivalAt(machine))
        {
            return (TimeUse.Transport, machine);
        }

        if (tick < shop.NowTick)
        {
            return (TimeUse.BeforeNow, machine);
        }

        var awaited = shop.Rules.HasFlag(ShopRules.NoWait)
            ? _machines.Route.MaxBy(next => _machines.Ready[next] - _schedule.StartTick(_job, next))
            : machine;
        var tickThere = tick + _schedule.StartTick(_job, awaited) - start;
        if (tickThere < _machines.Ready[awaited])
        {
            return (UseOfWait(awaited, tickThere), awaited);
        }

        var openUse = tick < start ? TimeUse.Unbroken : TimeUse.Work;
        return (_machines.IsOpen(machine, tick) ? openUse : TimeUse.Closed, machine);
    }

    private TimeUse UseOfWait(int machine, long tick)
    {
        if (!_machines.IsOpen(machine, tick))
        {
            return TimeUse.Closed;
        }

        if (tick >= _machines.Free[machine])
        {
            return TimeUse.Setup;
        }

        _holders.Add((_machines.HolderAt(machine, tick), machine));
        return TimeUse.Waiting;
    }
}
