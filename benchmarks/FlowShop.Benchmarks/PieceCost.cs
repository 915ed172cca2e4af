using System.Diagnostics;
using FlowShop.Hosting;

namespace FlowShop.Benchmarks;

/// <summary>Times iterated greedy with the shipped pieces, and with copies that are loaded from disk.</summary>
/// <remarks>
/// The difference to be measured is far below a computer's changes of speed from one second to the next. So the two
/// take turns in many short solves with the same steps, and the result is the median of the pairs' ratios.
/// </remarks>
internal static class PieceCost
{
    private const int WarmUpPairs = 100;
    private const int Pairs = 400;
    private const string OutsideId = "outside";

    public static void Run()
    {
        using var engine = Engines.Create(("plugins:outside", "plugins/OutsidePieces"));
        Console.WriteLine("| Shop | Inside, µs an iteration | Outside ÷ inside: median | Middle half |");
        Console.WriteLine("|---|---:|---:|---:|");

        // Each solve takes about 10 ms. The smallest shop has the shortest iteration, so it would show most.
        Compare(engine, Instances.Taillard(1), iterations: 2500);
        Compare(engine, Instances.Taillard(51), iterations: 250);
        Compare(engine, Instances.Taillard(101), iterations: 25);
    }

    private static void Compare(FlowShopEngine engine, Instance shop, int iterations)
    {
        var request = new SolveRequest
        {
            Solver = "iterated-greedy",
            Iterations = iterations,
            Threads = 1,
            Analyze = false,
        };
        var allPairs = Enumerable
            .Range(0, WarmUpPairs + Pairs)
            .Select(seed => TimePair(engine, shop, request with { Seed = seed }));
        var pairs = allPairs.ToList()[WarmUpPairs..];

        var microseconds = pairs.Select(pair => pair.Inside.TotalMicroseconds / iterations).Order().ToList();
        var ratios = pairs.Select(pair => pair.Outside / pair.Inside).Order().ToList();
        var middleHalf = FormattableString.Invariant($"{ratios[Pairs / 4]:0.000} to {ratios[3 * Pairs / 4]:0.000}");
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {shop} | {microseconds[Pairs / 2]:0.0} | {ratios[Pairs / 2]:0.000} | {middleHalf} |"
            )
        );
    }

    private static (TimeSpan Inside, TimeSpan Outside) TimePair(
        FlowShopEngine engine,
        Instance shop,
        SolveRequest inside
    )
    {
        var outside = inside with { Destruction = OutsideId, LocalSearch = OutsideId, Acceptance = OutsideId };

        // They take turns to go first, since the second finds the caches warm.
        var isInsideFirst = inside.Seed % 2 == 0;
        var first = Time(engine, shop, isInsideFirst ? inside : outside);
        var second = Time(engine, shop, isInsideFirst ? outside : inside);
        if (!first.Schedule.Sequence.SequenceEqual(second.Schedule.Sequence))
        {
            throw new InvalidOperationException("The copies no longer do what the shipped pieces do.");
        }

        return isInsideFirst ? (first.Time, second.Time) : (second.Time, first.Time);
    }

    private static (Schedule Schedule, TimeSpan Time) Time(FlowShopEngine engine, Instance shop, SolveRequest request)
    {
        var start = Stopwatch.GetTimestamp();
        var result = engine.SolveAsync(shop, request).GetAwaiter().GetResult();
        return (result.Schedule, Stopwatch.GetElapsedTime(start));
    }
}
