namespace FlowShop.Testing;

/// <summary>Follows an estimator's scores to the end, and holds the makespan to its guarantee whichever way ties are broken.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class EstimatorConformance(Type plugin) : PluginConformance(plugin, PluginRole.Estimator)
{
    // On the last two, the listed order is far outside the paper's guarantee.
    private protected override IEnumerable<Instance> ClaimShops =>
        [.. TestShops.Small, Instances.Tight(150), Instances.Potts(150)];

    private protected override Task<string> ExerciseAsync(Trial trial) =>
        ProbeAsync(trial, new() { Estimator = Id }, context =>
        {
            var jobs = Enumerable.Range(0, trial.Shop.JobCount);
            var decomposition = context.Parts.Decompose();
            return $"{Follow([.. jobs])} {Follow([.. jobs.Reverse()])}";

            string Follow(List<int> unplaced)
            {
                var (estimate, order) = (context.Parts.StartEstimate(decomposition), new List<int>());
                while (unplaced.Count > 0)
                {
                    context.CancellationToken.ThrowIfCancellationRequested();
                    order.Add(unplaced.MinBy(estimate.Score));
                    estimate.Place(order[^1]);
                    unplaced.Remove(order[^1]);
                }

                if (trial.ChecksClaims && estimate.Guarantee is { Kind: GuaranteeKind.WorstCase } guarantee)
                {
                    var (makespan, promised) = (
                        context.Evaluate([.. order]),
                        guarantee.Ratio * (guarantee.Baseline ?? trial.Shop.TrivialBound)
                    );
                    ConformanceException.Require(
                        makespan <= promised,
                        $"It guarantees a makespan of {promised:0.##}, but its scores lead to {makespan}."
                    );
                }

                return string.Join(',', order);
            }
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : EstimatorConformance&lt;MyEstimator&gt;;</c></summary>
public abstract class EstimatorConformance<TPlugin>() : EstimatorConformance(typeof(TPlugin))
    where TPlugin : class, IEstimator;
