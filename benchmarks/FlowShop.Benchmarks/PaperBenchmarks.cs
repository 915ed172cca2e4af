using BenchmarkDotNet.Attributes;
using FlowShop.Plugins.Approximation;

namespace FlowShop.Benchmarks;

/// <summary>The steps of the derandomization at 500 × 20. An estimator scores every unplaced job at every step.</summary>
[MemoryDiagnoser]
public class PaperBenchmarks
{
    private readonly Instance _instance = Shops.OfSize("500x20");
    private Decomposition _decomposition = null!;

    [GlobalSetup]
    public void Setup() => _decomposition = Konig();

    [Benchmark]
    public Decomposition Konig() => new MatchingPeeler(_instance, 1).Peel(default);

    [Benchmark]
    public Decomposition Bottleneck() => new MatchingPeeler(_instance, _instance.TrivialBound).Peel(default);

    [Benchmark]
    public void Lis() => PlaceAll(new LisEstimate(_decomposition, _instance.JobCount, null, default));

    [Benchmark]
    public void LisMoment() => PlaceAll(new LisMomentEstimate(_decomposition, _instance.JobCount, default));

    private void PlaceAll(Estimate estimate)
    {
        for (var unplaced = Enumerable.Range(0, _instance.JobCount).ToList(); unplaced.Count > 0; )
        {
            var job = unplaced.MinBy(estimate.Score);
            estimate.Place(job);
            unplaced.Remove(job);
        }
    }
}
