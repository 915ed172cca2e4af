using BenchmarkDotNet.Attributes;
using FlowShop.Hosting;
using FlowShop.Plugins.Search;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Benchmarks;

/// <summary>What the host adds to a warm solve of 20 jobs on 5 machines.</summary>
/// <remarks>It times NEH alone, then through the engine, and then through the engine with the analyzers.</remarks>
[MemoryDiagnoser]
public class HostBenchmarks
{
    private readonly Instance _instance = Instances.Taillard(1);
    private readonly FlowShopEngine _engine = CreateEngine();

    [Benchmark(Baseline = true)]
    public long Alone()
    {
        var lanes = new LaneChoice(LaneChoice.WidestVector, LaneBits: 16);
        var order = PartialOrder.For(_instance, Objective.Makespan, lanes);
        var longestFirst = Enumerable.Range(0, _instance.JobCount).OrderByDescending(job => _instance.JobLengths[job]);

        long makespan = 0;
        foreach (var job in longestFirst)
        {
            makespan = order.InsertAtBest(job, CancellationToken.None);
        }

        return makespan;
    }

    [Benchmark]
    public Task<SolveResult> Hosted() =>
        _engine.SolveAsync(_instance, new SolveRequest { Solver = "neh", Analyze = false });

    [Benchmark]
    public Task<SolveResult> HostedAndAnalyzed() => _engine.SolveAsync(_instance, new SolveRequest { Solver = "neh" });

    private static FlowShopEngine CreateEngine()
    {
        var services = new ServiceCollection();
        services.AddLogging();
        services.AddMetrics();
        services.AddFlowShop();
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }
}
