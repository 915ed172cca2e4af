using BenchmarkDotNet.Attributes;
using FlowShop.Moves;
using FlowShop.Plugins.Search;
using FlowShop.Primitives;

namespace FlowShop.Benchmarks;

/// <summary>Each search's kernel at each vector width, on 100 jobs and 20 machines.</summary>
/// <remarks>Every width takes exactly the same steps, so the times compare directly.</remarks>
[MemoryDiagnoser]
public class WidthBenchmarks
{
    private const int BeamWidth = 64;

    private static readonly int[] AllWidths = [0, 128, 256, 512];

    private readonly Instance _shop = Shops.Random(jobs: 100, machines: 20);
    private Schedule _listed = null!;
    private BeamPass _makespanPass = null!;
    private BeamPass _weightedPass = null!;
    private WorkingOrder _makespanOrder = null!;
    private WorkingOrder _weightedOrder = null!;
    private DepthFirstSearch _treeSearch = null!;

    /// <summary>The vector widths that this processor has, and 0 for no vectors.</summary>
    public static IEnumerable<int> Widths => AllWidths.Where(bits => bits <= LaneChoice.WidestVector);

    [ParamsSource(nameof(Widths))]
    public int VectorBits { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _listed = Schedule.InListedOrder(_shop);
        _makespanPass = BeamPass.For(new FloatShop(_shop), Objective.Makespan, VectorBits);
        _weightedPass = BeamPass.For(new FloatShop(_shop), Objective.WeightedCompletion, VectorBits);
        _makespanOrder = new WorkingOrder(_shop, Objective.Makespan, VectorBits);
        _weightedOrder = new WorkingOrder(_shop, Objective.WeightedCompletion, VectorBits);
        _treeSearch = CreateTreeSearch();
    }

    [Benchmark]
    public long MakespanPass() => RunPass(_makespanPass, Objective.Makespan);

    [Benchmark]
    public long WeightedPass() => RunPass(_weightedPass, Objective.WeightedCompletion);

    [Benchmark]
    public long MakespanDescent() => Descend(_makespanOrder);

    [Benchmark]
    public long WeightedDescent() => Descend(_weightedOrder);

    [Benchmark]
    public long TenThousandNodes()
    {
        _treeSearch.Incumbent = _listed.Cost(Objective.Makespan);
        _treeSearch.StartAtRoot();
        _treeSearch.Visit(nodes: 10_000);
        return _treeSearch.Incumbent;
    }

    private DepthFirstSearch CreateTreeSearch()
    {
        var largestValue = Brancher.LargestValue(_shop, _listed.Cost(Objective.Makespan));
        var brancher = Brancher.For(_shop, Objective.Makespan, LaneChoice.For(largestValue, VectorBits));
        return new DepthFirstSearch(brancher, _shop.JobCount, mostChildren: _shop.JobCount * _shop.JobCount);
    }

    private long RunPass(BeamPass pass, Objective objective)
    {
        var jobs = _shop.JobCount;
        var noNoise = new GuideNoise(new Random(1), strength: 0);
        var noLimit = new WidthLimiter(jobs, mostCandidates: jobs, timeLeft: () => null, mustStop: () => false);
        var result = pass.Run(BeamWidth, capacity: BeamWidth, noNoise, _listed.Cost(objective), noLimit);
        return result.Cost;
    }

    private long Descend(WorkingOrder order)
    {
        order.Reset(_listed.Sequence.AsSpan());
        order.Descend(new Random(1));
        return order.Cost;
    }
}
