using FlowShop;

namespace FlowShopPlugin;

// It knows no shop rule and needs none, since the context evaluates every order. To take them all, add Rules = ShopRules.All.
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
        int[] order = [.. Enumerable.Range(0, context.Instance.JobCount)];
        var (cost, swaps) = (context.Evaluate(order), context.Options.Get<int>("swaps"));
        while (context.Budget.TrySpend())
        {
            var trial = order.ToArray();
            for (var swap = 0; swap < swaps; swap++)
            {
                var (a, b) = (context.Random.Next(trial.Length), context.Random.Next(trial.Length));
                (trial[a], trial[b]) = (trial[b], trial[a]);
            }

            if (context.Evaluate(trial) is var trialCost && trialCost <= cost)
            {
                (order, cost) = (trial, trialCost);
                context.Report(order);
            }
        }

        return new Solution(order);
    }
}
