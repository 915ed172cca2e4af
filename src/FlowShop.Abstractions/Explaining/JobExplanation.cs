namespace FlowShop;

/// <summary>Why a job ends when it does: what all its time is spent on, from 0 to its end. Immutable.</summary>
/// <remarks>Get one from <see cref="Schedule.Explain"/>.</remarks>
public sealed class JobExplanation
{
    private readonly Instance _shop;
    private readonly MachineQueues _queues;
    private readonly List<TimePart> _parts;
    private readonly List<QueueWait> _waits;

    internal JobExplanation(Instance shop, Timetable times, MachineQueues queues, int job)
    {
        _shop = shop;
        _queues = queues;
        Job = job;
        EndTick = times.End(job, shop.MachineCount - 1);
        (_parts, _waits) = new TimeSplitter(shop, times, queues, job).Split();
    }

    /// <summary>The job.</summary>
    public int Job { get; }

    /// <summary>When the job is done.</summary>
    public long EndTick { get; }

    /// <summary>Whether the job would be late even with the machines to itself.</summary>
    /// <remarks>See <see cref="Instance.EarliestEndTick(int)"/>. False is no promise of a timely order.</remarks>
    public bool IsLateInEveryOrder => _shop.DueTick(Job) is { } due && _shop.EarliestEndTick(Job) > due;

    /// <summary>The job's time along its way, one part for each use and machine. They add up to its end.</summary>
    public IReadOnlyList<TimePart> Parts => _parts.AsReadOnly();

    /// <summary>The ticks of one use, summed over the machines.</summary>
    public long TicksOf(TimeUse use) => _parts.Sum(part => part.Use == use ? part.Ticks : 0);

    /// <summary>Its waits behind other jobs, longest first. They add up to <see cref="TimeUse.Waiting"/>.</summary>
    /// <remarks>They are found as they are asked for, so the first few are quick however long the queues are.</remarks>
    public IEnumerable<JobAhead> FindJobsAhead()
    {
        // Of equal waits the deepest node goes first, so that a leaf is soon reached.
        var nodes = new PriorityQueue<(int Machine, int Node, long Ticks), (long, int, int)>();
        void Enqueue(int machine, int node, long ticks) =>
            nodes.Enqueue((machine, node, ticks), (-ticks, machine, -node));

        foreach (var (machine, start, turn) in _waits)
        {
            // The wait may begin in the middle of its first turn. It has all of the others.
            var queue = _queues[machine];
            var first = queue.FirstTurnAfter(start);
            Enqueue(machine, queue.OpenTicks.LeafOf(first), queue.OpenTicksOf(first, start));
            foreach (var node in queue.OpenTicks.NodesOver(first + 1, turn))
            {
                Enqueue(machine, node, queue.OpenTicks.LargestUnder(node));
            }
        }

        while (nodes.TryDequeue(out var next, out _) && next.Ticks > 0)
        {
            var queue = _queues[next.Machine];
            if (queue.OpenTicks.IndexOf(next.Node) is { } turn)
            {
                yield return new JobAhead(queue[turn].Job, next.Machine, next.Ticks);
                continue;
            }

            var left = 2 * next.Node;
            Enqueue(next.Machine, left, queue.OpenTicks.LargestUnder(left));
            Enqueue(next.Machine, left + 1, queue.OpenTicks.LargestUnder(left + 1));
        }
    }
}
