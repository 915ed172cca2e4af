using System.Reflection;
using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>
/// Asks an objective for the costs of many orders, twice each, and holds its bound to the cheapest of them. The host
/// checks on the way that no cost is negative, and that none falls if the plugin says so.
/// </summary>
/// <remarks>Each shop has due dates. Override <see cref="PluginConformance.Adapt"/> to give it attributes.</remarks>
/// <param name="plugin">The plugin's class.</param>
public abstract class ObjectiveConformance(Type plugin) : PluginConformance(plugin, PluginRole.Objective)
{
    private const int OrdersForLaterEnds = 50;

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

    /// <summary>Each job gets many ends, from random orders. No later one may cost it less.</summary>
    private static void CheckLaterEndsCostNoLess(SolverContext context)
    {
        var shop = context.Instance;
        var evaluator = new Evaluator(shop, context.Objective);
        int[] order = [.. Enumerable.Range(0, shop.JobCount)];
        var samples = new List<(int Job, long EndTick, long AddedCost)>();
        for (var count = 0; count < OrdersForLaterEnds; count++)
        {
            context.Random.Shuffle(order);
            evaluator.Reset();
            foreach (var job in order)
            {
                var costBefore = evaluator.Cost;
                var end = evaluator.Append(job);
                samples.Add((job, end, evaluator.Cost - costBefore));
            }
        }

        samples.Sort();
        foreach (var (earlier, later) in samples.Zip(samples.Skip(1)))
        {
            ConformanceException.Require(
                earlier.Job != later.Job || earlier.AddedCost <= later.AddedCost,
                $"It declares IsRegularSum, but job '{shop.JobNames[later.Job]}' costs less for a later end."
            );
        }
    }

    private string CheckCosts(SolverContext context, ConformanceCase testCase)
    {
        var isRegularSum = Plugin.Type.GetCustomAttribute<ExportObjectiveAttribute>()!.IsRegularSum;
        if (isRegularSum && testCase.ChecksClaims)
        {
            CheckLaterEndsCostNoLess(context);
        }

        return RepeatedCosts.Check(context, testCase, nameof(IObjective.CostWith));
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : ObjectiveConformance&lt;MyObjective&gt;;</c></example>
public abstract class ObjectiveConformance<TPlugin>() : ObjectiveConformance(typeof(TPlugin))
    where TPlugin : class, IObjective;
