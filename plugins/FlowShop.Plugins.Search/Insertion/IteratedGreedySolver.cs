namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's iterated greedy, with a chain on each thread. An iteration takes a few jobs out, puts them back, and descends to a local optimum.</summary>
[ExportSolver(
    "iterated-greedy",
    "Takes a few jobs out, puts each back at its best position, and improves the result; over and over.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    Rules = SupportedRules.Known,
    Uses = [PluginRole.Solver]
)]
[PluginOption("removed", 0, "How many jobs an iteration takes out; 0 picks by the objective.", Minimum = 0)]
[PluginOption(
    "temperature",
    0.04,
    "How readily a worse order is kept, as a fraction of the mean operation's cost.",
    Minimum = 0
)]
[PluginOption("memory", 1024, Chains.MemoryHelp, Minimum = 1)]
[PluginOption(LaneChoice.Option, "512", LaneChoice.OptionHelp, Choices = ["512", "256", "128", "0"])]
internal sealed class IteratedGreedySolver : ISolver
{
    /// <summary>Ruiz and Stützle's number, and twice that for tardiness, whose local optima lie farther apart.</summary>
    private const int UsuallyRemoved = 4;
    private const int RemovedForTardiness = 8;

    public Solution Solve(SolverContext context)
    {
        var (form, lanes) = (Forms.Fastest(context.Instance, context.Objective), Chains.LanesFor(context));
        return Chains.Run(context, form, lanes, searcher =>
            Search(context, searcher, Forms.Create(form, context.Instance, context.Objective, lanes))
        );
    }

    private static long Search(SolverContext context, SearchThread searcher, PartialOrder order)
    {
        var (instance, random, cancellation) = (context.Instance, searcher.Random, context.CancellationToken);
        var (current, cost, iterations) = (searcher.Best.Jobs.ToArray(), long.MaxValue, 0L);
        var count =
            context.Options.Get<int>("removed") is > 0 and var chosen ? chosen
            : context.Objective == Objective.WeightedTardiness ? RemovedForTardiness
            : UsuallyRemoved;
        var (removed, known) = (new int[Math.Min(count, instance.JobCount)], default(SearchThread.Order));
        var mustStop = () => searcher.MustStop;

        // Delaying an operation delays half the weight on average.
        var temperature =
            context.Options.Get<double>("temperature")
            * Chains.MeanStep(instance)
            * (context.Objective == Objective.Makespan ? 1 : instance.TotalWeight / 2.0);
        while (searcher.TrySpend(1))
        {
            // A new best order, from any thread, is where to go on.
            if (!ReferenceEquals(searcher.Best, known))
            {
                known = searcher.Best;
                known.Jobs.CopyTo(current, 0);
                cost = known.Cost;
            }

            // The first iteration only descends: on a large shop it may be the only one.
            order.Reset(current);
            var trial = order.Descend(
                iterations++ == 0 ? cost : order.Shake(removed, random, cancellation),
                random,
                mustStop,
                cancellation
            );
            if (trial <= cost || random.NextDouble() < Math.Exp((cost - trial) / temperature))
            {
                order.Jobs.CopyTo(current);
                cost = trial;
            }

            if (cost < known.Cost)
            {
                searcher.Offer(current, cost);
            }
        }

        return iterations;
    }
}
