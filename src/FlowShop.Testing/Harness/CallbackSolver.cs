using System.Collections.Concurrent;
using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>
/// A solver that runs a fixture's callback. Only a solver can call parts such as bounds and decomposers, so this is how
/// a fixture reaches the plugin under test through the host and all its checks.
/// </summary>
/// <remarks>
/// The host creates the solver, and a request can hand it only text. So each callback waits in
/// <see cref="PendingCallbacks"/> under a unique ticket, and the request gives the ticket as an option.
/// </remarks>
[ExportSolver(
    Id,
    "Runs a conformance check.",
    Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
    AnyGoal = true,
    Rules = ShopRules.All,
    Uses = [
        PluginRole.Solver,
        PluginRole.Decomposer,
        PluginRole.Estimator,
        PluginRole.Grouping,
        PluginRole.LpBackend,
        PluginRole.Bound,
        PluginRole.Destruction,
        PluginRole.LocalSearch,
        PluginRole.Acceptance,
    ]
)]
[PluginOption(TicketOption, "", "Which check to run.")]
internal sealed class CallbackSolver(CallbackSolver.PendingCallbacks pending) : ISolver
{
    private const string Id = "conformance-probe";
    private const string TicketOption = "ticket";

    /// <summary>Has the engine run a callback as its solver, and returns what the callback returns.</summary>
    public static async Task<string> RunAsync(
        FlowShopEngine engine,
        PendingCallbacks pending,
        ConformanceCase testCase,
        SolveRequest request,
        Func<SolverContext, string> callback
    )
    {
        var ticket = Guid.NewGuid().ToString();
        var answered = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        pending[ticket] = RunCallback;

        var handle = engine.Start(testCase.Shop, WithTicket(request, ticket));
        using var stopOnCancellation = testCase.Cancellation.Register(handle.Stop);
        var result = await handle.Completion.ConfigureAwait(false);

        var wasNeverCalled = pending.TryRemove(ticket, out _);
        if (wasNeverCalled)
        {
            throw new OperationCanceledException(testCase.Cancellation);
        }

        // The host stops waiting for a solver soon after cancellation. Waiting for the callback itself keeps a busy
        // machine from failing the check.
        var answer = await answered.Task.ConfigureAwait(false);

        // A constraint is not at fault if the few orders that a check tries all break it.
        var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error);
        var hostError = errors.FirstOrDefault(error => error.Descriptor != InputDiagnostics.NotAllowed);
        if (hostError is not null)
        {
            throw new ConformanceException(hostError.Message);
        }

        return answer;

        void RunCallback(SolverContext context)
        {
            try
            {
                testCase.OnStarting();
                answered.SetResult(callback(context));
            }
            catch (Exception error)
            {
                answered.SetException(error);
            }
        }
    }

    public Solution Solve(SolverContext context)
    {
        var ticket = context.Options.Get<string>(TicketOption);
        if (pending.TryRemove(ticket, out var callback))
        {
            callback(context);
        }

        // A final answer keeps the host from calling this solver again to break ties.
        return new Solution(context.Best ?? Schedule.InListedOrder(context.Instance)) { IsFinal = true };
    }

    private static SolveRequest WithTicket(SolveRequest request, string ticket)
    {
        var options = new Dictionary<string, string>(request.Options) { [$"{Id}.{TicketOption}"] = ticket };
        return request with { Solver = Id, Options = options };
    }

    /// <summary>The callbacks that have not begun, by ticket.</summary>
    internal sealed class PendingCallbacks : ConcurrentDictionary<string, Action<SolverContext>>;
}
