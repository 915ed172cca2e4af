namespace Faulty;

/// <summary>Gives each kind of wrong estimate, which the host must catch.</summary>
[ExportEstimator("faulty-scores", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context)
    {
        var fault = context.Options.Get<string>("fault");
        return fault == "null" ? null : new FaultyEstimate(fault);
    }

    private sealed class FaultyEstimate(string fault) : Estimate
    {
        public override Guarantee Guarantee => new(1, "wishful thinking");

        public override double Score(int job) =>
            fault switch
            {
                "nan" => double.NaN,

                // These scores are valid, but they lead to the listed order, which breaks the guarantee.
                "guarantee" => job,
                _ => throw new InvalidOperationException("out of luck"),
            };

        public override void Place(int job) { }
    }
}
