using FlowShop.Hosting;
using FlowShop.Moves;

namespace FlowShop.Testing;

/// <summary>
/// Shows an acceptance the costs of random moves, at a temperature of zero and above. It must accept some of the
/// orders that are better than any before.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class AcceptanceConformance(Type plugin) : PluginConformance(plugin, PluginRole.Acceptance)
{
    /// <summary>A rule may refuse a few such orders by chance.</summary>
    private const int LeastRecordsToAcceptOne = 3;

    private protected override IEnumerable<Instance> ShopsForClaims => [.. TestShops.Small, Instances.Taillard(11)];

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { Acceptance = Plugin.Id }, AskRepeatedly);

    private static string AskRepeatedly(SolverContext context, ConformanceCase testCase)
    {
        var shop = testCase.Shop;
        var meanOperationTicks = (double)shop.TotalTime / shop.JobCount / shop.MachineCount;
        var candidate = new WorkingOrder(context);
        var records = 0;
        var acceptedRecords = 0;
        var answers = PieceTrial.Run(context, trial =>
        {
            var thread = trial.Thread;
            candidate.CopyFrom(trial.Order);
            MakeRandomMove(candidate, thread.Random);

            var temperature = trial.Round % 2 * meanOperationTicks;
            var isAccepted = thread.Pieces.Accepts(candidate.Cost, trial.Order.Cost, temperature);
            trial.Record(isAccepted);
            if (candidate.Cost < thread.Best.Cost)
            {
                records++;
                acceptedRecords += isAccepted ? 1 : 0;
            }

            if (isAccepted)
            {
                trial.Order.CopyFrom(candidate);
            }

            thread.Offer(candidate);
        });

        var mustAcceptOne = testCase.ChecksClaims && records >= LeastRecordsToAcceptOne;
        ConformanceException.Require(
            acceptedRecords > 0 || !mustAcceptOne,
            $"It refused each of {records} orders that were the best so far. A lower CandidateCost is better."
        );
        return answers;
    }

    /// <summary>Half of the moves are likely to gain, and half to lose.</summary>
    private static void MakeRandomMove(WorkingOrder order, Random random)
    {
        var position = random.Next(order.Count);
        if (random.Next(2) == 0)
        {
            order.MoveToBest(position);
        }
        else
        {
            order.Swap(position, random.Next(order.Count));
        }
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : AcceptanceConformance&lt;MyAcceptance&gt;;</c></example>
public abstract class AcceptanceConformance<TPlugin>() : AcceptanceConformance(typeof(TPlugin))
    where TPlugin : class, IAcceptance;
