namespace FlowShop.Plugins.Search;

internal static class LeastTimes
{
    /// <summary>For each machine, the soonest that any job can start on it, and the least after it.</summary>
    public static (long[] Heads, long[] Tails) Of(Instance instance)
    {
        long[] heads = new long[instance.MachineCount],
            tails = new long[instance.MachineCount];
        var ready = instance.ReadyTicks;
        Array.Fill(heads, long.MaxValue);
        Array.Fill(tails, long.MaxValue);
        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            long before = 0,
                start = instance.ReleaseTick(job);
            for (var machine = 0; machine < times.Length; machine++)
            {
                heads[machine] = Math.Min(heads[machine], start = Math.Max(start, ready[machine]));
                start += times[machine];
                tails[machine] = Math.Min(tails[machine], instance.JobLengths[job] - (before += times[machine]));
            }
        }

        return (heads, tails);
    }
}
