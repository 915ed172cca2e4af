namespace FlowShop;

/// <summary>
/// Quick proofs that no order keeps a shop's own constraints. They are to constraints what a bound is to cost.
/// </summary>
/// <remarks>
/// One is a cycle among the jobs that must come before each other. The other looks at one machine at a time, and leaves
/// out all that only delays jobs, such as setups. If that machine is too slow even so, the whole shop is.
/// </remarks>
internal sealed class Refutation
{
    private const long NoDeadline = long.MaxValue;

    private readonly Instance _shop;
    private readonly PrecedenceGraph _graph;

    /// <summary>The jobs that are not frozen, each after its predecessors.</summary>
    private readonly List<int> _openJobs;

    /// <summary>When each job could be at the machine in question, if no other open job were in its way.</summary>
    private readonly long[] _arrivals;

    /// <summary>The ticks of work that each job has after that machine.</summary>
    private readonly long[] _tails;

    private Refutation(Instance shop, PrecedenceGraph graph, List<int> openJobs)
    {
        _shop = shop;
        _graph = graph;
        _openJobs = openJobs;
        _arrivals = [.. Enumerable.Range(0, shop.JobCount).Select(shop.ReleaseTick)];
        _tails = shop.JobLengths.ToArray();
    }

    /// <summary>Whether there is such a proof. If there is none, there may still be no allowed order.</summary>
    /// <param name="shop">The whole shop.</param>
    /// <param name="frozen">The jobs that every order begins with.</param>
    public static bool Exists(Instance shop, IReadOnlyList<int> frozen)
    {
        var graph = new PrecedenceGraph(shop.JobCount, shop.Constraints);
        var sorted = graph.SortTopologically();
        if (sorted.Count < shop.JobCount)
        {
            return true;
        }

        var evaluator = new Evaluator(shop);
        var placed = new HashSet<int>();
        foreach (var job in frozen)
        {
            var isLate = shop.TicksPastDeadline(job, evaluator.Append(job)) > 0;
            if (isLate || !graph.Predecessors[job].All(placed.Contains))
            {
                return true;
            }

            placed.Add(job);
        }

        sorted.RemoveAll(placed.Contains);

        // The proof takes all the work of an open job to lie ahead.
        var areAllAhead = sorted.TrueForAll(job => shop.BegunMachineCount(job) == 0);
        return shop.HasDeadlines
            && areAllAhead
            && new Refutation(shop, graph, sorted).IsAnyMachineTooSlow(evaluator.Front);
    }

    /// <summary>
    /// Jackson's rule: always work on the arrived job that is due first, and break off for a more urgent one. No order
    /// meets the due dates if that does not.
    /// </summary>
    private static bool MissesADueDate(List<Work> byArrival, long now)
    {
        var arrived = new PriorityQueue<Work, long>();
        var next = 0;
        while (next < byArrival.Count || arrived.Count > 0)
        {
            if (arrived.Count == 0)
            {
                now = Math.Max(now, byArrival[next].Arrival);
            }

            for (; next < byArrival.Count && byArrival[next].Arrival <= now; next++)
            {
                arrived.Enqueue(byArrival[next], byArrival[next].Due);
            }

            var work = arrived.Dequeue();
            var ticksUntilArrival = next < byArrival.Count ? byArrival[next].Arrival - now : long.MaxValue;
            var ticksDone = Math.Min(work.Ticks, ticksUntilArrival);
            now += ticksDone;
            if (now > work.Due)
            {
                return true;
            }

            if (ticksDone < work.Ticks)
            {
                arrived.Enqueue(work with { Ticks = work.Ticks - ticksDone }, work.Due);
            }
        }

        return false;
    }

    private bool IsAnyMachineTooSlow(ReadOnlySpan<long> freeTicks)
    {
        for (var machine = 0; machine < _shop.MachineCount; machine++)
        {
            var byArrival = WorkOn(machine);
            byArrival.Sort((left, right) => left.Arrival.CompareTo(right.Arrival));
            if (MissesADueDate(byArrival, freeTicks[machine]))
            {
                return true;
            }

            foreach (var job in _openJobs.Where(job => _shop.Visits(job, machine)))
            {
                _arrivals[job] = Math.Max(_arrivals[job], freeTicks[machine]) + _shop.Time(job, machine);
            }
        }

        // A job that skips every machine is done when it is released.
        return _openJobs.Exists(job => _shop.TicksPastDeadline(job, _arrivals[job]) > 0);
    }

    /// <summary>
    /// The work that a machine must have done by some time. It must be asked for the machines in turn.
    /// </summary>
    private List<Work> WorkOn(int machine)
    {
        var dues = new long[_shop.JobCount];
        var work = new List<Work>();
        for (var index = _openJobs.Count - 1; index >= 0; index--)
        {
            var job = _openJobs[index];
            _tails[job] -= _shop.Time(job, machine);
            dues[job] = _shop.Visits(job, machine) ? DueOn(machine, job, dues) : NoDeadline;
            if (dues[job] != NoDeadline)
            {
                work.Add(new Work(_arrivals[job], _shop.Time(job, machine), dues[job]));
            }
        }

        return work;
    }

    /// <summary>
    /// A job must leave a machine in time for its own deadline, and for those of the jobs that follow it.
    /// </summary>
    private long DueOn(int machine, int job, long[] duesOfSuccessors)
    {
        var due = _shop.DeadlineTick(job) is { } deadline ? deadline - _tails[job] : NoDeadline;
        foreach (var successor in _graph.Successors[job])
        {
            if (duesOfSuccessors[successor] != NoDeadline)
            {
                due = Math.Min(due, duesOfSuccessors[successor] - _shop.Time(successor, machine));
            }
        }

        return due;
    }

    private readonly record struct Work(long Arrival, long Ticks, long Due);
}
