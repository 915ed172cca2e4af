using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>
/// Asks an objective for the costs of many orders, twice each, and holds its bound to the cheapest of them. The host
/// checks on the way that no cost is negative, and that none falls if the plugin says so.
/// </summary>
/// <remarks>Each shop has due dates. Override <see cref="PluginConformance.Adapt"/> to give it attributes.</remarks>
/// <param name="plugin">The plugin's class.</param>
public abstract class ObjectiveConformance(Type plugin) : PluginConformance(plugin, PluginRole.Objective)
{
    private const int MostJobsForEveryOrder = 7;

    private protected override async Task<string> CallPluginAsync(ConformanceCase testCase)
    {
        try
        {
            var request = new SolveRequest { Minimize = Plugin.Id };
            return await RunAsSolverAsync(testCase, request, CheckCosts).ConfigureAwait(false);
        }
        catch (InputException refusal) when (refusal.Diagnostic.Descriptor == InputDiagnostics.PastLimit)
        {
            // Some of the awkward shops have such large times that a square of one does not fit. Saying so is right.
            return refusal.Message;
        }
    }

    private static string CheckCosts(SolverContext context, ConformanceCase testCase)
    {
        var triesEveryOrder = testCase.ChecksClaims && context.Instance.JobCount <= MostJobsForEveryOrder;
        var orders = triesEveryOrder
            ? EveryOrder([.. Enumerable.Range(0, context.Instance.JobCount)])
            : RandomOrders(context);

        var evaluator = new Evaluator(context.Instance, context.Objective);
        var answers = new HashCode();
        int[] previous = [];
        long previousCost = 0;
        foreach (var order in orders)
        {
            var cost = evaluator.Evaluate(order);
            var previousCostAgain = evaluator.Evaluate(previous);
            ConformanceException.Require(
                previousCostAgain == previousCost,
                Invariant($"One order cost {previousCost}, and later {previousCostAgain}. Keep no state in CostWith.")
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

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : ObjectiveConformance&lt;MyObjective&gt;;</c></example>
public abstract class ObjectiveConformance<TPlugin>() : ObjectiveConformance(typeof(TPlugin))
    where TPlugin : class, IObjective;
