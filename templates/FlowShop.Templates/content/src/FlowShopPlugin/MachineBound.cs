using FlowShop;

namespace FlowShopPlugin;

/// <summary>A bound proves that no order of the jobs has a makespan below some number of ticks.</summary>
/// <remarks>
/// This one looks at one machine at a time. Some job must first reach the machine, the machine must do all its work,
/// and its last job must then pass the machines after it.
/// </remarks>
[ExportBound("plugin-id", "A machine's load, plus the least time before it and the least time after it.")]
public sealed class MachineBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        var shop = context.Instance;

        // Each job's work before the machine in hand, and after it.
        var heads = new long[shop.JobCount];
        var tails = shop.JobLengths.ToArray();

        long best = 0;
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            // The best bound of the machines so far is valid too.
            if (context.Budget.IsTimeUp)
            {
                break;
            }

            for (var job = 0; job < shop.JobCount; job++)
            {
                tails[job] -= shop.Time(job, machine);
            }

            var bound = heads.Min() + shop.MachineLoads[machine] + tails.Min();
            best = Math.Max(best, bound);

            for (var job = 0; job < shop.JobCount; job++)
            {
                heads[job] += shop.Time(job, machine);
            }
        }

        return new Bound(best);
    }
}
