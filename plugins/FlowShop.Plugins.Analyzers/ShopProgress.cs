namespace FlowShop.Plugins.Analyzers;

/// <summary>What a shop's past leaves to be planned.</summary>
internal static class ShopProgress
{
    public static bool HasBegun(this Instance shop, int job) => shop.PastOf(job, machine: 0) is not null;

    /// <summary>The ticks of a machine's operations that have not begun.</summary>
    public static long WorkLeftOn(this Instance shop, int machine) =>
        shop.NowTick is null
            ? shop.MachineLoads[machine]
            : JobsOf(shop).Where(job => shop.PastOf(job, machine) is null).Sum(job => shop.Time(job, machine));

    /// <summary>When a machine can begin on those: now, or once the work that is running there ends.</summary>
    public static long FirstFreeTickOf(this Instance shop, int machine)
    {
        var visitors = JobsOf(shop).Where(job => shop.Visits(job, machine));
        var ends = visitors.Select(job => shop.PastOf(job, machine)?.End ?? 0);
        return shop.NowTick is { } now ? ends.Append(now).Max() : 0;
    }

    private static IEnumerable<int> JobsOf(Instance shop) => Enumerable.Range(0, shop.JobCount);
}
