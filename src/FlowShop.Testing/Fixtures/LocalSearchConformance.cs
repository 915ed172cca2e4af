using FlowShop.Hosting;
using FlowShop.Moves;

namespace FlowShop.Testing;

/// <summary>
/// Gives a local search whole and partial orders, under every objective and rule. The host checks that each keeps its
/// jobs and gets no worse.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class LocalSearchConformance(Type plugin) : PluginConformance(plugin, PluginRole.LocalSearch)
{
    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { LocalSearch = Plugin.Id }, ImproveRepeatedly);

    private static string ImproveRepeatedly(SolverContext context, ConformanceCase testCase) =>
        PieceTrial.Run(context, trial =>
        {
            var order = trial.Order;
            var random = trial.Thread.Random;
            order.Swap(random.Next(order.Count), random.Next(order.Count));

            var isPartial = trial.Round % 3 == 2;
            if (isPartial)
            {
                order.RemoveAt(random.Next(order.Count));
            }

            trial.Thread.Pieces.Improve(order);
            trial.RecordOrder();
            order.InsertMissing();
            trial.Thread.Offer(order);
        });
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : LocalSearchConformance&lt;MyLocalSearch&gt;;</c></example>
public abstract class LocalSearchConformance<TPlugin>() : LocalSearchConformance(typeof(TPlugin))
    where TPlugin : class, ILocalSearch;
