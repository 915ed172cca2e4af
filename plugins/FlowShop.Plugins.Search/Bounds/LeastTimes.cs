namespace FlowShop.Plugins.Search;

internal static class LeastTimes
{
    /// <summary>For each machine, the least time that any job needs before it, and the least after it.</summary>
    public static (long[] Heads, long[] Tails) Of(Instance instance)
    {
        long[] heads = new long[instance.MachineCount], tails = new long[instance.MachineCount];
        Array.Fill(heads, long.MaxValue);
        Array.Fill(tails, long.MaxValue);
        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            long before = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                heads[machine] = Math.Min(heads[machine], before);
                tails[machine] = Math.Min(tails[machine], instance.JobLengths[job] - (before += times[machine]));
            }
        }

        return (heads, tails);
    }
}
