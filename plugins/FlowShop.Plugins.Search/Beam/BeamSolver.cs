namespace FlowShop.Plugins.Search;

/// <summary>Iterative beam search, after Libralesso, Focke, Secardin and Jost.</summary>
/// <remarks>
/// A pass builds orders job by job, and at each step keeps only as many partial orders as its width. The guide is the
/// formula that ranks them. Each thread runs an <see cref="IterativeBeamSearch"/> of its own, with different random
/// changes to the guide. A pass costs one iteration for each unit of its width.
/// </remarks>
[ExportSolver(
    "beam",
    "Iterative beam search with priced jobs, on vector instructions.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion]
)]
[PluginOption(
    "growth",
    0.0,
    "How many times wider each pass is than the last; 0 picks by the objective and the shop's shape.",
    Minimum = 0
)]
[PluginOption("jitter", 1.0, "How far each pass's guide strays from the fitted one.", Minimum = 0, Maximum = 5)]
[SharedOptions(SearchOptions.Group, typeof(SearchOptions))]
internal sealed class BeamSolver : ISolver
{
    /// <summary>Weighted completion has no bound to prune with, so its time goes to a few wide passes.</summary>
    private const double WeightedGrowth = 6;

    /// <summary>
    /// On a short line the makespan's bound prunes well, and many narrow passes do better than a few wide ones.
    /// </summary>
    private const double ShortLineGrowth = 1.1;
    private const double LongLineGrowth = 2;
    private const int MostMachinesOfShortLine = 25;

    public Solution Solve(SolverContext context)
    {
        context.Report(Schedule.InListedOrder(context.Instance).Sequence.AsSpan());

        var shop = new FloatShop(context.Instance);
        var vectorBits = SearchOptions.VectorBits(context);
        var growth = GrowthFor(context);
        var noiseStrength = context.Options.Get<double>("jitter");

        // Each thread has its own copy of the times. Together the copies may take half of the memory.
        var memory = SearchOptions.MemoryBytes(context);
        var bytesPerCopy = (long)Bits.RoundUp(shop.JobCount, LaneChoice.MostLanes) * shop.MachineCount * sizeof(float);
        var threads = (int)Math.Clamp(memory / 2 / bytesPerCopy, 1, WorkerThreads.MostFor(context.Budget));
        var bytesPerBeam = (memory / threads) - bytesPerCopy;

        var totals = new IterativeBeamSearch.Totals[threads];
        SearchThread.RunAll(context, threads, thread =>
        {
            var pass = BeamPass.For(shop, context.Objective, vectorBits);
            var search = new IterativeBeamSearch(context, thread, pass, growth, noiseStrength, bytesPerBeam);
            totals[thread.Number] = search.Run();
        });

        return new Solution(context.Best!)
        {
            Details =
            {
                ["passes"] = totals.Sum(total => total.Passes),
                ["width"] = totals.Max(total => total.WidestPass),
                ["nodes"] = totals.Sum(total => total.Nodes),
                ["vectorBits"] = vectorBits,
            },
        };
    }

    private static double GrowthFor(SolverContext context)
    {
        var chosen = context.Options.Get<double>("growth");
        if (chosen > 0)
        {
            return Math.Max(1, chosen);
        }

        if (context.Objective != Objective.Makespan)
        {
            return WeightedGrowth;
        }

        return context.Instance.MachineCount <= MostMachinesOfShortLine ? ShortLineGrowth : LongLineGrowth;
    }
}
