namespace FlowShop.Plugins.Search;

/// <summary>Iterative beam search: on each thread, passes of growing width with differently jittered guides. An iteration is one unit of one pass's width.</summary>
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
[PluginOption(
    "memory",
    1024,
    "The most megabytes for the beams of all threads, which stop widening there.",
    Minimum = 1
)]
[PluginOption(LaneChoice.Option, "512", LaneChoice.OptionHelp, Choices = ["512", "256", "128", "0"])]
internal sealed class BeamSolver : ISolver
{
    /// <summary>Memory is taken for this many times the width that needs it, so that it is seldom taken.</summary>
    private const int Headroom = 3;

    /// <summary>The rooms that were outgrown may not have been collected yet, and add up to at most one and a half times the last.</summary>
    private const double GarbageFactor = 2.5;

    public Solution Solve(SolverContext context)
    {
        context.Report(Schedule.InListedOrder(context.Instance).Sequence.AsSpan());
        var (shop, vectorBits) = (new RealShop(context.Instance), LaneChoice.VectorBitsFor(context));
        var memory = (long)context.Options.Get<int>("memory") << 20;

        // Each thread has its own copy of the times, and together they may take half of the memory.
        var copy = (long)Bits.RoundUp(shop.Jobs, LaneChoice.MostLanes) * shop.Machines * sizeof(float);
        var threads = (int)Math.Clamp(memory / 2 / copy, 1, WorkerThreads.MostFor(context.Budget));
        var tallies = SearchThread.RunAll(context, threads, searcher =>
            Search(context, searcher, BeamPass.For(shop, context.Objective, vectorBits), (memory / threads) - copy)
        );
        return new Solution(context.Best!)
        {
            Details =
            {
                ["passes"] = tallies.Sum(tally => tally.Passes),
                ["width"] = tallies.Max(tally => tally.Width),
                ["nodes"] = tallies.Sum(tally => tally.Nodes),
                ["vectorBits"] = vectorBits,
            },
        };
    }

    private static (long Passes, int Width, long Nodes) Search(
        SolverContext context,
        SearchThread searcher,
        BeamPass pass,
        long memory
    )
    {
        var pace = new Pace(
            context.Instance.JobCount,
            pass.MostSlots,
            () => context.Budget.Iterations is null ? context.Budget.Remaining : null,
            () => searcher.MustStop
        );
        var mostWidth = (int)Math.Clamp(memory / GarbageFactor / pass.BytesPerWidth, 1, pass.MostWidth);
        var growth = context.Options.Get<double>("growth") is > 0 and var chosen
            ? Math.Max(1, chosen)
            : GrowthFor(context.Instance, context.Objective);
        var (passes, widest, nodes) = (0L, 0, 0L);
        for (var planned = 1.0; ; planned = Math.Min(planned * growth, mostWidth))
        {
            // A pass that would leave no room for a wider one takes all that is left. Less than an eighth of the widest is not worth running.
            var affordable = Math.Min(pace.AffordableWidth, searcher.IterationsLeft ?? double.PositiveInfinity);
            var width = (int)Math.Min(mostWidth, affordable < planned * (1 + growth) ? affordable : planned);
            if (width < Math.Max(1, widest / 8) || !searcher.TrySpend(width))
            {
                return (passes, widest, nodes);
            }

            var (incumbent, isFitted) = (
                searcher.Best.Cost,
                searcher.Number == 0 && (passes == 0 || affordable < planned * (1 + growth))
            );
            var capacity = (int)Math.Min(Math.Min(mostWidth, affordable), (long)Headroom * width);
            var result = pass.Run(
                width,
                capacity,
                new Jitter(searcher.Random, isFitted ? 0 : context.Options.Get<double>("jitter")),
                incumbent,
                pace
            );
            (passes, widest, nodes) = (passes + 1, Math.Max(widest, width), nodes + result.Nodes);
            searcher.Offer(result.Sequence, result.Cost);
            if (result.IsExhaustive)
            {
                searcher.Prove(Math.Min(incumbent, result.Cost));
            }
        }
    }

    /// <summary>With few machines the bound prunes, and many narrow passes do better than a few wide ones.</summary>
    private static double GrowthFor(Instance instance, Objective objective) =>
        objective != Objective.Makespan ? 6
        : instance.MachineCount <= 25 ? 1.1
        : 2;
}
