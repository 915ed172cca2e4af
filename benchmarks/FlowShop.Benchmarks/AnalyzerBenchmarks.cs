using BenchmarkDotNet.Attributes;
using FlowShop.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Benchmarks;

/// <summary>All analyzers on a large shop and a schedule of it, one after another.</summary>
/// <remarks>A solve waits for less than this, since there the instance's analyzers run beside the solver.</remarks>
public class AnalyzerBenchmarks
{
    private readonly Instance _instance = Shops.Random(jobs: 800, machines: 60);
    private readonly FlowShopEngine _engine = CreateEngine();
    private Schedule _schedule = null!;

    [GlobalSetup]
    public async Task Setup()
    {
        var result = await _engine.SolveAsync(_instance, new SolveRequest { Iterations = 15 });
        _schedule = result.Schedule;
    }

    [Benchmark]
    public SolveResult InstanceAndResult() => _engine.Evaluate(new Schedule(_instance, _schedule.Sequence.AsSpan()));

    private static FlowShopEngine CreateEngine()
    {
        var services = new ServiceCollection();
        services.AddFlowShop();
        return services.BuildServiceProvider().GetRequiredService<FlowShopEngine>();
    }
}
