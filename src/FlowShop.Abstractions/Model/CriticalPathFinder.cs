namespace FlowShop;

/// <summary>Finds a chain of operations that decides when a job ends.</summary>
/// <remarks>
/// It walks back from that job. In each job it finds the machine that the job had to wait for, and goes on with the job
/// that was on that machine before. It stops at a job that waited for no other, or at an operation that has begun.
/// Closed hours do not stop it: an operation that they put off still waited for the later of its job and its machine.
/// </remarks>
internal sealed class CriticalPathFinder(Instance shop, Timetable times, MachineQueues queues)
{
    /// <summary>The path's operations, first to last.</summary>
    public List<Operation> FindTo(int lastJob)
    {
        var path = new List<Operation>();

        // The path enters each job at one machine, and leaves it at another.
        int? next = lastJob;
        var exitMachine = shop.MachineCount - 1;
        var isBlocked = false;
        while (next is { } job)
        {
            var awaited = FindAwaitedMachine(job, exitMachine, isBlocked);
            var entryMachine = awaited ?? FirstMachineOfPath(job, exitMachine);
            for (var machine = exitMachine; machine >= entryMachine; machine--)
            {
                if (shop.Visits(job, machine))
                {
                    path.Add(new(job, machine));
                }
            }

            if (awaited is null || TurnBefore(job, entryMachine) is not { } before)
            {
                break;
            }

            next = before.Job;
            exitMachine = entryMachine;
            isBlocked = before.Job is { } holder && before.End > times.End(holder, exitMachine);
        }

        path.Reverse();
        return path;
    }

    /// <summary>The machine whose wait decided when a job left the exit machine; null if there is none.</summary>
    private int? FindAwaitedMachine(int job, int exitMachine, bool isBlocked)
    {
        var hasBegun = exitMachine < shop.BegunMachineCount(job);
        if (hasBegun && !isBlocked)
        {
            return null;
        }

        // Both are lazy, since the path mostly goes on at the first machine that is looked at.
        var behind = MachinesBackFrom(job, exitMachine);
        var ahead = queues.MachinesLeft(job).Where(machine => machine > exitMachine);

        if (shop.Rules.HasFlag(ShopRules.NoWait) && queues.MachinesLeft(job).ToList() is [var first, ..] machines)
        {
            // Any machine can hold up a job that may not wait: the one that leaves it the least slack.
            var ownSlack = times.Start(job, first) - queues.ArrivalTick(job, first);
            var leastSlack = Math.Min(ownSlack, machines.Min(machine => queues.SlackTicks(job, machine)));
            return FirstAwaited(job, behind.Concat(ahead), machine => queues.SlackTicks(job, machine) == leastSlack);
        }

        // A job that was blocked left late because of its next machine, unless that was only closed.
        var candidates = isBlocked ? ahead.Take(1).Concat(behind) : behind;
        return FirstAwaited(job, candidates, machine =>
            queues.ReadyTick(job, machine) >= queues.ArrivalTick(job, machine)
        );
    }

    /// <summary>The machines that a job has yet to begin on, from one of them back to the first.</summary>
    private IEnumerable<int> MachinesBackFrom(int job, int lastMachine)
    {
        for (var machine = lastMachine; machine >= shop.BegunMachineCount(job); machine--)
        {
            if (shop.Visits(job, machine))
            {
                yield return machine;
            }
        }
    }

    private int? FirstAwaited(int job, IEnumerable<int> machines, Func<int, bool> decidesStart)
    {
        foreach (var machine in machines)
        {
            var wasReadyFromStart = queues.TurnOf(job, machine) == 0 && queues.ReadyTick(job, machine) == 0;
            if (!wasReadyFromStart && decidesStart(machine))
            {
                return machine;
            }
        }

        return null;
    }

    /// <summary>Where the path begins in a job that waited for no machine. It takes one step of the past.</summary>
    private int FirstMachineOfPath(int job, int exitMachine)
    {
        var begun = Math.Min(shop.BegunMachineCount(job), exitMachine + 1);
        return Math.Max(0, shop.LastVisitBefore(job, begun));
    }

    private MachineQueue.Turn? TurnBefore(int job, int machine) =>
        queues.TurnOf(job, machine) is > 0 and var turn ? queues[machine][turn - 1] : null;
}
