namespace FlowShop.Plugins.Search;

/// <summary>What the local searches share: a first order, and a chain on each thread that the memory allows.</summary>
internal static class Chains
{
    public const string MemoryHelp = "The most megabytes for the tables of all threads. Past it, fewer threads run.";

    /// <summary>NEH may take this much of the time, so that on a huge shop some is left to mend it.</summary>
    private const double NehShare = 0.7;

    public static LaneChoice LanesFor(SolverContext context) =>
        LaneChoice.For(
            PartialOrder.LargestValue(context.Instance, context.Objective),
            LaneChoice.VectorBitsFor(context)
        );

    /// <summary>The mean operation, with its mean setup in the listed order.</summary>
    public static double MeanStep(Instance shop)
    {
        double total = shop.TotalTime;
        for (var job = 1; job < shop.JobCount && shop.Rules.HasFlag(ShopRules.Setups); job++)
        {
            total += shop.SetupTicksBetween(job - 1, job).ToArray().Sum();
        }

        return total / shop.JobCount / shop.MachineCount;
    }

    /// <param name="context">The solver's.</param>
    /// <param name="form">The order that each chain will make.</param>
    /// <param name="lanes">Its lanes.</param>
    /// <param name="chain">Searches, and returns its iterations.</param>
    public static Solution Run(SolverContext context, Form form, LaneChoice lanes, Func<SearchThread, long> chain)
    {
        if (context.Best is null)
        {
            context.Parts.Solve(
                new SubSolve("neh")
                {
                    TimeLimit = context.Budget.Iterations is null ? context.Budget.Remaining * NehShare : null,
                }
            );
        }

        var threads = (int)
            Math.Clamp(
                ((long)context.Options.Get<int>("memory") << 20) / Forms.BytesFor(form, context.Instance, lanes),
                1,
                WorkerThreads.MostFor(context.Budget)
            );
        var iterations = SearchThread.RunAll(context, threads, chain);
        return new Solution(context.Best!)
        {
            Details =
            {
                ["iterations"] = iterations.Sum(),
                ["vectorBits"] = lanes.VectorBits,
                ["laneBits"] = lanes.LaneBits,
            },
        };
    }
}
