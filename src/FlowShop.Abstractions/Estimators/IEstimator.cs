namespace FlowShop;

/// <summary>
/// A pessimistic estimator, which steers the derandomization (Section 3.1). Mark the class with
/// <see cref="ExportEstimatorAttribute"/>.
/// </summary>
public interface IEstimator : IPlugin
{
    /// <summary>Begins with no job placed.</summary>
    Estimate Start(EstimatorContext context);
}
