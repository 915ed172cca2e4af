using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The queue of each machine of a schedule, which tells what an operation had to wait for.</summary>
internal sealed class MachineQueues
{
    private readonly Instance _shop;
    private readonly Timetable _times;
    private readonly MachineQueue[] _queues;
    private readonly int[] _positions;

    public MachineQueues(Instance shop, ImmutableArray<int> sequence, Timetable times)
    {
        _shop = shop;
        _times = times;
        _queues = new MachineQueue[shop.MachineCount];
        for (var machine = 0; machine < _queues.Length; machine++)
        {
            _queues[machine] = new MachineQueue(shop, sequence, times, machine);
        }

        _positions = new int[sequence.Length];
        for (var position = 0; position < sequence.Length; position++)
        {
            _positions[sequence[position]] = position;
        }
    }

    public MachineQueue this[int machine] => _queues[machine];

    /// <summary>The index of an operation's turn. The operation has not begun.</summary>
    public int TurnOf(int job, int machine) => _queues[machine].TurnAt(_positions[job]);

    /// <summary>When a machine is free of the jobs before this one.</summary>
    public long FreeTick(int job, int machine) => _queues[machine].StartOf(TurnOf(job, machine));

    /// <summary>When it is also set up for this one.</summary>
    public long ReadyTick(int job, int machine) =>
        _shop.OpenHoursOf(machine).EndOfWork(FreeTick(job, machine), _times.SetupLeft(job, machine));

    /// <summary>When a job would come to a machine if it were not blocked on the one before.</summary>
    public long ArrivalTick(int job, int machine)
    {
        var previous = _shop.LastVisitBefore(job, machine);
        if (previous >= 0)
        {
            return _times.End(job, machine - 1) + _shop.TransportTicksBetween(previous, machine);
        }

        var hasPast = machine > 0 && _shop.BegunMachineCount(job) > 0;
        return hasPast ? _times.End(job, machine - 1) : _shop.ReleaseTick(job);
    }

    /// <summary>How long a machine has been ready for a job when that starts there.</summary>
    public long SlackTicks(int job, int machine) => _times.Start(job, machine) - ReadyTick(job, machine);

    /// <summary>The machines that a job has yet to begin on, first to last.</summary>
    public IEnumerable<int> MachinesLeft(int job)
    {
        for (var machine = _shop.BegunMachineCount(job); machine < _shop.MachineCount; machine++)
        {
            if (_shop.Visits(job, machine))
            {
                yield return machine;
            }
        }
    }
}
