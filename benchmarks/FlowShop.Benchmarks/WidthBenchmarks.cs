using BenchmarkDotNet.Attributes;
using FlowShop.Plugins.Search;

namespace FlowShop.Benchmarks;

/// <summary>Each search at each vector width, on 100 × 20. Every width does exactly the same steps.</summary>
[MemoryDiagnoser]
public class WidthBenchmarks
{
    private const int Width = 64;

    private readonly Instance _shop = Shops.OfSize("100x20");
    private Schedule _listed = null!;
    private BeamPass[] _passes = [];
    private PartialOrder[] _orders = [];
    private Walker _walker = null!;

    public static IEnumerable<int> Widths =>
        Enumerable.Range(7, 3).Select(power => 1 << power).Prepend(0).Where(bits => bits <= LaneChoice.WidestVector);

    [ParamsSource(nameof(Widths))]
    public int VectorBits { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Objective[] objectives = [Objective.Makespan, Objective.WeightedCompletion];
        _listed = Schedule.InListedOrder(_shop);
        _passes = Array.ConvertAll(objectives, objective => BeamPass.For(new(_shop), objective, VectorBits));
        _orders = Array.ConvertAll(objectives, objective =>
            PartialOrder.For(_shop, objective, LaneChoice.For(PartialOrder.LargestValue(_shop, objective), VectorBits))
        );
        var lanes = LaneChoice.For(Tree.LargestValue(_shop, _listed.Cost(Objective.Makespan)), VectorBits);
        _walker = new Walker(
            Tree.For(_shop, Objective.Makespan, lanes),
            _shop.JobCount,
            _shop.JobCount * _shop.JobCount
        );
    }

    [Benchmark]
    public long MakespanPass() => Pass(Objective.Makespan);

    [Benchmark]
    public long WeightedPass() => Pass(Objective.WeightedCompletion);

    [Benchmark]
    public long MakespanDescent() => Descend(Objective.Makespan);

    [Benchmark]
    public long WeightedDescent() => Descend(Objective.WeightedCompletion);

    [Benchmark]
    public long TenThousandNodes()
    {
        _walker.Incumbent = _listed.Cost(Objective.Makespan);
        _walker.StartAtRoot();
        _walker.Walk(10_000);
        return _walker.Incumbent;
    }

    private long Pass(Objective objective) =>
        _passes[(int)objective]
            .Run(
                Width,
                Width,
                new Jitter(new Random(1), 0),
                _listed.Cost(objective),
                new Pace(_shop.JobCount, _shop.JobCount, () => null, () => false)
            )
            .Cost;

    private long Descend(Objective objective)
    {
        _orders[(int)objective].Reset(_listed.Sequence.AsSpan());
        return _orders[(int)objective].Descend(_listed.Cost(objective), new Random(1), () => false, default);
    }
}
