using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FlowShop.Tests;

[NonParallelizable]
public class LoadTests
{
    private static readonly SolveRequest[] Mix =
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

    [Test]
    public async Task AThousandMixedSolves_EqualTheirSerialResultsAndLeaveNothingBehind()
    {
        using var engine = Engines.Build(builder =>
            builder.AddSettings(("plugins:faulty", Places.TestPlugin("Faulty")), ("limits:running", "8"))
        );
        var serial = Enumerable
            .Range(0, 70)
            .Select(index => Show(engine.Solve(ShopOf(index), RequestOf(index))))
            .ToList();
        var (threads, memory) = (await SettledThreadsAsync(int.MaxValue), GC.GetTotalMemory(forceFullCollection: true));

        var shops = await RunAllAsync(engine, serial);

        Assert.That(await SettledThreadsAsync(threads + 4), Is.LessThanOrEqualTo(threads + 4));
        Assert.That(GC.GetTotalMemory(forceFullCollection: true), Is.LessThan(memory + (8 << 20)));
        Assert.That(shops.Count(shop => shop.IsAlive), Is.LessThan(5), "Nothing keeps a finished solve.");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task<WeakReference[]> RunAllAsync(FlowShopEngine engine, List<string> serial)
    {
        var (shops, outcomes) = (new WeakReference[1000], new string[1000]);
        await Parallel.ForAsync(0, 1000, new ParallelOptions { MaxDegreeOfParallelism = 50 }, async (index, _) =>
        {
            var shop = ShopOf(index);
            shops[index] = new WeakReference(shop);
            using var source = new CancellationTokenSource(index % 10 == 3 ? index % 50 : Timeout.Infinite);
            try
            {
                outcomes[index] = Show(
                    await engine.SolveAsync(
                        shop,
                        (index % 10) switch
                        {
                            3 => new()
                            {
                                Solver = "random",
                                Iterations = long.MaxValue,
                                Options = { ["random.samples"] = $"{int.MaxValue}" },
                            },
                            7 => new()
                            {
                                Solver = "faulty",
                                Options = { ["faulty.fault"] = index % 20 == 7 ? "throw-late" : "repeat" },
                            },
                            _ => RequestOf(index),
                        },
                        source.Token
                    )
                );
            }
            catch (Exception error) when (error is OperationCanceledException or PluginException)
            {
                outcomes[index] = error is PluginException ? "failed" : "cancelled";
            }
        });
        Assert.That(
            outcomes,
            Is.EqualTo(
                Enumerable
                    .Range(0, 1000)
                    .Select(index =>
                        (index % 10) switch
                        {
                            3 => "cancelled",
                            7 => "failed",
                            _ => serial[index % 70],
                        }
                    )
            )
        );
        return shops;
    }

    private static Instance ShopOf(int index) => Instances.Taillard(1 + (index % 10));

    private static SolveRequest RequestOf(int index) => Mix[index % 7] with { Seed = index % 70 };

    private static string Show(SolveResult result) =>
        $"{result.Value} {result.LowerBound} {string.Join(',', result.Schedule.Sequence)}";

    /// <summary>Threads outside the pool, which keeps its own for a long while. Idle ones of the host end after a second.</summary>
    private static async Task<int> SettledThreadsAsync(int wanted)
    {
        for (var attempt = 0; ; attempt++)
        {
            await Task.Delay(1500);
            using var process = Process.GetCurrentProcess();
            if (process.Threads.Count - ThreadPool.ThreadCount is var threads && (threads <= wanted || attempt == 10))
            {
                return threads;
            }
        }
    }
}
