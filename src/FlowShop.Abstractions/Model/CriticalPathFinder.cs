using System.Collections.Immutable;

namespace FlowShop;

/// <summary>Finds a chain of operations that decides the makespan.</summary>
/// <remarks>
/// It walks back from the job that ends last. In each job it finds the machine that the job had to wait for, and goes
/// on with the job that was on that machine before. It stops at a job that waited for no other.
/// </remarks>
internal sealed class CriticalPathFinder(Instance shop, ImmutableArray<int> sequence, Timetable times)
{
    private const int NoPosition = -1;

    private int LastMachine => shop.MachineCount - 1;

    /// <summary>The path's operations, first to last.</summary>
    public List<Operation> Find()
    {
        var path = new List<Operation>();
        var position = PositionThatEndsLast();

        // The path enters each job at one machine, and leaves it at another.
        var exitMachine = LastMachine;
        while (position != NoPosition)
        {
            var job = sequence[position];
            var wait = FindDecidingWait(position, exitMachine);
            for (var machine = exitMachine; machine >= wait.Machine; machine--)
            {
                if (shop.Visits(job, machine))
                {
                    path.Add(new(job, machine));
                }
            }

            position = wait.PositionBefore;
            exitMachine = wait.Machine;
        }

        path.Reverse();
        return path;
    }

    /// <summary>This is the last position, unless jobs skip machines.</summary>
    private int PositionThatEndsLast()
    {
        var latest = 0;
        for (var position = 1; position < sequence.Length; position++)
        {
            if (times.End(sequence[position], LastMachine) >= times.End(sequence[latest], LastMachine))
            {
                latest = position;
            }
        }

        return latest;
    }

    /// <summary>The wait that decided when the job at a position left the exit machine.</summary>
    private Wait FindDecidingWait(int position, int exitMachine)
    {
        var job = sequence[position];

        // A job that was blocked left late because of a machine ahead, whatever happened before.
        var wasBlocked = times.Leave(job, exitMachine) > times.End(job, exitMachine);
        if (!wasBlocked)
        {
            for (var machine = exitMachine; machine >= 0; machine--)
            {
                if (WaitAt(position, machine) is { } wait)
                {
                    return wait;
                }
            }
        }

        // A machine ahead can hold a job up only if the job is blocked or may not wait.
        if (wasBlocked || shop.Rules.HasFlag(ShopRules.NoWait))
        {
            for (var machine = exitMachine + 1; machine <= LastMachine; machine++)
            {
                if (WaitAt(position, machine) is { } wait)
                {
                    return wait;
                }
            }
        }

        // Only the job's release, or the start of the schedule, held it up.
        return new Wait(Machine: 0, NoPosition);
    }

    /// <summary>The wait, if the job at a position started on a machine the moment that it became ready.</summary>
    private Wait? WaitAt(int position, int machine)
    {
        var job = sequence[position];
        if (!shop.Visits(job, machine))
        {
            return null;
        }

        var before = PositionBefore(position, machine);
        var free = before == NoPosition ? shop.ReadyTicks[machine] : times.Leave(sequence[before], machine);
        var ready = free + times.Setup(job, machine);

        var wasReadyFromStart = before == NoPosition && ready == 0;
        var startedWhenReady = times.Start(job, machine) == ready;
        return startedWhenReady && !wasReadyFromStart ? new Wait(machine, before) : null;
    }

    /// <summary>The position of the last job to visit a machine before this position.</summary>
    private int PositionBefore(int position, int machine)
    {
        for (var before = position - 1; before >= 0; before--)
        {
            if (shop.Visits(sequence[before], machine))
            {
                return before;
            }
        }

        return NoPosition;
    }

    /// <summary>A machine that a job waited for, and the position of the job that had it before.</summary>
    private readonly record struct Wait(int Machine, int PositionBefore);
}
