namespace FlowShop.Plugins.Approximation;

/// <summary>
/// The paper's estimator, from Section 3.1. LIS stands for longest increasing subsequence.
/// <see cref="LisEstimate"/> does the work.
/// </summary>
[ExportEstimator("lis", "Lemma 3.1: the expected number of increasing subsequences of length t. Guarantees 3·√r.")]
[PluginOption(
    "t",
    0,
    "The length of subsequence to count; 0 for the paper's ⌈3·√r⌉. Another length has its own guarantee.",
    Minimum = 0,
    Maximum = LisEstimate.MaxLength
)]
internal sealed class LisEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context)
    {
        var option = context.Options.Get<int>("t");
        int? length = option > 0 ? option : null;
        return new LisEstimate(context.Decomposition, context.Instance.JobCount, length, context.CancellationToken);
    }
}
