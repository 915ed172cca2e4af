using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>Runs a test's own code as a solver, so that it can call parts through the host.</summary>
[ExportSolver(
    "probe",
    "Runs a test's code.",
    Uses = [PluginRole.LpBackend, PluginRole.Grouping, PluginRole.Solver, PluginRole.Bound]
)]
internal sealed class Probe(Action<SolverContext> code) : ISolver
{
    public static T Run<T>(Instance shop, SolveRequest request, Func<SolverContext, T> code)
    {
        T result = default;
        var engine = Engines.Build(builder =>
            builder.AddPlugin<Probe>().Services.AddSingleton<Action<SolverContext>>(context => result = code(context))
        );
        engine.Solve(shop, request with { Solver = "probe" });
        return result;
    }

    public Solution Solve(SolverContext context)
    {
        code(context);
        return new Solution(Schedule.InListedOrder(context.Instance));
    }
}
