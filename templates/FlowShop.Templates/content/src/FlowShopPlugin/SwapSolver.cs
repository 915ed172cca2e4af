using FlowShop;

namespace FlowShopPlugin;

/// <summary>A solver puts the jobs in an order. This one tries random swaps until its budget is spent.</summary>
/// <remarks>
/// It would work under any shop rule, because the context evaluates every order for it. To be given shops with rules,
/// add <c>Rules = ShopRules.All</c> to the attribute below.
/// </remarks>
[ExportSolver(
    "plugin-id",
    "Swaps jobs at random, and keeps what is no worse.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion]
)]
[PluginOption("swaps", 1, "How many swaps make one trial.", Minimum = 1, Maximum = 100)]
public sealed class SwapSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var swapsPerTrial = context.Options.Get<int>("swaps");
        var order = Enumerable.Range(0, context.Instance.JobCount).ToArray();
        var cost = context.Evaluate(order);

        // Each trial spends one iteration. The loop ends when the iterations or the time run out.
        while (context.Budget.TrySpend())
        {
            var trial = order.ToArray();
            for (var swap = 0; swap < swapsPerTrial; swap++)
            {
                SwapTwoJobs(trial, context.Random);
            }

            var trialCost = context.Evaluate(trial);
            if (trialCost <= cost)
            {
                order = trial;
                cost = trialCost;

                // The host keeps the best order reported, so the user gets it even if the search is stopped.
                context.Report(order);
            }
        }

        return new Solution(order);
    }

    private static void SwapTwoJobs(int[] order, Random random)
    {
        var first = random.Next(order.Length);
        var second = random.Next(order.Length);
        (order[first], order[second]) = (order[second], order[first]);
    }
}
