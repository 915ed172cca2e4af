namespace FlowShop.Plugins.Approximation;

/// <summary>The paper's estimator.</summary>
[ExportEstimator("lis", "Lemma 3.1: the expected number of increasing subsequences of length t. Guarantees 3·√r.")]
[PluginOption(
    "t",
    0,
    "The length of subsequence to count; 0 for the paper's ⌈3·√r⌉. Another length has its own guarantee.",
    Minimum = 0,
    Maximum = LisEstimate.LongestLength
)]
internal sealed class LisEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context) =>
        new LisEstimate(
            context.Decomposition,
            context.Instance.JobCount,
            context.Options.Get<int>("t") is > 0 and var length ? length : null,
            context.CancellationToken
        );
}
