namespace FlowShop.Testing;

/// <summary>Grows a covering program made from each shop, which the host checks after every solve, and asks for honest statuses on others.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class LpBackendConformance(Type plugin) : PluginConformance(plugin, PluginRole.LpBackend)
{
    private protected override Task<string> ExerciseAsync(Trial trial) =>
        ProbeAsync(trial, new() { LpBackend = Id }, context =>
        {
            if (trial.ChecksClaims)
            {
                RequireStatus(context, new(1, 0, 1), LpStatus.Infeasible);
                RequireStatus(context, new(-1), LpStatus.Unbounded);
            }

            // A variable for each job and a row for each machine, with coefficients from 1 to 2.
            var shop = trial.Shop;
            int[] jobs = [.. Enumerable.Range(0, shop.JobCount)];
            using var program = context.Parts.CreateLinearProgram([
                .. jobs.Select(job => new LpVariable(1 + (job % 3), 0, 2)),
            ]);
            var optima = new List<double>();
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                var longest = Math.Max(1.0, jobs.Max(job => shop.Time(job, machine)));
                program.AddRow(
                    new LpRow(
                        jobs,
                        [.. jobs.Select(job => 1 + (shop.Time(job, machine) / longest))],
                        lower: jobs.Length
                    )
                );
                var result = program.Solve(null);
                context.CancellationToken.ThrowIfCancellationRequested();
                ConformanceException.Require(
                    result.Status == LpStatus.Optimal,
                    $"It answered {result.Status} to a program that has an optimum."
                );
                optima.Add(Math.Round(jobs.Sum(job => (1 + (job % 3)) * result.Values[job]), 5));
            }

            return string.Join(';', optima);
        });

    private static void RequireStatus(SolverContext context, LpVariable variable, LpStatus expected)
    {
        using var program = context.Parts.CreateLinearProgram([variable]);
        program.AddRow(new LpRow([0], [1], lower: 2));
        var status = program.Solve(null).Status;
        ConformanceException.Require(status == expected, $"It answered {status} to a program that is {expected}.");
    }
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : LpBackendConformance&lt;MyLpBackend&gt;;</c></summary>
public abstract class LpBackendConformance<TPlugin>() : LpBackendConformance(typeof(TPlugin))
    where TPlugin : class, ILpBackend;
