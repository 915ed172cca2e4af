namespace FlowShop.Plugins.Search;

/// <summary>The bound on the makespan that Taillard published with his instances, extended to setups.</summary>
/// <remarks>
/// A machine waits for its first job, and then does all its work and setups. Its last job must still pass the machines
/// after it. Each of these parts has a least length, and their sum bounds the makespan.
/// </remarks>
[ExportBound(
    "taillard",
    "A machine's load and least setups, with the least time that any job needs before it and after it.",
    Rules = SupportedRules.Delays
)]
internal sealed class TaillardBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        var shop = context.Instance;
        var least = LeastTimes.Of(shop);
        var hasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        var setupTotals = hasSetups ? LeastSetupTotals(shop) : new long[shop.MachineCount];

        var leastMakespan = shop.TrivialBound;
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            var work = shop.MachineLoads[machine] + setupTotals[machine];
            var lastJobEnds = shop.OpenHoursOf(machine).EndOfWork(least.Heads[machine], work);
            var lastJobLeavesShop =
                (shop.Rules & SupportedRules.Hours) == 0
                    ? lastJobEnds + least.Tails[machine]
                    : SoonestEndAfter(shop, machine, lastJobEnds, context.CancellationToken);
            leastMakespan = Math.Max(leastMakespan, lastJobLeavesShop);
        }

        return new Bound(leastMakespan);
    }

    /// <summary>
    /// The soonest that any job is done if it leaves a machine at a tick. Its tail depends on that tick.
    /// </summary>
    private static long SoonestEndAfter(Instance shop, int machine, long tick, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var soonest = long.MaxValue;
        for (var job = 0; job < shop.JobCount; job++)
        {
            var end = tick;
            for (var later = machine + 1; later < shop.MachineCount && end < soonest; later++)
            {
                end = shop.OpenHoursOf(later).EndOfWork(end + shop.TransportTicks[later - 1], shop.Time(job, later));
            }

            soonest = Math.Min(soonest, end);
        }

        return soonest;
    }

    /// <summary>For each machine, a total of setup time that no order can avoid.</summary>
    /// <remarks>
    /// The first job of a family follows a job of another family, so it needs at least the shortest setup from one.
    /// Each further job of the family needs at least the shortest setup from any family, its own included.
    /// </remarks>
    private static long[] LeastSetupTotals(Instance shop)
    {
        var families = FamiliesOf(shop);
        var totals = new long[shop.MachineCount];
        var longestFirstSetups = new long[shop.MachineCount];
        var fromOthers = new long[shop.MachineCount];
        foreach (var family in families)
        {
            FindShortestSetupsFromOthers(shop, family, families, fromOthers);
            var fromItself = shop.SetupTicksBetween(family.SampleJob, family.SampleJob);
            for (var machine = 0; machine < totals.Length; machine++)
            {
                var firstSetup = families.Count > 1 ? fromOthers[machine] : 0;
                var furtherSetup = Math.Min(fromOthers[machine], fromItself[machine]);
                totals[machine] += firstSetup + ((family.JobCount - 1) * furtherSetup);
                longestFirstSetups[machine] = Math.Max(longestFirstSetups[machine], firstSetup);
            }
        }

        // The family that starts the order follows no other. It could be any, so the longest such setup is taken off.
        for (var machine = 0; machine < totals.Length; machine++)
        {
            totals[machine] -= longestFirstSetups[machine];
        }

        return totals;
    }

    private static List<Family> FamiliesOf(Instance shop)
    {
        var jobsByFamily = Enumerable.Range(0, shop.JobCount).GroupBy(shop.FamilyOf);
        return [.. jobsByFamily.Select(jobs => new Family(jobs.First(), jobs.Count()))];
    }

    /// <summary>Writes each machine's shortest setup from another family to this one.</summary>
    private static void FindShortestSetupsFromOthers(
        Instance shop,
        Family family,
        List<Family> families,
        long[] shortest
    )
    {
        Array.Fill(shortest, Instance.MaxCost);
        foreach (var other in families)
        {
            if (other == family)
            {
                continue;
            }

            var setups = shop.SetupTicksBetween(other.SampleJob, family.SampleJob);
            for (var machine = 0; machine < shortest.Length; machine++)
            {
                shortest[machine] = Math.Min(shortest[machine], setups[machine]);
            }
        }
    }

    /// <summary>The jobs of one family. They all have the same setups, so one of them stands for all.</summary>
    private readonly record struct Family(int SampleJob, int JobCount);
}
