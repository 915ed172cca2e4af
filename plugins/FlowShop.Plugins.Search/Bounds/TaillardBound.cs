namespace FlowShop.Plugins.Search;

/// <summary>The bound that Taillard gave with his instances.</summary>
[ExportBound(
    "taillard",
    "A machine's load and least setups, with the least time that any job needs before it and after it.",
    Rules = SupportedRules.Delays
)]
internal sealed class TaillardBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        var (instance, (heads, tails), setups) = (
            context.Instance,
            LeastTimes.Of(context.Instance),
            context.Instance.Rules.HasFlag(ShopRules.Setups)
                ? LeastSetups(context.Instance)
                : new long[context.Instance.MachineCount]
        );
        return new(
            Math.Max(
                instance.TrivialBound,
                Enumerable
                    .Range(0, instance.MachineCount)
                    .Max(machine => heads[machine] + instance.MachineLoads[machine] + setups[machine] + tails[machine])
            )
        );
    }

    /// <summary>Every job but the first needs its shortest setup, and the first of each family its shortest from another family. The dearest is let off.</summary>
    private static long[] LeastSetups(Instance instance)
    {
        long[] sums = new long[instance.MachineCount],
            dearest = new long[sums.Length],
            foreign = new long[sums.Length];
        var families = Enumerable
            .Range(0, instance.JobCount)
            .GroupBy(instance.FamilyOf)
            .Select(jobs => (Job: jobs.First(), Size: jobs.Count()))
            .ToList();
        foreach (var (job, size) in families)
        {
            Array.Fill(foreign, Instance.MaxCost);
            foreach (var (other, _) in families.Where(family => family.Job != job))
            {
                var setups = instance.SetupTicksBetween(other, job);
                for (var machine = 0; machine < sums.Length; machine++)
                {
                    foreign[machine] = Math.Min(foreign[machine], setups[machine]);
                }
            }

            for (var machine = 0; machine < sums.Length; machine++)
            {
                var first = families.Count > 1 ? foreign[machine] : 0;
                sums[machine] +=
                    first + ((size - 1) * Math.Min(foreign[machine], instance.SetupTicksBetween(job, job)[machine]));
                dearest[machine] = Math.Max(dearest[machine], first);
            }
        }

        return [.. sums.Zip(dearest, (sum, most) => sum - most)];
    }
}
