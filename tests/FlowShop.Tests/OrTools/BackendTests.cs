using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>One suite for every backend. The host checks each optimal result as well.</summary>
[TestFixture("glop")]
[TestFixture("clp")]
public class BackendTests(string backend)
{
    private const double Infinity = double.PositiveInfinity;

    [Test]
    public void Solve_GivesValuesAndDuals_AndAgainAfterMoreRows()
    {
        var (first, second) = With([new(2), new(3)], program =>
        {
            program.AddRow(new([0, 1], [1, 1], lower: 4));
            var before = program.Solve(null);
            program.AddRow(new([0], [1], -Infinity, upper: 1));
            return (before, program.Solve(TimeSpan.FromMinutes(1)));
        });
        Assert.That(first.Values.Concat(first.Duals), Is.EqualTo(new double[] { 4, 0, 2 }).Within(1e-9));
        Assert.That(second.Values.Concat(second.Duals), Is.EqualTo(new double[] { 1, 3, 3, -1 }).Within(1e-9));
    }

    [Test]
    public void Solve_TakesEqualitiesFreeVariablesNoRowsAndNoVariables()
    {
        var result = With([new(1, -Infinity), new(-1, 0, 5)], program =>
        {
            program.AddRow(new([0, 1], [1, 1], 2, 2));
            return program.Solve(null);
        });
        Assert.That(result.Values, Is.EqualTo(new double[] { -3, 5 }).Within(1e-9));
        Assert.That(With([new(1, 7)], program => program.Solve(null)).Values, Is.EqualTo(new double[] { 7 }));
        Assert.That(With([], program => program.Solve(null)).Status, Is.EqualTo(LpStatus.Optimal));
    }

    [TestCase(1, LpStatus.Infeasible)]
    [TestCase(Infinity, LpStatus.Unbounded)]
    public void Solve_TellsInfeasibleFromUnbounded(double upper, LpStatus expected)
    {
        var result = With([new(-1, 0, upper), new(0, 0, 1)], program =>
        {
            program.AddRow(new([0, 1], [1, 1], lower: 3));
            return program.Solve(null);
        });
        Assert.That((result.Status, result.Values.Length), Is.EqualTo((expected, 0)));
    }

    [Test]
    public void Solve_StopsAtItsTimeLimit_AndCanGoOn()
    {
        // Hundreds of pivots on a dense matrix, which no machine does in 2 ms.
        var statuses = With([.. Enumerable.Repeat(new LpVariable(1), 400)], program =>
        {
            AddDenseRows(program, 400, 400);
            return (program.Solve(TimeSpan.FromMilliseconds(2)).Status, program.Solve(null).Status);
        });
        Assert.That(statuses, Is.EqualTo((LpStatus.Stopped, LpStatus.Optimal)));
    }

    [Test]
    public async Task Solve_StopsWhenCancelled()
    {
        // The program takes many seconds, and the stop comes as soon as the solve has begun.
        var (begun, ended) = (new TaskCompletionSource(), new TaskCompletionSource<LpStatus>());
        var engine = Engines.Build(builder =>
            builder
                .AddPlugin<Probe>()
                .Services.AddSingleton<Action<SolverContext>>(context =>
                {
                    using var program = context.Parts.CreateLinearProgram([
                        .. Enumerable.Repeat(new LpVariable(1), 1000),
                    ]);
                    AddDenseRows(program, 1000, 1000);
                    _ = Task.Delay(50).ContinueWith(_ => begun.SetResult(), TaskScheduler.Default);
                    ended.SetResult(program.Solve(null).Status);
                })
        );
        var handle = engine.Start(Instances.Tight(1), new() { Solver = "probe", LpBackend = backend });
        await Task.WhenAny(begun.Task, handle.Completion);
        handle.Stop();
        await handle.Completion;
        Assert.That(await ended.Task, Is.EqualTo(LpStatus.Stopped));
    }

    [Test]
    public void TheTool_PrintsNothingOfTheBackends()
    {
        var outcome = new ToolProcess(
            "solve",
            "taillard:1",
            "--objective",
            "weighted-completion",
            "--solver",
            "lp-rounding",
            "--lp-backend",
            backend,
            "--json"
        ).Run();
        Assert.That(outcome.Json.GetProperty("details").GetProperty("lpConverged").GetBoolean());
        Assert.That(outcome.Error, Does.Not.Match(@"(?m)^(?!.*info FS\d{4}).+$"));
    }

    private static void AddDenseRows(LinearProgram program, int variables, int rows)
    {
        var random = new Random(1);
        for (var row = 0; row < rows; row++)
        {
            program.AddRow(
                new(
                    [.. Enumerable.Range(0, variables)],
                    [.. Enumerable.Range(0, variables).Select(_ => random.NextDouble() - 0.45)],
                    lower: 1
                )
            );
        }
    }

    private T With<T>(LpVariable[] variables, Func<LinearProgram, T> code) =>
        Probe.Run(Instances.Tight(1), new() { LpBackend = backend }, context =>
            code(context.Parts.CreateLinearProgram(variables))
        );
}
