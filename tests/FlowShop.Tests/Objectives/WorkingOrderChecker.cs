using FlowShop.Moves;

namespace FlowShop.Tests;

/// <summary>Builds an order job by job and then descends, and holds each cost to the evaluator's.</summary>
[ExportSolver(
    "checker",
    "",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    AnyGoal = true,
    Rules = ShopRules.All
)]
internal sealed class WorkingOrderChecker : ISolver
{
    public static FlowShopEngine Engine { get; } =
        TestObjectives.BuildEngine(builder => TestConstraints.AddTo(builder).AddPlugin<WorkingOrderChecker>());

    public Solution Solve(SolverContext context)
    {
        var order = new WorkingOrder(context);
        while (!order.Missing.IsEmpty)
        {
            var job = order.Missing[context.Random.Next(order.Missing.Length)];
            long[] costs = [.. Neighbourhoods.Insertions([.. order.Jobs], job).Select(jobs => context.Evaluate(jobs))];
            Require(order.InsertionCosts(job).SequenceEqual(costs), "InsertionCosts");

            var tried = PositionsTried(order, job);
            var best = tried.MinBy(position => costs[position]);
            Require(order.BestPosition(job) == new Placement(best, costs[best]), "BestPosition");

            // Mostly the order stays allowed, so that there is an allowed cost to prune with.
            order.Insert(context.Random.Next(4) > 0 ? best : context.Random.Next(order.Count + 1), job);
            Require(order.Cost == context.Evaluate(order.Jobs), "Cost");
        }

        var swaps = Neighbourhoods.Swaps([.. order.Jobs], position: 1).Select(jobs => context.Evaluate(jobs));
        Require(order.SwapCosts(position: 1).SequenceEqual([.. swaps]), "SwapCosts");
        order.Descend(context.Random);
        Require(order.Cost == context.Evaluate(order.Jobs), "Descend");
        return new Solution(order.Jobs);
    }

    /// <summary>
    /// Those that put the job on the right side of each that it is tied to through missing jobs, if any do.
    /// </summary>
    private static List<int> PositionsTried(WorkingOrder order, int job)
    {
        var shop = order.Instance;
        int[] jobs = [.. order.Jobs];
        int[] missing = [.. order.Missing];

        bool IsBefore(int first, int second) =>
            first != second
            && (first == shop.FirstJob || second == shop.LastJob || shop.PredecessorsOf(second).Contains(first));

        HashSet<int> TiedBy(Func<int, int, bool> isLinked)
        {
            HashSet<int> tied = [job];
            for (var round = 0; round < shop.JobCount; round++)
            {
                var through = tied.Intersect(missing).ToList();
                tied.UnionWith(
                    Enumerable.Range(0, shop.JobCount).Where(other => through.Exists(known => isLinked(known, other)))
                );
            }

            return tied;
        }

        var earlier = TiedBy((known, other) => IsBefore(other, known));
        var later = TiedBy(IsBefore);
        var all = Enumerable.Range(0, jobs.Length + 1).ToList();
        var fitting = all.FindAll(position => !earlier.Overlaps(jobs[position..]) && !later.Overlaps(jobs[..position]));
        return fitting.Count > 0 ? fitting : all;
    }

    private static void Require(bool isRight, string member)
    {
        if (!isRight)
        {
            throw new InvalidOperationException($"{member} differs from the evaluator");
        }
    }
}
