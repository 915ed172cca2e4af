using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>One suite for every backend. The host checks each optimal result as well.</summary>
[TestFixture("glop")]
[TestFixture("clp")]
public class BackendTests(string backend)
{
    private const double Infinity = double.PositiveInfinity;
    private const double Tolerance = 1e-9;

    [Test]
    public void Solve_GivesValuesAndDuals_AndAgainAfterMoreRows()
    {
        // Minimise 2x + 3y, first with x + y ≥ 4, and then also with x ≤ 1.
        LpVariable[] variables = [new(Cost: 2), new(Cost: 3)];

        var (first, second) = WithProgram(variables, program =>
        {
            program.AddRow(new LpRow([0, 1], [1, 1], lower: 4));
            var withOneRow = program.Solve(timeLimit: null);

            program.AddRow(new LpRow([0], [1], lower: -Infinity, upper: 1));
            var withTwoRows = program.Solve(TimeSpan.FromMinutes(1));
            return (withOneRow, withTwoRows);
        });

        Assert.That(first.Values, Is.EqualTo(new double[] { 4, 0 }).Within(Tolerance));
        Assert.That(first.Duals, Is.EqualTo(new double[] { 2 }).Within(Tolerance));
        Assert.That(second.Values, Is.EqualTo(new double[] { 1, 3 }).Within(Tolerance));
        Assert.That(second.Duals, Is.EqualTo(new double[] { 3, -1 }).Within(Tolerance));
    }

    [Test]
    public void Solve_TakesEqualitiesAndFreeVariables()
    {
        // Minimise x − y with x + y = 2, where x is free and y is from 0 to 5.
        LpVariable[] variables = [new(Cost: 1, Lower: -Infinity), new(Cost: -1, Lower: 0, Upper: 5)];

        var result = Solve(variables, new LpRow([0, 1], [1, 1], lower: 2, upper: 2));

        Assert.That(result.Values, Is.EqualTo(new double[] { -3, 5 }).Within(Tolerance));
    }

    [Test]
    public void Solve_TakesNoRows()
    {
        var result = Solve([new LpVariable(Cost: 1, Lower: 7)]);

        Assert.That(result.Values, Is.EqualTo(new double[] { 7 }));
    }

    [Test]
    public void Solve_TakesNoVariables()
    {
        var result = Solve(variables: []);

        Assert.That(result.Status, Is.EqualTo(LpStatus.Optimal));
    }

    [TestCase(1, LpStatus.Infeasible)]
    [TestCase(Infinity, LpStatus.Unbounded)]
    public void Solve_TellsInfeasibleFromUnbounded(double upper, LpStatus expected)
    {
        // Maximise x with x + y ≥ 3, where y is at most 1.
        LpVariable[] variables = [new(Cost: -1, Lower: 0, upper), new(Cost: 0, Lower: 0, Upper: 1)];

        var result = Solve(variables, new LpRow([0, 1], [1, 1], lower: 3));

        Assert.That(result.Status, Is.EqualTo(expected));
        Assert.That(result.Values, Is.Empty);
    }

    [Test]
    public void Solve_StopsAtItsTimeLimit_AndCanGoOn()
    {
        // This takes hundreds of pivots on a dense matrix, which no machine does in 2 ms.
        const int Size = 400;

        var (limited, unlimited) = WithProgram(VariablesOfCostOne(Size), program =>
        {
            AddDenseRows(program, Size);
            var withLimit = program.Solve(TimeSpan.FromMilliseconds(2));
            var withoutLimit = program.Solve(timeLimit: null);
            return (withLimit, withoutLimit);
        });

        Assert.That(limited.Status, Is.EqualTo(LpStatus.Stopped));
        Assert.That(unlimited.Status, Is.EqualTo(LpStatus.Optimal));
    }

    [Test]
    public async Task Solve_StopsWhenCancelled()
    {
        // This program takes many seconds, and the stop comes as soon as the solve has begun.
        const int Size = 1000;
        var begun = new TaskCompletionSource();
        var ended = new TaskCompletionSource<LpStatus>();

        void SolveLongProgram(SolverContext context)
        {
            using var program = context.Parts.CreateLinearProgram(VariablesOfCostOne(Size));
            AddDenseRows(program, Size);
            _ = Task.Delay(millisecondsDelay: 50).ContinueWith(_ => begun.SetResult(), TaskScheduler.Default);
            ended.SetResult(program.Solve(timeLimit: null).Status);
        }

        var engine = Engines.Build(builder =>
            builder.AddPlugin<Probe>().Services.AddSingleton<Action<SolverContext>>(SolveLongProgram)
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
        const string LineThatIsNoNote = @"(?m)^(?!.*info FS\d{4}).+$";
        var tool = new ToolProcess(
            "solve",
            "taillard:1",
            "--objective",
            "weighted-completion",
            "--solver",
            "lp-rounding",
            "--lp-backend",
            backend,
            "--json"
        );

        var outcome = tool.Run();

        Assert.That(outcome.Json.GetProperty("details").GetProperty("lpConverged").GetBoolean());
        Assert.That(outcome.Error, Does.Not.Match(LineThatIsNoNote));
    }

    private static LpVariable[] VariablesOfCostOne(int count) => [.. Enumerable.Repeat(new LpVariable(Cost: 1), count)];

    /// <summary>Adds a square matrix of random coefficients, of which a few more are positive than negative.</summary>
    private static void AddDenseRows(LinearProgram program, int size)
    {
        var random = new Random(1);
        var variables = Enumerable.Range(0, size).ToArray();
        for (var row = 0; row < size; row++)
        {
            var coefficients = Array.ConvertAll(variables, _ => random.NextDouble() - 0.45);
            program.AddRow(new LpRow(variables, coefficients, lower: 1));
        }
    }

    private LpResult Solve(LpVariable[] variables, params LpRow[] rows) => WithProgram(variables, program =>
        {
            foreach (var row in rows)
            {
                program.AddRow(row);
            }

            return program.Solve(timeLimit: null);
        });

    /// <summary>Gives some code a program that the host has made with this backend, as a solver would get it.</summary>
    private T WithProgram<T>(LpVariable[] variables, Func<LinearProgram, T> code)
    {
        var request = new SolveRequest { LpBackend = backend };
        return Probe.Run(Instances.Tight(1), request, context => code(context.Parts.CreateLinearProgram(variables)));
    }
}
