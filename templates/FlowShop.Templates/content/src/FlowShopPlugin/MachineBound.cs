using FlowShop;

namespace FlowShopPlugin;

[ExportBound("plugin-id", "A machine's load, plus the least time before it and the least time after it.")]
public sealed class MachineBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        var shop = context.Instance;
        long[] before = new long[shop.JobCount],
            after = shop.JobLengths.ToArray();
        long best = 0;
        for (var machine = 0; machine < shop.MachineCount && !context.Budget.IsTimeUp; machine++)
        {
            var head = before.Min();
            for (var job = 0; job < shop.JobCount; job++)
            {
                before[job] += shop.Time(job, machine);
                after[job] -= shop.Time(job, machine);
            }

            best = Math.Max(best, head + shop.MachineLoads[machine] + after.Min());
        }

        return new Bound(best);
    }
}
