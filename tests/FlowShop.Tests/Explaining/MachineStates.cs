#nullable enable

namespace FlowShop.Tests;

/// <summary>When the machines are free and ready for one job, as the evaluator has it.</summary>
internal sealed class MachineStates
{
    private readonly Schedule _schedule;
    private readonly int _job;

    /// <summary>The machines' free ticks at the start, and then after each job that comes before this one.</summary>
    private readonly List<long[]> _fronts = [];

    public MachineStates(Schedule schedule, int job)
    {
        _schedule = schedule;
        _job = job;

        var evaluator = new Evaluator(Shop);
        _fronts.Add(evaluator.Front.ToArray());
        foreach (var before in schedule.Sequence.TakeWhile(other => other != job))
        {
            evaluator.Append(before);
            _fronts.Add(evaluator.Front.ToArray());
        }

        var machines = Enumerable.Range(0, Shop.MachineCount).ToList();
        Ready = [.. machines.Select(machine => EndOfSetup(machine, evaluator.SetupTicksFor(job, machine)))];
        Route = machines.FindAll(machine => Shop.Visits(job, machine) && Shop.PastOf(job, machine) is null);
    }

    public long[] Free => _fronts[^1];

    public long[] Ready { get; }

    /// <summary>The machines that the job has yet to begin on.</summary>
    public List<int> Route { get; }

    private Instance Shop => _schedule.Instance;

    public bool IsOpen(int machine, long tick) => Shop.OpenHoursOf(machine).NextOpenTick(tick) == tick;

    /// <summary>When the job is done with the machine before this one, or is released.</summary>
    public long DoneBefore(int machine) =>
        machine == Route[0] && Shop.PastOf(_job, machine: 0) is null
            ? Shop.ReleaseTick(_job)
            : _schedule.EndTick(_job, machine - 1);

    public long ArrivalAt(int machine)
    {
        var previous = Enumerable.Range(0, machine).LastOrDefault(other => Shop.Visits(_job, other), machine);
        return DoneBefore(machine) + Shop.TransportTicksBetween(previous, machine);
    }

    /// <summary>The job whose turn it is at a tick before the machine is free; null for a frozen one.</summary>
    public int? HolderAt(int machine, long tick)
    {
        var placed = _fronts.FindIndex(front => front[machine] > tick);
        if (placed > 0)
        {
            return _schedule.Sequence[placed - 1];
        }

        var running = _schedule.Sequence.Where(job =>
            Shop.Visits(job, machine) && Shop.PastOf(job, machine)?.End > tick
        );
        return running.Cast<int?>().FirstOrDefault();
    }

    private long EndOfSetup(int machine, long setup)
    {
        var tick = Free[machine];
        for (var left = setup; left > 0; tick++)
        {
            left -= IsOpen(machine, tick) ? 1 : 0;
        }

        return tick;
    }
}
