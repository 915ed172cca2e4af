namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's iterated greedy, with a search of its own on each thread.</summary>
/// <remarks>
/// An iteration takes a few jobs out of the current order, puts each back at its best position, and descends to a local
/// optimum. The result becomes the current order if it is no worse, and otherwise with a probability that falls as the
/// loss grows.
/// </remarks>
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
[SharedOptions(SearchOptions.Group, typeof(SearchOptions))]
internal sealed class IteratedGreedySolver : ISolver
{
    /// <summary>The number of jobs that Ruiz and Stützle take out.</summary>
    private const int UsuallyRemoved = 4;

    /// <summary>The local optima of tardiness lie farther apart.</summary>
    private const int RemovedForTardiness = 8;

    public Solution Solve(SolverContext context)
    {
        var kernel = PartialOrderFactory.FastestKernel(context.Instance, context.Objective);
        return LocalSearchRunner.Run(context, kernel, (thread, order) => Search(context, thread, order));
    }

    /// <summary>Does one thread's search, and returns its iterations.</summary>
    private static long Search(SolverContext context, SearchThread thread, PartialOrder trial)
    {
        var random = thread.Random;
        var cancellation = context.CancellationToken;
        var mustStop = () => thread.MustStop;
        var removedJobs = new int[CountToRemove(context)];
        var temperature = TemperatureFor(context);

        var best = thread.Best;
        var current = best.Jobs.ToArray();
        var currentCost = best.Cost;
        long iterations = 0;
        while (thread.TrySpend(1))
        {
            // The search goes on from each new best order, whichever thread found it.
            if (!ReferenceEquals(thread.Best, best))
            {
                best = thread.Best;
                best.Jobs.CopyTo(current, 0);
                currentCost = best.Cost;
            }

            // The first iteration only descends, because on a large shop it may be the only one.
            trial.Reset(current);
            var startCost = iterations == 0 ? currentCost : trial.Perturb(removedJobs, random, cancellation);
            var trialCost = trial.Descend(startCost, random, mustStop, cancellation);
            iterations++;

            if (Metropolis.Accepts(trialCost, currentCost, temperature, random))
            {
                trial.Jobs.CopyTo(current);
                currentCost = trialCost;
            }

            if (currentCost < best.Cost)
            {
                thread.Offer(current, currentCost);
            }
        }

        return iterations;
    }

    private static int CountToRemove(SolverContext context)
    {
        var count = context.Options.Get<int>("removed");
        if (count == 0)
        {
            count = context.Objective == Objective.WeightedTardiness ? RemovedForTardiness : UsuallyRemoved;
        }

        return Math.Min(count, context.Instance.JobCount);
    }

    private static double TemperatureFor(SolverContext context)
    {
        var instance = context.Instance;

        // Under a weighted sum, a delay to one operation delays half of all the weight on average.
        var costOfTick = context.Objective == Objective.Makespan ? 1 : instance.TotalWeight / 2.0;
        return context.Options.Get<double>("temperature") * TemperatureScale.MeanOperationTicks(instance) * costOfTick;
    }
}
