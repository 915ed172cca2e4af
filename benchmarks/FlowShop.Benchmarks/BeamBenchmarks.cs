using BenchmarkDotNet.Attributes;
using FlowShop.Plugins.Search;

namespace FlowShop.Benchmarks;

/// <summary>One whole pass at each vector width. Every width does exactly the same search.</summary>
[MemoryDiagnoser]
public class BeamBenchmarks
{
    private const int Width = 16;

    private IBeamPass _pass = null!;
    private Instance _instance = null!;
    private long _incumbent;

    [Params("50x20", "500x60")]
    public string Size { get; set; } = "";

    public static IEnumerable<int> Widths => Enumerable.Range(7, 3).Select(power => 1 << power).Prepend(0).Where(bits => bits <= LaneChoice.WidestVector);

    [ParamsSource(nameof(Widths))]
    public int VectorBits { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _instance = Shops.OfSize(Size);
        _incumbent = Schedule.InListedOrder(_instance).Cost(Objective.Makespan);
        _pass = LaneChoice.For(BeamPassFactory.LargestValue(_instance, _incumbent), VectorBits).Create(new BeamPassFactory(_instance));
    }

    [Benchmark]
    public long Pass() => _pass.Run(Width, GuideKind.Depth, _incumbent, new Pace(_instance.JobCount, () => null, () => false)).Nodes;
}
