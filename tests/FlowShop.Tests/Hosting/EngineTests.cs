using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FlowShop.Tests;

public class EngineTests
{
    private static readonly Instance Shop = Instances.Taillard(21);
    private static readonly FlowShopEngine Engine = Engines.Build(builder => builder.AddPlugin<SwapSearch>());

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [Test]
    public async Task AddFlowShop_WorksOnTheGenericHost()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddFlowShop().AddConfigurationFile(Path.Combine(Places.Tool, "plugins.json"));
        builder.Services.AddFlowShop().AddPlugin<SwapSearch>();
        using var host = builder.Build();
        await host.StartAsync();
        var result = await host
            .Services.GetRequiredService<FlowShopEngine>()
            .SolveAsync(Shop, new() { Solver = "swap", Iterations = 2000 });
        await host.StopAsync();
        Assert.That(result.Value, Is.LessThan(Schedule.InListedOrder(Shop).Makespan));
    }

    [Test]
    public void Seed_DecidesTheSequence()
    {
        static string Run(long seed) =>
            string.Join(
                ',',
                Engine
                    .Solve(
                        Shop,
                        new()
                        {
                            Solver = "swap",
                            Iterations = 200,
                            Seed = seed,
                        }
                    )
                    .Schedule.Sequence
            );
        var first = Run(1);
        Assert.That(first, Is.EqualTo(Run(1)).And.Not.EqualTo(Run(2)));
    }

    [Test]
    public void ASearch_EndsWithoutAnyLimit() =>
        Assert.That(Engine.Solve(Instances.Tight(2), new() { Solver = "swap" }).Ending, Is.EqualTo(Ending.Completed));

    [Test]
    public void ASearch_EndsAtTheTimeLimit() =>
        Assert.That(
            Engine.Solve(Shop, new() { Solver = "swap", TimeLimit = TimeSpan.FromSeconds(0.05) }).Ending,
            Is.EqualTo(Ending.TimeLimit)
        );

    [Test]
    public async Task Handle_StreamsImprovementsAndKeepsTheBestWhenStopped()
    {
        var handle = Engine.Start(Shop, new() { Solver = "swap", Iterations = long.MaxValue });
        var values = new List<decimal>();
        await foreach (var improvement in handle.Improvements())
        {
            values.Add(improvement.Value);
            if (improvement.Value < 2600)
            {
                handle.Stop();
            }
        }

        var result = await handle.Completion;
        Assert.That(values, Is.Ordered.Descending.And.Unique);
        Assert.That((result.Value, result.Ending), Is.EqualTo((values[^1], Ending.Stopped)));
    }

    [Test]
    public async Task Handle_EndsItsStreamEvenIfTheCodeAfterCompletionBlocks()
    {
        var handle = Engine.Start(Shop, new() { Solver = "swap", TimeLimit = Timeout.InfiniteTimeSpan });
        var following = Task.Run(async () => await handle.Improvements().CountAsync());
        var blocking = handle.Completion.ContinueWith(
            _ => following.Wait(TimeSpan.FromSeconds(30)),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
        await Task.Delay(100);
        handle.Stop();
        Assert.That(await blocking);
    }

    [Test]
    public async Task SolveAsync_ThrowsWhenItsTokenIsCancelled()
    {
        using var source = new CancellationTokenSource();
        var solving = Engine.SolveAsync(Shop, new() { Solver = "swap", Iterations = long.MaxValue }, source.Token);
        await source.CancelAsync();
        await Assert.CatchAsync<OperationCanceledException>(() => solving);
    }

    [Test]
    public async Task Parts_AreChosenPerRequest()
    {
        string[] estimators = ["lis", "lis-moment", "lis", "lis-moment"];
        var results = await Task.WhenAll(
            estimators.Select(id => Engine.SolveAsync(Shop, new() { Solver = "derandomized", Estimator = id }))
        );
        Assert.That(results.Select(result => result.Plugins[^1].Id), Is.EqualTo(estimators));
        Assert.That(
            results.SelectMany(result => result.Diagnostics).Where(diagnostic => diagnostic.Severity > Severity.Info),
            Is.Empty
        );
    }

    [Test]
    public void AnOptionOfAPluginThatNeverRan_IsWarnedOf() =>
        Assert.That(
            Engine
                .Solve(Shop, new() { Solver = "neh", Options = { ["beam.memory"] = "7" } })
                .Diagnostics.Single(diagnostic => diagnostic.Id == "FS0006")
                .Message,
            Does.Contain("'beam.memory' changed nothing")
        );

    [Test]
    public void AnObjectiveThatWasNotDeclared_IsRefused() =>
        Assert.That(
            () => Engine.Start(Shop, new() { Solver = "swap", Objective = Objective.WeightedCompletion }),
            Throws.TypeOf<InputException>().With.Message.Contains("does not handle the objective weighted-completion")
        );

    [Test]
    public void LimitsOutOfRange_AreRefused()
    {
        SolveRequest[] requests =
        [
            new() { TimeLimit = TimeSpan.Zero },
            new() { TimeLimit = TimeSpan.MaxValue },
            new() { Iterations = 0 },
            new() { Threads = 0 },
            new() { Objective = (Objective)99 },
        ];
        Assert.That(
            requests.Select(request => Assert.Throws<InputException>(() => Engine.Start(Shop, request)).Diagnostic.Id),
            Has.All.EqualTo("FS0001")
        );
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
                var (first, second) = (context.Random.Next(order.Length), context.Random.Next(order.Length));
                (trial[first], trial[second]) = (trial[second], trial[first]);
                order = context.Evaluate(trial) <= context.Evaluate(order) ? trial : order;
                context.Report(order);
            }

            return new Solution(order);
        }
    }

    [Test]
    public void History_FallsToTheValue()
    {
        var result = Engines.Shipped.Solve(
            Instances.Taillard(21),
            new() { Solver = "random", Options = { ["random.samples"] = "2000" } }
        );
        Assert.That(result.History.Select(step => step.Value), Is.Ordered.Descending.And.Unique);
        Assert.That(result.History.Select(step => step.Elapsed), Is.Ordered.And.All.AtMost(result.Elapsed));
        Assert.That(
            (result.History.Count > 1, result.History[^1].Value, result.History[^1].FoundBy),
            Is.EqualTo((true, result.Value, "random"))
        );
    }

    [Test]
    public void Check_ListsWhatCouldBeCalled()
    {
        var check = Engines.Shipped.Check(
            new()
            {
                Variant = "paper",
                Estimator = "lis-moment",
                Grouping = "geometric",
            }
        );
        Assert.That(
            check.Plugins.Select(plugin => plugin.Id),
            Is.EqualTo(new[] { "derandomized", "konig", "lis-moment" })
        );
        Assert.That(
            check.Diagnostics.Single().Message,
            Does.StartWith("The grouping 'geometric' was chosen but never called")
        );
        Assert.Throws<InputException>(() => Engines.Shipped.Check(new() { Threads = 0 }));
    }
}
