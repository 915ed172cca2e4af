namespace FlowShop.Plugins.Approximation;

/// <summary>
/// An estimator with a better guarantee than the paper's. <see cref="LisMomentEstimate"/> does the work.
/// </summary>
[ExportEstimator("lis-moment", "An exponential moment of all increasing subsequences. Guarantees 2.49·√r.")]
internal sealed class LisMomentEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context) =>
        new LisMomentEstimate(context.Decomposition, context.Instance.JobCount, context.CancellationToken);
}
