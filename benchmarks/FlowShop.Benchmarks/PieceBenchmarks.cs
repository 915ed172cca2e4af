using BenchmarkDotNet.Attributes;
using FlowShop.Hosting;

namespace FlowShop.Benchmarks;

/// <summary>
/// An iteration of iterated greedy with the shipped pieces, and with copies that are loaded from disk.
/// </summary>
/// <remarks>Both take exactly the same steps. The smallest shop has the shortest iteration, so it shows most.</remarks>
[MemoryDiagnoser]
public class PieceBenchmarks
{
    private const int Iterations = 2000;
    private const string OutsideId = "outside";

    private static readonly SolveRequest WithShippedPieces = new()
    {
        Solver = "iterated-greedy",
        Iterations = Iterations,
        Threads = 1,
        Analyze = false,
    };

    private static readonly SolveRequest WithOutsidePieces = WithShippedPieces with
    {
        Destruction = OutsideId,
        LocalSearch = OutsideId,
        Acceptance = OutsideId,
    };

    private readonly FlowShopEngine _engine = Engines.Create(("plugins:outside", "plugins/OutsidePieces"));
    private Instance _shop = null!;

    /// <summary>Shops of 20 × 5 and 50 × 20.</summary>
    [Params(1, 51)]
    public int Taillard { get; set; }

    [GlobalSetup]
    public async Task Setup()
    {
        _shop = Instances.Taillard(Taillard);
        var inside = await Inside();
        var outside = await Outside();
        if (!inside.Schedule.Sequence.SequenceEqual(outside.Schedule.Sequence))
        {
            throw new InvalidOperationException("The copies no longer do what the shipped pieces do.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Iterations)]
    public Task<SolveResult> Inside() => _engine.SolveAsync(_shop, WithShippedPieces);

    [Benchmark(OperationsPerInvoke = Iterations)]
    public Task<SolveResult> Outside() => _engine.SolveAsync(_shop, WithOutsidePieces);
}
