namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's iterated greedy, with a search of its own on each thread.</summary>
/// <remarks>
/// An iteration takes a few jobs out of the current order, puts each back at its best position, and improves the
/// result, which may then become the current order. The request's pieces decide which jobs go out, how an order is
/// improved and when it is accepted.
/// </remarks>
[ExportSolver(
    "iterated-greedy",
    "Takes a few jobs out, puts each back at its best position, and improves the result; over and over.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    AnyGoal = true,
    Rules = ShopRules.All,
    Uses = [PluginRole.Solver, PluginRole.Destruction, PluginRole.LocalSearch, PluginRole.Acceptance]
)]
[PluginOption("removed", 0, "How many jobs an iteration takes out; 0 picks by the objective.", Minimum = 0)]
[PluginOption(
    "temperature",
    UsualTemperature,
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

    private const double UsualTemperature = 0.04;

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [SearchDiagnostics.IgnoredByPiece];

    public Solution Solve(SolverContext context) => LocalSearchRunner.Run(context, thread => Search(context, thread));

    /// <summary>Does one thread's search, and returns its iterations.</summary>
    private static long Search(SolverContext context, SearchThread thread)
    {
        var pieces = thread.Pieces;
        var countToRemove = CountToRemove(context);
        var temperature = new GreedyTemperature(context, context.Options.Get<double>("temperature"));

        var current = new WorkingOrder(context);
        var trial = current.Clone();
        var bestCostSeen = long.MaxValue;
        long iterations = 0;
        while (thread.TrySpend())
        {
            // The search starts from the best order, and goes on from any better one that another thread finds.
            var best = thread.Best;
            if (best.Cost < bestCostSeen)
            {
                current.Reset(best.Jobs);
                trial.CopyFrom(current);
                bestCostSeen = best.Cost;
            }

            // The first iteration only improves, because on a large shop it may be the only one.
            if (iterations > 0)
            {
                pieces.Destroy(trial, countToRemove);
                trial.InsertMissing();
            }

            pieces.Improve(trial);
            iterations++;

            var isAccepted = pieces.Accepts(trial.Cost, current.Cost, temperature.For(current));
            thread.Offer(trial);
            bestCostSeen = Math.Min(bestCostSeen, trial.Cost);

            // Either way, the next iteration finds the two orders equal.
            if (isAccepted)
            {
                current.CopyFrom(trial);
            }
            else
            {
                trial.CopyFrom(current);
            }
        }

        WarnOfIgnoredOptions(context, pieces);
        return iterations;
    }

    /// <summary>A comparison of two values of such an option would find them equal, for the wrong reason.</summary>
    private static void WarnOfIgnoredOptions(SolverContext context, SearchPieces pieces)
    {
        if (pieces.IgnoresCount && context.Options.Get<int>("removed") != 0)
        {
            const string Message =
                "The option 'iterated-greedy.removed' changed nothing, because the destruction ignored it. "
                + "Choose another destruction. If it is 'random-job', set 'random-job.turn-blocks' to false.";
            context.ReportDiagnostic(SearchDiagnostics.IgnoredByPiece, Message);
        }

        if (pieces.IgnoresTemperature && context.Options.Get<double>("temperature") != UsualTemperature)
        {
            const string Message =
                "The option 'iterated-greedy.temperature' changed nothing, because the acceptance ignored it. "
                + "Remove it, or choose another acceptance.";
            context.ReportDiagnostic(SearchDiagnostics.IgnoredByPiece, Message);
        }
    }

    private static int CountToRemove(SolverContext context)
    {
        var chosen = context.Options.Get<int>("removed");
        if (chosen > 0)
        {
            return chosen;
        }

        return Objectives.MindsDueDates(context.Instance, context.Objective) ? RemovedForTardiness : UsuallyRemoved;
    }
}
