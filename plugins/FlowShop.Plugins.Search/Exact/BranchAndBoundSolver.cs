namespace FlowShop.Plugins.Search;

/// <summary>Depth-first branch and bound. An iteration is a thousand nodes.</summary>
[ExportSolver(
    "branch-and-bound",
    "Proves an order optimal, depth first. Stopped early, it gives the bound that it has reached.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion],
    Uses = [PluginRole.Solver]
)]
[PluginOption("memory", 1024, "The most megabytes for all threads. It stops where it would need more.", Minimum = 1)]
[PluginOption(LaneChoice.Option, "512", LaneChoice.OptionHelp, Choices = ["512", "256", "128", "0"])]
internal sealed class BranchAndBoundSolver : ISolver
{
    /// <summary>The nodes after which it first seeks a better order to prune with, and then after four times as many, and so on.</summary>
    private const long FirstStage = 20_000;

    /// <summary>A node takes about this share of the time of one of the heuristics' iterations.</summary>
    private const int NodesPerHeuristicIteration = 1000;

    private static readonly string[] Heuristics = ["beam", "iterated-greedy"];

    public Solution Solve(SolverContext context)
    {
        // A caller that brings an order has heuristics of its own.
        var (budget, isAlone) = (context.Budget, context.Best is null);
        TimeSpan? Slice(double share) => budget.Iterations is null ? budget.Remaining * share : null;
        if (isAlone)
        {
            context.Parts.Solve(
                new SubSolve("beam")
                {
                    Iterations = 15,
                    Threads = 1,
                    SearchTime = Slice(0.5),
                }
            );
        }

        var memory = (long)context.Options.Get<int>("memory") << 20;
        if (Tree.BytesFor(context.Instance) > Math.Min(memory, int.MaxValue * 4L))
        {
            return new Solution(context.Best!)
            {
                Details =
                {
                    ["nodes"] = 0L,
                    ["explored"] = 0.0,
                    ["outOfMemory"] = true,
                },
            };
        }

        var lanes = LaneChoice.For(
            Tree.LargestValue(context.Instance, context.Best!.Cost(context.Objective)),
            LaneChoice.VectorBitsFor(context)
        );
        var search = new Expedition(context, lanes, memory);
        var quota = budget.Iterations is { } iterations
            ? Math.Min(iterations, long.MaxValue / 8 / Expedition.NodesPerIteration) * Expedition.NodesPerIteration
            : long.MaxValue / 8;
        for (var stage = isAlone ? FirstStage : quota; ; stage *= 4)
        {
            search.Run(Math.Min(stage, quota));
            context.ReportLowerBound(search.LowerBound);
            if (search.IsDone || search.IsFull || budget.IsTimeUp || stage >= quota)
            {
                break;
            }

            foreach (var heuristic in Heuristics)
            {
                context.Parts.Solve(
                    new SubSolve(heuristic) { Iterations = stage / NodesPerHeuristicIteration, SearchTime = Slice(0.1) }
                );
            }
        }

        return new Solution(context.Best!)
        {
            Details =
            {
                ["nodes"] = search.Nodes,
                ["explored"] = search.Explored,
                ["outOfMemory"] = search.IsFull,
                ["vectorBits"] = lanes.VectorBits,
                ["laneBits"] = lanes.LaneBits,
            },
        };
    }
}
