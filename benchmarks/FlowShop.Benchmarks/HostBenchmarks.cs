using BenchmarkDotNet.Attributes;
using FlowShop.Hosting;
using FlowShop.Plugins.Search;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Benchmarks;

/// <summary>What the host adds to a warm 20 × 5 solve: NEH alone, then through the engine without and with the analyzers.</summary>
[MemoryDiagnoser]
public class HostBenchmarks
{
    private readonly Instance _instance = Instances.Taillard(1);
    private readonly FlowShopEngine _engine = new ServiceCollection()
        .AddLogging()
        .AddMetrics()
        .AddFlowShop()
        .Services.BuildServiceProvider()
        .GetRequiredService<FlowShopEngine>();

    [Benchmark(Baseline = true)]
    public long Alone()
    {
        var order = PartialOrder.For(_instance, Objective.Makespan, new(LaneChoice.WidestVector, 16));
        return Enumerable
            .Range(0, _instance.JobCount)
            .OrderByDescending(job => _instance.JobLengths[job])
            .Max(job => order.InsertAtBest(job, default));
    }

    [Benchmark]
    public Task<SolveResult> Hosted() =>
        _engine.SolveAsync(_instance, new SolveRequest { Solver = "neh", Analyze = false });

    [Benchmark]
    public Task<SolveResult> HostedAndAnalyzed() => _engine.SolveAsync(_instance, new SolveRequest { Solver = "neh" });
}

/// <summary>All analyzers on a large shop and its schedule, one after another. In a solve, those of the instance run beside the solver.</summary>
public class AnalyzerBenchmarks
{
    private readonly Instance _instance = Shops.OfSize("800x60");
    private readonly FlowShopEngine _engine = new ServiceCollection()
        .AddFlowShop()
        .Services.BuildServiceProvider()
        .GetRequiredService<FlowShopEngine>();
    private Schedule _searched = null!;

    [GlobalSetup]
    public async Task Setup() =>
        _searched = (await _engine.SolveAsync(_instance, new SolveRequest { Iterations = 15 })).Schedule;

    [Benchmark]
    public SolveResult InstanceAndResult() => _engine.Evaluate(new Schedule(_instance, _searched.Sequence.AsSpan()));
}
