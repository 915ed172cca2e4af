namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's iterated greedy, with a chain on each thread. An iteration takes a few jobs out, puts them back, and descends to a local optimum.</summary>
[ExportSolver("iterated-greedy", "Takes a few jobs out, puts each back at its best position, and improves the result; over and over.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness], Rules = Kept.Rules, Uses = [PluginRole.Solver])]
[PluginOption("removed", 4, "How many jobs an iteration takes out.", Minimum = 1)]
[PluginOption("temperature", 0.04, "How readily a worse order is kept, as a fraction of the mean operation's cost.", Minimum = 0)]
[PluginOption("memory", 1024, "The most megabytes for the tables of all threads. Past it, fewer threads run.", Minimum = 1)]
[PluginOption(LaneChoice.Option, "512", LaneChoice.OptionHelp, Choices = ["512", "256", "128", "0"])]
internal sealed class IteratedGreedySolver : ISolver
{
    /// <summary>NEH may take this much of the time, so that on a huge shop some is left to mend it.</summary>
    private const double NehShare = 0.7;

    public Solution Solve(SolverContext context)
    {
        var instance = context.Instance;
        if (context.Best is null)
        {
            context.Parts.Solve(new SubSolve("neh") { TimeLimit = context.Budget.Iterations is null ? context.Budget.Remaining * NehShare : null });
        }

        var lanes = LaneChoice.For(PartialOrder.LargestValue(instance, context.Objective), LaneChoice.VectorBitsFor(context));
        var bytes = PartialOrder.BytesFor(instance, context.Objective, lanes);
        var threads = (int)Math.Clamp(((long)context.Options.Get<int>("memory") << 20) / bytes, 1, Crew.MostFor(context.Budget));
        var iterations = Searcher.RunAll(context, threads, searcher => Search(context, searcher, PartialOrder.For(instance, context.Objective, lanes)));
        return new Solution(context.Best!) { Details = { ["iterations"] = iterations.Sum(), ["vectorBits"] = lanes.VectorBits, ["laneBits"] = lanes.LaneBits } };
    }

    private static long Search(SolverContext context, Searcher searcher, PartialOrder order)
    {
        var (instance, random, cancellation) = (context.Instance, searcher.Random, context.CancellationToken);
        var (current, cost, iterations) = (searcher.Best.Jobs.ToArray(), long.MaxValue, 0L);
        var (removed, known) = (new int[Math.Min(context.Options.Get<int>("removed"), instance.JobCount)], default(Searcher.Order));
        var mustStop = () => searcher.MustStop;

        // Delaying an operation delays half the weight on average.
        var temperature = context.Options.Get<double>("temperature") * instance.TotalTime / instance.JobCount / instance.MachineCount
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
            var trial = order.Descend(iterations++ == 0 ? cost : order.Shake(removed, random, cancellation), random, mustStop, cancellation);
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
