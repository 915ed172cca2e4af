using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FlowShop.Tests;

/// <summary>The engine's requests, limits and handles, mostly with a small search of the tests' own.</summary>
public class EngineTests
{
    private static readonly Instance Shop = Instances.Taillard(21);
    private static readonly FlowShopEngine Engine = Engines.Build(builder => builder.AddPlugin<SwapSearch>());

    private static SolveRequest EndlessSearch => new() { Solver = "swap", Iterations = long.MaxValue };

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [Test]
    public async Task AddFlowShop_WorksOnTheGenericHost()
    {
        // The second call must add to the first.
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services.AddFlowShop().AddConfigurationFile(Path.Combine(Places.Tool, "plugins.json"));
        builder.Services.AddFlowShop().AddPlugin<SwapSearch>();
        using var host = builder.Build();

        await host.StartAsync();
        var engine = host.Services.GetRequiredService<FlowShopEngine>();
        var result = await engine.SolveAsync(Shop, new() { Solver = "swap", Iterations = 2000 });
        await host.StopAsync();

        Assert.That(result.Value, Is.LessThan(Schedule.InListedOrder(Shop).Makespan));
    }

    [Test]
    public void Seed_DecidesTheSequence()
    {
        var first = SequenceFor(seed: 1);
        var repeated = SequenceFor(seed: 1);
        var other = SequenceFor(seed: 2);

        Assert.That(first, Is.EqualTo(repeated).And.Not.EqualTo(other));

        static string SequenceFor(long seed)
        {
            var request = new SolveRequest
            {
                Solver = "swap",
                Iterations = 200,
                Seed = seed,
            };
            return string.Join(',', Engine.Solve(Shop, request).Schedule.Sequence);
        }
    }

    [Test]
    public void ASearch_EndsWithoutAnyLimit()
    {
        var result = Engine.Solve(Instances.Tight(2), new() { Solver = "swap" });

        Assert.That(result.Ending, Is.EqualTo(Ending.Completed));
    }

    [Test]
    public void ASearch_EndsAtTheTimeLimit()
    {
        var result = Engine.Solve(Shop, new() { Solver = "swap", TimeLimit = TimeSpan.FromSeconds(0.05) });

        Assert.That(result.Ending, Is.EqualTo(Ending.TimeLimit));
    }

    [Test]
    public async Task Handle_StreamsImprovementsAndKeepsTheBestWhenStopped()
    {
        // The search reaches this after several improvements.
        const decimal GoodEnough = 2600;
        var values = new List<decimal>();

        var handle = Engine.Start(Shop, EndlessSearch);
        await foreach (var improvement in handle.Improvements())
        {
            values.Add(improvement.Value);
            if (improvement.Value < GoodEnough)
            {
                handle.Stop();
            }
        }

        var result = await handle.Completion;

        Assert.That(values, Is.Ordered.Descending.And.Unique);
        Assert.That(result.Value, Is.EqualTo(values[^1]));
        Assert.That(result.Ending, Is.EqualTo(Ending.Stopped));
    }

    [Test]
    public async Task Handle_EndsItsStreamEvenIfTheCodeAfterCompletionBlocks()
    {
        var handle = Engine.Start(Shop, new() { Solver = "swap", TimeLimit = Timeout.InfiniteTimeSpan });
        var readingStream = Task.Run(async () => await handle.Improvements().CountAsync());

        // This asks to run on the thread that completes the solve, and blocks there until the stream has ended.
        var streamEnded = handle.Completion.ContinueWith(
            _ => readingStream.Wait(TimeSpan.FromSeconds(30)),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

        await Task.Delay(100);
        handle.Stop();

        Assert.That(await streamEnded);
    }

    [Test]
    public async Task SolveAsync_ThrowsWhenItsTokenIsCancelled()
    {
        using var source = new CancellationTokenSource();
        var solving = Engine.SolveAsync(Shop, EndlessSearch, source.Token);

        await source.CancelAsync();

        await Assert.CatchAsync<OperationCanceledException>(() => solving);
    }

    [Test]
    public async Task Parts_AreChosenPerRequest()
    {
        string[] estimators = ["lis", "lis-moment", "lis", "lis-moment"];
        var requests = estimators.Select(id => new SolveRequest { Solver = "derandomized", Estimator = id });

        var results = await Task.WhenAll(requests.Select(request => Engine.SolveAsync(Shop, request)));

        var diagnostics = results.SelectMany(result => result.Diagnostics);
        Assert.That(results.Select(result => result.Plugins[^1].Id), Is.EqualTo(estimators));
        Assert.That(diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info), Is.Empty);
    }

    [Test]
    public void AnOptionOfAPluginThatNeverRan_IsWarnedOf()
    {
        var result = Engine.Solve(Shop, new() { Solver = "neh", Options = { ["beam.memory"] = "7" } });

        var warning = result.Diagnostics.Single(diagnostic => diagnostic.Id == "FS0006");
        Assert.That(warning.Message, Does.Contain("'beam.memory' changed nothing"));
    }

    [Test]
    public void AnObjectiveThatWasNotDeclared_IsRefused()
    {
        var request = new SolveRequest { Solver = "swap", Objective = Objective.WeightedCompletion };

        Assert.That(
            () => Engine.Start(Shop, request),
            Throws.TypeOf<InputException>().With.Message.Contains("does not handle the objective weighted-completion")
        );
    }

    [TestCaseSource(nameof(RequestsOutOfRange))]
    public void LimitsOutOfRange_AreRefused(SolveRequest request)
    {
        var error = Assert.Throws<InputException>(() => Engine.Start(Shop, request));

        Assert.That(error.Diagnostic.Id, Is.EqualTo("FS0001"));
    }

    [Test]
    public void FrozenJobsWithoutAnOrder_AreRefusedInTheLibrarysWords()
    {
        var error = Assert.Throws<InputException>(() => Engine.Start(Shop, new() { FrozenCount = 1 }));

        Assert.That(error.Message, Does.Contain("SolveRequest.StartFrom").And.Not.Contain("--"));
    }

    [Test]
    public void History_FallsToTheValue()
    {
        var request = new SolveRequest { Solver = "random", Options = { ["random.samples"] = "2000" } };

        var result = Engines.Shipped.Solve(Shop, request);

        var history = result.History;
        Assert.That(history.Select(step => step.Value), Is.Ordered.Descending.And.Unique);
        Assert.That(history.Select(step => step.Elapsed), Is.Ordered.And.All.AtMost(result.Elapsed));
        Assert.That(history.Count, Is.GreaterThan(1));
        Assert.That(history[^1].Value, Is.EqualTo(result.Value));
        Assert.That(history[^1].FoundBy, Is.EqualTo("random"));
    }

    [Test]
    public void Check_ListsWhatCouldBeCalled()
    {
        var request = new SolveRequest
        {
            Variant = "paper",
            Estimator = "lis-moment",
            Grouping = "geometric",
        };

        var check = Engines.Shipped.Check(request);

        var ids = check.Plugins.Select(plugin => plugin.Id);
        var warning = check.Diagnostics.Single();
        Assert.That(ids, Is.EqualTo(new[] { "derandomized", "konig", "lis-moment" }));
        Assert.That(warning.Message, Does.StartWith("The grouping 'geometric' was chosen but never called"));
        Assert.Throws<InputException>(() => Engines.Shipped.Check(new() { Threads = 0 }));
    }

    private static TestCaseData[] RequestsOutOfRange()
    {
        return
        [
            Case("no time", new() { TimeLimit = TimeSpan.Zero }),
            Case("too much time", new() { TimeLimit = TimeSpan.MaxValue }),
            Case("no iterations", new() { Iterations = 0 }),
            Case("no threads", new() { Threads = 0 }),
            Case("an unknown objective", new() { Objective = (Objective)99 }),
        ];

        static TestCaseData Case(string fault, SolveRequest request) =>
            new TestCaseData(request).SetName($"{nameof(LimitsOutOfRange_AreRefused)}({fault})");
    }

    [ExportSolver("swap", "Swaps two jobs at random, and keeps the swap unless it is worse.")]
    private sealed class SwapSearch : ISolver
    {
        public Solution Solve(SolverContext context)
        {
            int[] order = [.. Enumerable.Range(0, context.Instance.JobCount)];
            while (context.Budget.TrySpend())
            {
                var trial = order.ToArray();
                var first = context.Random.Next(order.Length);
                var second = context.Random.Next(order.Length);
                (trial[first], trial[second]) = (trial[second], trial[first]);
                if (context.Evaluate(trial) <= context.Evaluate(order))
                {
                    order = trial;
                }

                context.Report(order);
            }

            return new Solution(order);
        }
    }
}
