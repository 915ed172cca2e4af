using FlowShop.Hosting;
using FlowShop.Moves;

namespace FlowShop.Testing;

/// <summary>
/// Asks a destruction for one job, for a few and for all, under every objective and rule. It must change the order.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class DestructionConformance(Type plugin) : PluginConformance(plugin, PluginRole.Destruction)
{
    /// <summary>On fewer jobs, a destruction may have nothing to do.</summary>
    private const int LeastJobsToChange = 5;

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { Destruction = Plugin.Id }, DestroyRepeatedly);

    private static string DestroyRepeatedly(SolverContext context, ConformanceCase testCase)
    {
        int[] counts = [4, 1, testCase.Shop.JobCount];
        var hasChangedAnOrder = false;
        var answers = PieceTrial.Run(context, trial =>
        {
            var order = trial.Order;
            var before = order.Jobs.ToArray();
            trial.Thread.Pieces.Destroy(order, counts[trial.Round % counts.Length]);
            hasChangedAnOrder |= !order.Jobs.SequenceEqual(before);

            trial.RecordOrder();
            order.InsertMissing();
            trial.Thread.Offer(order);
        });

        var mustChange = testCase.ChecksClaims && testCase.Shop.JobCount >= LeastJobsToChange;
        ConformanceException.Require(
            hasChangedAnOrder || !mustChange,
            "It never took out a job or moved one, so a search would stand still. Call RemoveAt on the context's Order."
        );
        return answers;
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : DestructionConformance&lt;MyDestruction&gt;;</c></example>
public abstract class DestructionConformance<TPlugin>() : DestructionConformance(typeof(TPlugin))
    where TPlugin : class, IDestruction;
