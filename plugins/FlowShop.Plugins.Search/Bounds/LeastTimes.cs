namespace FlowShop.Plugins.Search;

/// <summary>For each machine, the time that passes before its first job and after its last, in any order.</summary>
/// <param name="Heads">The soonest that any job can start on each machine.</param>
/// <param name="Tails">The least time that any job needs on the machines after it.</param>
internal sealed record LeastTimes(long[] Heads, long[] Tails)
{
    public static LeastTimes Of(Instance instance)
    {
        var heads = new long[instance.MachineCount];
        var tails = new long[instance.MachineCount];
        Array.Fill(heads, long.MaxValue);
        Array.Fill(tails, long.MaxValue);

        var ready = instance.ReadyTicks;
        for (var job = 0; job < instance.JobCount; job++)
        {
            // The job is scheduled as if it were the only one.
            var times = instance.TimesOf(job);
            var end = instance.ReleaseTick(job);
            var tail = instance.JobLengths[job];
            for (var machine = 0; machine < times.Length; machine++)
            {
                var start = Math.Max(end, ready[machine]);
                end = instance.OpenHoursOf(machine).EndOfWork(start, times[machine]) + instance.TransportTicks[machine];
                tail -= times[machine];

                heads[machine] = Math.Min(heads[machine], start);
                tails[machine] = Math.Min(tails[machine], tail);
            }
        }

        return new LeastTimes(heads, tails);
    }
}
