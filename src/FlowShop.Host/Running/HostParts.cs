using System.Collections.Concurrent;
using System.Collections.Immutable;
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
        var answer = call.Pipeline.Run(child);
        if (answer.Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return new Solution(answer.Best!.Schedule)
        {
            LowerBound = answer.LowerBound,
            Guarantee = answer.Guarantee,
            Details = answer.Details.ToDictionary(),
        };
    }

    public override Decomposition Decompose() =>
        _verified = DecompositionCheck.Decompose(GuardOf(PluginRole.Decomposer), call.Instance, Cancellation);

    public override Estimate StartEstimate(Decomposition decomposition)
    {
        ArgumentNullException.ThrowIfNull(decomposition);
        if (decomposition != _verified && DecompositionCheck.FindFault(call.Instance, decomposition) is { } fault)
        {
            throw new ArgumentException($"The decomposition is not of this instance: {fault}.", nameof(decomposition));
        }

        var guard = GuardOf(PluginRole.Estimator);
        var estimate = guard.Invoke(
            () =>
                Create<IEstimator>(guard)
                    .Start(
                        new EstimatorContext(
                            guard.NewCall(Cancellation),
                            call.Instance.WithoutRules(ShopRules.All),
                            decomposition
                        )
                    ),
            Cancellation
        );
        return new CheckedEstimate(
            estimate ?? throw guard.Reject("returned no estimate"),
            guard,
            call.Instance,
            Cancellation
        );
    }

    public override JobGroups Group(ReadOnlySpan<double> completionTimes, Func<JobGroups, long> evaluate)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        ImmutableArray<double> times = [.. completionTimes];
        return times.Length == call.Instance.JobCount && times.All(time => time is >= 0 and < double.PositiveInfinity)
            ? GroupingCheck.Group(GuardOf(PluginRole.Grouping), call, times, evaluate)
            : throw new ArgumentException(
                "Each job needs a finite completion time of zero or more.",
                nameof(completionTimes)
            );
    }

    public override LinearProgram CreateLinearProgram(ReadOnlySpan<LpVariable> variables)
    {
        ImmutableArray<LpVariable> columns = [.. variables];
        if (!columns.All(variable => double.IsFinite(variable.Cost) && LpRow.IsRange(variable.Lower, variable.Upper)))
        {
            throw new ArgumentException(
                "A variable needs a finite cost, and a lower bound that is at most its upper one.",
                nameof(variables)
            );
        }

        var guard = GuardOf(PluginRole.LpBackend);
        var created = guard.Invoke(
            () => Create<ILpBackend>(guard).Create(new LpBackendContext(guard.NewCall(Cancellation), columns)),
            Cancellation
        );
        var program = new CheckedLinearProgram(
            created ?? throw guard.Reject("returned no program"),
            columns,
            guard,
            Cancellation
        );
        _alive.Push((guard, program));
        return program;
    }

    public override long ComputeLowerBound(TimeSpan? time = null, string? only = null)
    {
        RequireDeclared(PluginRole.Bound);
        return BoundCheck.RunAll(call, time, only);
    }

    /// <summary>Disposes the plugins that had to outlive the call that created them.</summary>
    public void Dispose()
    {
        while (_alive.TryPop(out var part))
        {
            part.Guard.Invoke(part.Export.Dispose, Cancellation);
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
            throw new InvalidOperationException(
                $"It calls on a role that it did not declare. Add Uses = [PluginRole.{role}] to its export attribute"
            );
        }
    }
}
