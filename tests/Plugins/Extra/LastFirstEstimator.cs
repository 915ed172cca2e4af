namespace Extra;

/// <summary>An estimator that leads to the reverse of the listed order, which a test can recognise.</summary>
[ExportEstimator("last-first", "Prefers the job listed last, and promises nothing.")]
public sealed class LastFirstEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context) => new LastFirst();

    private sealed class LastFirst : Estimate
    {
        public override double Score(int job) => -job;

        public override void Place(int job) { }
    }
}
