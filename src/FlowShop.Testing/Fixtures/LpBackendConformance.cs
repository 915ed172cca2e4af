using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>
/// Has a backend solve a program made from each shop, again after each new row. The host verifies every solution. The
/// backend must also recognise an infeasible program and an unbounded one.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class LpBackendConformance(Type plugin) : PluginConformance(plugin, PluginRole.LpBackend)
{
    /// <summary>Two optima count as the same answer if they agree to so many decimals.</summary>
    private const int ComparedDecimals = 5;

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { LpBackend = Plugin.Id }, SolvePrograms);

    private static string SolvePrograms(SolverContext context, ConformanceCase testCase)
    {
        if (testCase.ChecksClaims)
        {
            CheckStatus(context, new LpVariable(Cost: 1, Lower: 0, Upper: 1), LpStatus.Infeasible);
            CheckStatus(context, new LpVariable(Cost: -1), LpStatus.Unbounded);
        }

        return string.Join(';', SolveRowByRow(context, testCase.Shop));
    }

    /// <summary>Solves the program whose only row says that its only variable is at least 2.</summary>
    private static void CheckStatus(SolverContext context, LpVariable variable, LpStatus expected)
    {
        using var program = context.Parts.CreateLinearProgram([variable]);
        program.AddRow(new LpRow(variables: [0], coefficients: [1], lower: 2));

        var status = program.Solve(timeLimit: null).Status;
        ConformanceException.Require(status == expected, $"It answered {status} to a program that is {expected}.");
    }

    /// <summary>
    /// Solves a covering program with a variable for each job and a row for each machine. Returns the optimum after
    /// each row.
    /// </summary>
    private static List<double> SolveRowByRow(SolverContext context, Instance shop)
    {
        int[] jobs = [.. Enumerable.Range(0, shop.JobCount)];
        var variables = Array.ConvertAll(jobs, job => new LpVariable(CostOf(job), Lower: 0, Upper: 2));
        using var program = context.Parts.CreateLinearProgram(variables);

        var optima = new List<double>();
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            program.AddRow(RowOf(machine, jobs, shop));
            var result = program.Solve(timeLimit: null);
            context.CancellationToken.ThrowIfCancellationRequested();
            ConformanceException.Require(
                result.Status == LpStatus.Optimal,
                $"It answered {result.Status} to a program that has an optimum."
            );

            var optimum = jobs.Sum(job => CostOf(job) * result.Values[job]);
            optima.Add(Math.Round(optimum, ComparedDecimals));
        }

        return optima;
    }

    private static int CostOf(int job) => 1 + (job % 3);

    /// <summary>The coefficients are from 1 to 2, so the row holds when every variable is 1.</summary>
    private static LpRow RowOf(int machine, int[] jobs, Instance shop)
    {
        var longestTime = Math.Max(1.0, jobs.Max(job => shop.Time(job, machine)));
        var coefficients = Array.ConvertAll(jobs, job => 1 + (shop.Time(job, machine) / longestTime));
        return new LpRow(jobs, coefficients, lower: jobs.Length);
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : LpBackendConformance&lt;MyLpBackend&gt;;</c></example>
public abstract class LpBackendConformance<TPlugin>() : LpBackendConformance(typeof(TPlugin))
    where TPlugin : class, ILpBackend;
