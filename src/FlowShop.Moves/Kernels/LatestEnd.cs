namespace FlowShop.Moves;

/// <summary>
/// A tick by which every job has ended, whatever the order. It is often far below the shop's horizon, and so lets the
/// kernels use narrower lanes.
/// </summary>
internal static class LatestEnd
{
    public static long Of(Instance instance)
    {
        if (instance.Rules.HasFlag(ShopRules.Calendar))
        {
            var onOpenClock = instance.OnOpenClock();
            return onOpenClock is null
                ? instance.HorizonTick
                : Math.Min(
                    instance.HorizonTick,
                    Math.Max(instance.LatestFirstStart, instance.OpenHoursOf(0).FirstTickAt(Of(onOpenClock)))
                );
        }

        // The horizon is the sum of all times, plus the most that releases, setups, transport and frozen jobs can add.
        var mostDelay = instance.HorizonTick - instance.TotalTime;
        return Math.Min(instance.TotalTime, MostWorkOnCriticalPath(instance)) + mostDelay;
    }

    private static long MostWorkOnCriticalPath(Instance instance)
    {
        // Under these rules a critical path may take in any of the operations.
        var rules = SupportedRules.InEffect(instance);
        if (rules.HasFlag(ShopRules.NoWait) || rules.HasFlag(ShopRules.Blocking | ShopRules.SkipZeros))
        {
            return instance.TotalTime;
        }

        var longestOnMachine = new long[instance.MachineCount];
        long sumOfLongestOfJob = 0;
        for (var job = 0; job < instance.JobCount; job++)
        {
            var times = instance.TimesOf(job);
            long longestOfJob = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                longestOfJob = Bits.Max(longestOfJob, times[machine]);
                longestOnMachine[machine] = Bits.Max(longestOnMachine[machine], times[machine]);
            }

            sumOfLongestOfJob += longestOfJob;
        }

        if (rules.HasFlag(ShopRules.Blocking))
        {
            // A path may go back to an earlier machine, but it still has no more operations than this.
            var mostOperations = instance.JobCount + instance.MachineCount;
            var capAgainstOverflow = (Instance.MaxCost / mostOperations) + 1;
            return Math.Min(longestOnMachine.Max(), capAgainstOverflow) * mostOperations;
        }

        // Each step of a path goes on to a later job or to a later machine. So each operation on it is the first there
        // of its job, or the first on its machine. The longest time of each job and of each machine therefore cover the
        // whole path.
        return sumOfLongestOfJob + longestOnMachine.Sum();
    }
}
