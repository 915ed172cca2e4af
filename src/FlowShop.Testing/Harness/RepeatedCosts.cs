using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>Asks a goal for the costs of many orders, twice each, with another order in between.</summary>
internal static class RepeatedCosts
{
    private const int MostJobsForEveryOrder = 7;

    /// <summary>Returns a digest of the costs, so that the answers of two calls can be compared.</summary>
    /// <param name="context">The context of a solver whose goal has the plugin in it.</param>
    /// <param name="testCase">The case.</param>
    /// <param name="member">The plugin's member that gives the costs.</param>
    public static string Check(SolverContext context, ConformanceCase testCase, string member)
    {
        var triesEveryOrder = testCase.ChecksClaims && context.Instance.JobCount <= MostJobsForEveryOrder;
        var orders = triesEveryOrder
            ? EveryOrder([.. Enumerable.Range(0, context.Instance.JobCount)])
            : RandomOrders(context);

        var evaluator = new Evaluator(context.Instance, context.Objective);
        var answers = new HashCode();
        int[] previous = [];
        var previousCost = evaluator.Cost;
        foreach (var order in orders)
        {
            var cost = evaluator.Evaluate(order);

            // A search asks about orders that lack jobs too.
            evaluator.Evaluate(order.AsSpan(order.Length / 2));

            var previousCostAgain = evaluator.Evaluate(previous);
            var isAllowed = Math.Max(previousCost, previousCostAgain) < Goal.ForbiddenCost;
            var change = isAllowed
                ? Invariant($"cost {previousCost}, and later {previousCostAgain}")
                : "got two different answers";
            ConformanceException.Require(
                previousCostAgain == previousCost,
                $"One order {change}. Keep no state in {member}."
            );

            // The host then tests the plugin's bound against the cheapest.
            context.Report(order);
            answers.Add(cost);
            previous = order;
            previousCost = cost;
        }

        return $"{answers.ToHashCode()}";
    }

    private static IEnumerable<int[]> RandomOrders(SolverContext context)
    {
        while (context.Budget.TrySpend())
        {
            int[] order = [.. Enumerable.Range(0, context.Instance.JobCount)];
            context.Random.Shuffle(order);
            yield return order;
        }
    }

    private static IEnumerable<int[]> EveryOrder(int[] jobs)
    {
        if (jobs.Length <= 1)
        {
            return [jobs];
        }

        return from first in jobs
            from rest in EveryOrder([.. jobs.Except([first])])
            select (int[])[first, .. rest];
    }
}
