namespace Faulty;

/// <summary>Its faults are worded for the shop of two jobs and two machines whose times are all 1.</summary>
[ExportDecomposer("faulty-terms", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        var diagonal = new Term(1, [new(0, 0), new(1, 1)]);
        switch (context.Options.Get<string>("fault"))
        {
            case "null":
                return null;
            case "short":
                return new([diagonal]);
            case "twice":
                return new([diagonal, diagonal]);
            case "same-job":
                return new([new(1, [new(0, 0), new(0, 1)]), new(1, [new(1, 0), new(1, 1)])]);
            case "same-machine":
                return new([new(1, [new(0, 0), new(1, 0)]), new(1, [new(0, 1), new(1, 1)])]);
            case "heavy":
                return new([diagonal, new(1, [new(0, 1)]), new(1, [new(1, 0)])]);
            case "negative":
                return new([new(-1, [new(0, 0)])]);
            case "range":
                return new([new(1, [new(2, 0)])]);
            case "hang":
                Console.Error.WriteLine("hanging");
                Thread.Sleep(Timeout.Infinite);
                return null;
            default:
                throw new InvalidOperationException("out of luck");
        }
    }
}

[ExportEstimator("faulty-scores", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context) =>
        context.Options.Get<string>("fault") is not "null" and var fault ? new FaultyEstimate(fault) : null;

    private sealed class FaultyEstimate(string fault) : Estimate
    {
        public override Guarantee Guarantee => new(1, "wishful thinking");

        public override double Score(int job) =>
            fault switch
            {
                "nan" => double.NaN,
                "guarantee" => job,
                _ => throw new InvalidOperationException("out of luck"),
            };

        public override void Place(int job) { }
    }
}

[ExportReader("faulty-reader", "Throws on every input.")]
public sealed class FaultyReader : IReader
{
    public Recognition Recognize(ReaderContext context) => throw new InvalidOperationException("out of luck");

    public Instance Read(ReaderContext context) => null;
}
