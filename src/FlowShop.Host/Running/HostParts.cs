using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace FlowShop.Hosting;

/// <summary>Gives one solver call its parts, each behind a guard and a check.</summary>
internal sealed class HostParts(SolverCall call) : Parts, IDisposable
{
    private readonly ConcurrentStack<(PluginGuard Guard, IDisposable Export)> _alive = new();
    private Decomposition? _verified;

    private CancellationToken Cancellation => call.Deadline.Token;

    public override Solution Solve(SubSolve request)
    {
        ArgumentNullException.ThrowIfNull(request);
        RequireDeclared(PluginRole.Solver);
        using var child = call.ForChild(request);

        // Only the request's own call changes threads, so this task is already complete.
        var answer = call.Pipeline.RunAsync(child).GetAwaiter().GetResult();
        if (answer.Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return new Solution(answer.Best!.Schedule) { LowerBound = answer.LowerBound, Guarantee = answer.Guarantee, Details = answer.Details.ToDictionary() };
    }

    public override Decomposition Decompose() => _verified = DecompositionCheck.Decompose(GuardOf(PluginRole.Decomposer), call.Instance, Cancellation);

    public override Estimate StartEstimate(Decomposition decomposition)
    {
        ArgumentNullException.ThrowIfNull(decomposition);
        if (decomposition != _verified && DecompositionCheck.FindFault(call.Instance, decomposition) is { } fault)
        {
            throw new ArgumentException($"The decomposition is not of this instance: {fault}.", nameof(decomposition));
        }

        var guard = GuardOf(PluginRole.Estimator);
        var estimate = guard.Invoke(() => Create<IEstimator>(guard).Start(new EstimatorContext(guard.NewCall(Cancellation), call.Instance, decomposition)), Cancellation);
        return new CheckedEstimate(estimate ?? throw guard.Reject("returned no estimate"), guard, call.Instance, Cancellation);
    }

    /// <summary>Disposes the plugins that had to outlive the call that created them.</summary>
    public void Dispose()
    {
        while (_alive.TryPop(out var part))
        {
            part.Guard.Invoke(part.Export, static export => { export.Dispose(); return 0; }, Cancellation);
        }
    }

    private TContract Create<TContract>(PluginGuard guard)
    {
        var export = guard.Plugin.Create();
        _alive.Push((guard, export));
        return (TContract)export.Value;
    }

    private PluginGuard GuardOf(PluginRole role)
    {
        RequireDeclared(role);
        return call.Run.Guard(role);
    }

    private void RequireDeclared(PluginRole role)
    {
        if (!call.Guard.Plugin.Info.Uses.Contains(role))
        {
            throw new InvalidOperationException($"It calls on a role that it did not declare. Add Uses = [PluginRole.{role}] to its export attribute");
        }
    }
}
