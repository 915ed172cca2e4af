using FlowShop;

namespace PlanningHost;

/// <summary>A plugin in the program's own assembly, which gets the program's services.</summary>
[ExportSolver(
    "rush-first",
    "The order book's rush jobs first, then the others; each lot ordered by NEH.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion],
    Uses = [PluginRole.Solver]
)]
internal sealed class RushFirstSolver(OrderBook orders) : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var (shop, order) = (context.Instance, new List<int>());
        foreach (
            var lot in Enumerable
                .Range(0, shop.JobCount)
                .GroupBy(job => orders.IsRush(shop.JobNames[job]))
                .OrderByDescending(lot => lot.Key)
        )
        {
            int[] jobs = [.. lot];
            order.AddRange(
                context
                    .Parts.Solve(new SubSolve("neh") { Instance = shop.Subset(jobs) })
                    .Sequence.Select(place => jobs[place])
            );
        }

        return new Solution([.. order]);
    }
}
