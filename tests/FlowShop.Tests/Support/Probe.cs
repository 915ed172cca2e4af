using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>Runs a test's own code as a solver. Only a solver gets a context through which to call parts.</summary>
[ExportSolver(
    "probe",
    "Runs a test's code.",
    Uses = [PluginRole.LpBackend, PluginRole.Grouping, PluginRole.Solver, PluginRole.Bound]
)]
internal sealed class Probe(Action<SolverContext> code) : ISolver
{
    /// <summary>Calls the code inside a solve of this shop, and returns what the code returns.</summary>
    public static T Run<T>(Instance shop, SolveRequest request, Func<SolverContext, T> code)
    {
        T result = default;
        void RunAndKeepResult(SolverContext context)
        {
            result = code(context);
        }

        var engine = Engines.Build(builder =>
        {
            builder.AddPlugin<Probe>();
            builder.Services.AddSingleton<Action<SolverContext>>(RunAndKeepResult);
        });
        engine.Solve(shop, request with { Solver = "probe" });
        return result;
    }

    public Solution Solve(SolverContext context)
    {
        code(context);
        return new Solution(Schedule.InListedOrder(context.Instance));
    }
}
