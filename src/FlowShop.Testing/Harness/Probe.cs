using System.Collections.Concurrent;
using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>Runs a fixture's code as a solver, so that it reaches the plugin under test through the host and all its checks.</summary>
[ExportSolver(
    Id,
    "Runs a conformance check.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    Rules = ShopRules.All,
    Uses = [
        PluginRole.Solver,
        PluginRole.Decomposer,
        PluginRole.Estimator,
        PluginRole.Grouping,
        PluginRole.LpBackend,
        PluginRole.Bound,
    ]
)]
[PluginOption("ticket", "", "Which check to run.")]
internal sealed class Probe(Probe.Tickets tickets) : ISolver
{
    private const string Id = "conformance-probe";

    /// <summary>Waits for the code itself, also after the host has stopped waiting, so that a busy machine fails no check.</summary>
    public static async Task<T> RunAsync<T>(
        FlowShopEngine engine,
        Tickets tickets,
        Trial trial,
        SolveRequest request,
        Func<SolverContext, T> code
    )
    {
        var (ticket, done) = (
            Guid.NewGuid().ToString(),
            new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously)
        );
        tickets[ticket] = context =>
        {
            try
            {
                trial.Started();
                done.SetResult(code(context));
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        };
        var handle = engine.Start(
            trial.Shop,
            request with
            {
                Solver = Id,
                Options = new Dictionary<string, string>(request.Options) { [$"{Id}.ticket"] = ticket },
            }
        );
        using var stop = trial.Cancellation.Register(handle.Stop);
        var result = await handle.Completion.ConfigureAwait(false);
        if (tickets.TryRemove(ticket, out _))
        {
            throw new OperationCanceledException(trial.Cancellation);
        }

        var answer = await done.Task.ConfigureAwait(false);
        return result.Diagnostics.FirstOrDefault(found => found.Severity == Severity.Error) is { } fault
            ? throw new ConformanceException(fault.Message)
            : answer;
    }

    public Solution Solve(SolverContext context)
    {
        if (tickets.TryRemove(context.Options.Get<string>("ticket"), out var code))
        {
            code(context);
        }

        return new Solution(Schedule.InListedOrder(context.Instance));
    }

    internal sealed class Tickets : ConcurrentDictionary<string, Action<SolverContext>>;
}
