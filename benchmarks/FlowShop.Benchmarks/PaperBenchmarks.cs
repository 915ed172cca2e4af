using BenchmarkDotNet.Attributes;
using FlowShop.Plugins.Approximation;

namespace FlowShop.Benchmarks;

/// <summary>The parts of the paper's derandomization, on 500 jobs and 20 machines.</summary>
[MemoryDiagnoser]
public class PaperBenchmarks
{
    private readonly Instance _instance = Shops.Random(jobs: 500, machines: 20);
    private Decomposition _decomposition = null!;

    [GlobalSetup]
    public void Setup() => _decomposition = Konig();

    [Benchmark]
    public Decomposition Konig() => new MatchingPeeler(_instance, firstThreshold: 1).Peel(CancellationToken.None);

    [Benchmark]
    public Decomposition Bottleneck() =>
        new MatchingPeeler(_instance, _instance.TrivialBound).Peel(CancellationToken.None);

    [Benchmark]
    public void Lis() =>
        PlaceAll(new LisEstimate(_decomposition, _instance.JobCount, length: null, CancellationToken.None));

    [Benchmark]
    public void LisMoment() =>
        PlaceAll(new LisMomentEstimate(_decomposition, _instance.JobCount, CancellationToken.None));

    /// <summary>At each step it scores every unplaced job, and places the best.</summary>
    private void PlaceAll(Estimate estimate)
    {
        var unplaced = Enumerable.Range(0, _instance.JobCount).ToList();
        while (unplaced.Count > 0)
        {
            var job = unplaced.MinBy(estimate.Score);
            estimate.Place(job);
            unplaced.Remove(job);
        }
    }
}
