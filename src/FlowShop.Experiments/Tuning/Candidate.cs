namespace FlowShop.Experiments;

/// <summary>One point of the space, and how it has done so far.</summary>
/// <param name="variant">What runs.</param>
/// <param name="coordinates">Its place in each dimension.</param>
/// <param name="settings">Its value for each key that has an effect on it.</param>
internal sealed class Candidate(
    ResolvedVariant variant,
    double[] coordinates,
    OrderedDictionary<string, string> settings
)
{
    public ResolvedVariant Variant { get; } = variant;

    public double[] Coordinates { get; } = coordinates;

    public OrderedDictionary<string, string> Settings { get; } = settings;

    /// <summary>Its runs, on the first so many trials.</summary>
    public List<RunRecord> Runs { get; } = [];

    /// <summary>A failed run is worse than any other.</summary>
    public double ValueOn(int trial) => (double?)Runs[trial].Value ?? double.MaxValue;
}
