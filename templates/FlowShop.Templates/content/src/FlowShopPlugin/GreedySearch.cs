using FlowShop;
using FlowShop.Moves;

namespace FlowShopPlugin;

/// <summary>A metaheuristic is a solver that searches until its budget is spent. This one is iterated greedy.</summary>
/// <remarks>A working order knows the objective and the shop's rules, so nothing here needs to.</remarks>
[ExportSolver(
    "plugin-id",
    "Takes jobs out and puts them back, and goes on from any order that is not much worse.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    AnyGoal = true,
    Rules = ShopRules.All,
    Uses = [PluginRole.Solver]
)]
[PluginOption("removed", 4, "How many jobs an iteration takes out.", Minimum = 1)]
[PluginOption("tolerance", 0.08, "The largest loss to accept, as a share of the cost for each job.", Minimum = 0)]
public sealed class GreedySearch : ISolver
{
    public Solution Solve(SolverContext context)
    {
        // There is a best order already if the user, or a solver that calls this one, gave one to start from.
        if (context.Best is null)
        {
            context.Parts.Solve(new SubSolve("neh"));
        }

        SearchThread.RunAll(context, thread => Search(context, thread));
        return new Solution(context.Best!);
    }

    private static void Search(SolverContext context, SearchThread thread)
    {
        var jobCount = context.Instance.JobCount;
        var removed = Math.Min(context.Options.Get<int>("removed"), jobCount);
        var tolerance = context.Options.Get<double>("tolerance");

        var current = new WorkingOrder(context);
        current.Reset(thread.Best.Jobs);
        var trial = current.Clone();

        // Each round spends one iteration. The loop ends when the iterations or the time run out.
        while (thread.TrySpend())
        {
            trial.CopyFrom(current);
            for (var count = 0; count < removed; count++)
            {
                trial.RemoveAt(thread.Random.Next(trial.Count));
            }

            trial.InsertMissing();
            trial.Descend(thread.Random);
            thread.Offer(trial);

            var allowedLoss = thread.Random.NextDouble() * tolerance * current.Cost / jobCount;
            if (trial.Cost - current.Cost <= allowedLoss)
            {
                current.CopyFrom(trial);
            }
        }
    }
}
