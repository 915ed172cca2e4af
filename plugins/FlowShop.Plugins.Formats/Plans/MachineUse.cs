namespace FlowShop.Plugins.Formats;

/// <summary>How a machine spends the time in which it is open, in ticks.</summary>
internal sealed class MachineUse
{
    public MachineUse(Schedule schedule, int machine)
    {
        var shop = schedule.Instance;
        var hours = shop.OpenHoursOf(machine);
        Open = hours.OpenTicksBetween(0, schedule.LastTick());

        long? freeSince = null;
        foreach (var job in schedule.JobsOn(machine))
        {
            var end = schedule.EndTick(job, machine);
            var leave = schedule.LeaveTick(job, machine);
            var work = schedule.WorkTicks(job, machine);
            Work += work;
            Setups += schedule.SetupTicks(job, machine);
            Blocked += hours.OpenTicksBetween(end, leave);

            var setupStart = schedule.SetupStartTick(job, machine);
            Waits += Math.Max(0, hours.OpenTicksBetween(freeSince ?? setupStart, setupStart));
            freeSince = leave;

            // A machine that worked in closed hours was open then after all.
            if (shop.PastOf(job, machine) is { } past)
            {
                Open += work - hours.OpenTicksBetween(past.Start, past.End);
            }
        }
    }

    /// <summary>All its open time, from the plan's start to the plan's end.</summary>
    public long Open { get; }

    public long Work { get; }

    public long Setups { get; }

    public long Blocked { get; }

    /// <summary>The time between its jobs in which it has nothing to do.</summary>
    public long Waits { get; }
}
