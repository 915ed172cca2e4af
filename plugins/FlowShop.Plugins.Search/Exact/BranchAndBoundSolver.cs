namespace FlowShop.Plugins.Search;

/// <summary>Proves an order optimal by depth-first branch and bound. One iteration is a thousand nodes.</summary>
/// <remarks>
/// The better the best known order, the more of the tree is pruned. So the search goes in stages of growing length, and
/// between them the heuristics try to improve that order. A caller that brings an order has heuristics of its own, and
/// gets a single stage.
/// </remarks>
[ExportSolver(
    "branch-and-bound",
    "Proves an order optimal, depth first. Stopped early, it gives the bound that it has reached.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion],
    Uses = [PluginRole.Solver]
)]
[SharedOptions(SearchOptions.Group, typeof(SearchOptions))]
internal sealed class BranchAndBoundSolver : ISolver
{
    private const int NodesPerIteration = 1000;

    /// <summary>The first stage ends after this many nodes.</summary>
    private const long FirstStageNodes = 20_000;

    /// <summary>Each stage ends at this many times the nodes at which the one before it ended.</summary>
    private const int StageGrowth = 4;

    /// <summary>More nodes than any search will visit, but few enough that a stage's growth cannot overflow.</summary>
    private const long UnlimitedNodes = long.MaxValue / 8;

    /// <summary>The tables of a larger brancher could not be indexed with 32 bits.</summary>
    private const long MostBrancherBytes = int.MaxValue * 4L;

    /// <summary>The starting order comes from a few narrow passes of the beam, within this share of the time.</summary>
    private const double FirstOrderTimeShare = 0.5;
    private const int FirstOrderIterations = 15;

    /// <summary>Between two stages, each heuristic gets at most this share of the time left.</summary>
    private const double HeuristicTimeShare = 0.1;

    /// <summary>One iteration of a heuristic takes about as long as this many nodes.</summary>
    private const int NodesPerHeuristicIteration = 1000;

    private static readonly string[] Heuristics = ["beam", "iterated-greedy"];

    public Solution Solve(SolverContext context)
    {
        var usesHeuristics = context.Best is null;
        if (usesHeuristics)
        {
            FindFirstOrder(context);
        }

        var memory = SearchOptions.MemoryBytes(context);
        if (Brancher.BytesFor(context.Instance) > Math.Min(memory, MostBrancherBytes))
        {
            return WithoutSearch(context);
        }

        var largestValue = Brancher.LargestValue(context.Instance, context.Best!.Cost(context.Objective));
        var lanes = LaneChoice.For(largestValue, SearchOptions.VectorBits(context));
        var search = new ParallelTreeSearch(context, lanes, memory);
        SearchInStages(context, search, usesHeuristics);

        return new Solution(context.Best!)
        {
            Details =
            {
                ["nodes"] = search.Nodes,
                ["explored"] = search.ExploredShare,
                ["outOfMemory"] = search.IsOutOfMemory,
                ["vectorBits"] = lanes.VectorBits,
                ["laneBits"] = lanes.LaneBits,
            },
        };
    }

    private static void FindFirstOrder(SolverContext context)
    {
        var narrowBeam = new SubSolve("beam")
        {
            Iterations = FirstOrderIterations,
            Threads = 1,
            SearchTime = TimeShare.Of(context.Budget, FirstOrderTimeShare),
        };
        context.Parts.Solve(narrowBeam);
    }

    /// <summary>The answer when not even one thread's tables fit in the memory.</summary>
    private static Solution WithoutSearch(SolverContext context) =>
        new(context.Best!)
        {
            Details =
            {
                ["nodes"] = 0L,
                ["explored"] = 0.0,
                ["outOfMemory"] = true,
            },
        };

    private static void SearchInStages(SolverContext context, ParallelTreeSearch search, bool usesHeuristics)
    {
        var nodeLimit = NodeLimitOf(context.Budget);
        var stageEnd = usesHeuristics ? FirstStageNodes : nodeLimit;
        while (true)
        {
            search.Run(Math.Min(stageEnd, nodeLimit));
            context.ReportLowerBound(search.LowerBound);

            var isBudgetSpent = context.Budget.IsTimeUp || stageEnd >= nodeLimit;
            if (search.HasProof || search.IsOutOfMemory || isBudgetSpent)
            {
                return;
            }

            ImproveBestOrder(context, iterations: stageEnd / NodesPerHeuristicIteration);
            stageEnd *= StageGrowth;
        }
    }

    private static long NodeLimitOf(Budget budget)
    {
        if (budget.Iterations is not { } iterations)
        {
            return UnlimitedNodes;
        }

        return Math.Min(iterations, UnlimitedNodes / NodesPerIteration) * NodesPerIteration;
    }

    private static void ImproveBestOrder(SolverContext context, long iterations)
    {
        foreach (var heuristic in Heuristics)
        {
            var searchTime = TimeShare.Of(context.Budget, HeuristicTimeShare);
            context.Parts.Solve(new SubSolve(heuristic) { Iterations = iterations, SearchTime = searchTime });
        }
    }
}
