using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FlowShop.Tests;

/// <summary>One engine under many solves at once. It runs alone, because it counts the process's threads.</summary>
[NonParallelizable]
public class LoadTests
{
    private const int SolveCount = 1000;
    private const int ShopCount = 10;

    /// <summary>The solves repeat after this many: each of the ten shops with each of the seven requests.</summary>
    private const int Period = 70;

    // How much more the process may hold after the solves than before them.
    private const int SpareThreads = 4;
    private const int SpareBytes = 8 * 1024 * 1024;

    private static readonly SolveRequest[] Requests =
    [
        new() { Solver = "neh" },
        new() { Solver = "derandomized", Estimator = "lis-moment" },
        new() { Solver = "beam", Iterations = 31 },
        new()
        {
            Solver = "iterated-greedy",
            Objective = Objective.WeightedCompletion,
            Iterations = 5,
        },
        new()
        {
            Solver = "lp-rounding",
            Objective = Objective.WeightedCompletion,
            Iterations = 50,
        },
        new()
        {
            Solver = "random",
            Iterations = 20,
            Options = { ["random.samples"] = "20" },
        },
        new() { Iterations = 7 },
    ];

    private static readonly SolveRequest EndlessRequest = new()
    {
        Solver = "random",
        Iterations = long.MaxValue,
        Options = { ["random.samples"] = $"{int.MaxValue}" },
    };

    [Test]
    public async Task AThousandMixedSolves_EqualTheirSerialResultsAndLeaveNothingBehind()
    {
        using var engine = Engines.Build(builder =>
            builder.AddSettings(("plugins:faulty", Places.TestPlugin("Faulty")), ("limits:running", "8"))
        );
        var serialOutcomes = Enumerable
            .Range(0, Period)
            .Select(index => Describe(engine.Solve(ShopOf(index), OrdinaryRequestOf(index))))
            .ToList();
        var maxThreads = await WaitForThreadsToEndAsync(maxThreads: int.MaxValue) + SpareThreads;
        var maxBytes = GC.GetTotalMemory(forceFullCollection: true) + SpareBytes;

        var shops = await SolveAllAndCompareAsync(engine, serialOutcomes);

        Assert.That(await WaitForThreadsToEndAsync(maxThreads), Is.LessThanOrEqualTo(maxThreads));
        Assert.That(GC.GetTotalMemory(forceFullCollection: true), Is.LessThan(maxBytes));
        Assert.That(shops.Count(shop => shop.IsAlive), Is.LessThan(5), "Nothing keeps a finished solve.");
    }

    /// <summary>Returns weak references to the shops. It is not inlined, so that no local keeps one alive.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task<WeakReference[]> SolveAllAndCompareAsync(
        FlowShopEngine engine,
        List<string> serialOutcomes
    )
    {
        var shops = new WeakReference[SolveCount];
        var outcomes = new string[SolveCount];
        var options = new ParallelOptions { MaxDegreeOfParallelism = 50 };

        await Parallel.ForAsync(0, SolveCount, options, async (index, _) =>
        {
            var shop = ShopOf(index);
            shops[index] = new WeakReference(shop);
            outcomes[index] = await SolveAsync(engine, shop, index);
        });

        var expected = Enumerable.Range(0, SolveCount).Select(index => ExpectedOutcome(index, serialOutcomes));
        Assert.That(outcomes, Is.EqualTo(expected));
        return shops;
    }

    private static async Task<string> SolveAsync(FlowShopEngine engine, Instance shop, int index)
    {
        var cancelAfterMilliseconds = IsCancelled(index) ? index % 50 : Timeout.Infinite;
        using var cancellation = new CancellationTokenSource(cancelAfterMilliseconds);
        try
        {
            return Describe(await engine.SolveAsync(shop, RequestOf(index), cancellation.Token));
        }
        catch (OperationCanceledException)
        {
            return "cancelled";
        }
        catch (PluginException)
        {
            return "failed";
        }
    }

    // Of every ten solves, one is cancelled and one has a faulty solver.
    private static bool IsCancelled(int index) => index % 10 == 3;

    private static bool IsFaulty(int index) => index % 10 == 7;

    private static Instance ShopOf(int index) => Instances.Taillard(1 + (index % ShopCount));

    private static SolveRequest OrdinaryRequestOf(int index)
    {
        var request = Requests[index % Requests.Length];
        return request with { Seed = index % Period };
    }

    private static SolveRequest RequestOf(int index)
    {
        if (IsCancelled(index))
        {
            return EndlessRequest;
        }

        if (IsFaulty(index))
        {
            // The two faults take turns.
            var fault = index % 20 < 10 ? "throw-late" : "repeat";
            return new SolveRequest { Solver = "faulty", Options = { ["faulty.fault"] = fault } };
        }

        return OrdinaryRequestOf(index);
    }

    private static string ExpectedOutcome(int index, List<string> serialOutcomes)
    {
        if (IsCancelled(index))
        {
            return "cancelled";
        }

        return IsFaulty(index) ? "failed" : serialOutcomes[index % Period];
    }

    private static string Describe(SolveResult result) =>
        $"{result.Value} {result.LowerBound} {string.Join(',', result.Schedule.Sequence)}";

    /// <summary>Waits until there are at most so many threads, or gives up. Returns how many there are.</summary>
    private static async Task<int> WaitForThreadsToEndAsync(int maxThreads)
    {
        const int MaxRetries = 10;

        var threads = await CountThreadsAfterPauseAsync();
        for (var retry = 0; retry < MaxRetries; retry++)
        {
            if (threads <= maxThreads)
            {
                break;
            }

            threads = await CountThreadsAfterPauseAsync();
        }

        return threads;
    }

    private static async Task<int> CountThreadsAfterPauseAsync()
    {
        // The host's idle threads end after a second.
        await Task.Delay(TimeSpan.FromSeconds(1.5));

        // The thread pool keeps its threads for a long while, so they are not counted.
        using var process = Process.GetCurrentProcess();
        return process.Threads.Count - ThreadPool.ThreadCount;
    }
}
