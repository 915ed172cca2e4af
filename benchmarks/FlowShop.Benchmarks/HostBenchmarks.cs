using BenchmarkDotNet.Attributes;
using FlowShop.Hosting;
using FlowShop.Moves;

namespace FlowShop.Benchmarks;

/// <summary>What the host adds to a warm solve of 20 jobs on 5 machines.</summary>
/// <remarks>It times NEH alone, then through the engine, and then through the engine with the analyzers.</remarks>
[MemoryDiagnoser]
public class HostBenchmarks
{
    private readonly Instance _instance = Instances.Taillard(1);
    private readonly FlowShopEngine _engine = Engines.Create();

    [Benchmark(Baseline = true)]
    public long Alone()
    {
        var order = new WorkingOrder(_instance, Objective.Makespan);
        var longestFirst = Enumerable.Range(0, _instance.JobCount).OrderByDescending(job => _instance.JobLengths[job]);
        foreach (var job in longestFirst)
        {
            order.InsertAtBest(job);
        }

        return order.Cost;
    }

    [Benchmark]
    public Task<SolveResult> Hosted() =>
        _engine.SolveAsync(_instance, new SolveRequest { Solver = "neh", Analyze = false });

    [Benchmark]
    public Task<SolveResult> HostedAndAnalyzed() => _engine.SolveAsync(_instance, new SolveRequest { Solver = "neh" });
}
