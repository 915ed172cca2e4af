using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>
/// Builds an order by always placing the job that an estimator scores lowest. The makespan must be within the
/// estimator's guarantee, whichever way ties are broken.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class EstimatorConformance(Type plugin) : PluginConformance(plugin, PluginRole.Estimator)
{
    // On the last two shops, the listed order is far outside the paper's guarantee.
    private protected override IEnumerable<Instance> ShopsForClaims =>
        [.. TestShops.Small, Instances.Tight(150), Instances.Potts(150)];

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { Estimator = Plugin.Id }, FollowScoresBothWays);

    private static string FollowScoresBothWays(SolverContext context, ConformanceCase testCase)
    {
        var jobs = Enumerable.Range(0, testCase.Shop.JobCount);
        var decomposition = context.Parts.Decompose();

        var tiesToFirstJob = FollowScores(context, testCase, decomposition, jobs);
        var tiesToLastJob = FollowScores(context, testCase, decomposition, jobs.Reverse());
        return $"{tiesToFirstJob} {tiesToLastJob}";
    }

    /// <summary>Of jobs with the same score, the one that is first in <paramref name="jobs"/> is placed.</summary>
    private static string FollowScores(
        SolverContext context,
        ConformanceCase testCase,
        Decomposition decomposition,
        IEnumerable<int> jobs
    )
    {
        var estimate = context.Parts.StartEstimate(decomposition);
        var unplaced = jobs.ToList();
        var order = new List<int>();
        while (unplaced.Count > 0)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var job = unplaced.MinBy(estimate.Score);
            estimate.Place(job);
            order.Add(job);
            unplaced.Remove(job);
        }

        if (testCase.ChecksClaims && estimate.Guarantee is { Kind: GuaranteeKind.WorstCase } guarantee)
        {
            var makespan = context.Evaluate([.. order]);
            var promised = guarantee.Ratio * (guarantee.Baseline ?? testCase.Shop.TrivialBound);
            ConformanceException.Require(
                makespan <= promised,
                Invariant($"It guarantees a makespan of {promised:0.##}, but its scores lead to {makespan}.")
            );
        }

        return string.Join(',', order);
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : EstimatorConformance&lt;MyEstimator&gt;;</c></example>
public abstract class EstimatorConformance<TPlugin>() : EstimatorConformance(typeof(TPlugin))
    where TPlugin : class, IEstimator;
