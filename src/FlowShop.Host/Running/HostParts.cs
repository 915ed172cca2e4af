using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using FlowShop.Moves;

namespace FlowShop.Hosting;

/// <summary>The <see cref="Parts"/> of one solver call, through which the solver calls other plugins.</summary>
/// <remarks>
/// Both sides are checked. A wrong argument throws a plain exception, for which the solver's guard blames the solver.
/// A wrong answer is blamed on the part by the part's own guard.
/// </remarks>
internal sealed class HostParts(SolverCall call) : Parts, IPieceHost, IDisposable
{
    private readonly ConcurrentStack<LivePart> _liveParts = new();

    /// <summary>The latest decomposition that the host gave out, which need not be checked again.</summary>
    private Decomposition? _verifiedDecomposition;

    public override bool HasChosenPieces => call.Scope.Selection.HasChosenPieces;

    private CancellationToken Cancellation => call.Deadline.Token;

    public override Solution Solve(SubSolve request)
    {
        ArgumentNullException.ThrowIfNull(request);
        RequireDeclared(PluginRole.Solver);

        var problem = new SubProblem(request, call.Instance);
        using var child = call.CreateChild(request, problem);
        var outcome = call.Pipeline.Run(child);
        if (outcome.Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return new Solution(problem.InCallersNumbers(outcome.Best!.Schedule))
        {
            IsFinal = outcome.Solution?.IsFinal ?? false,
            LowerBound = outcome.LowerBound,
            Guarantee = outcome.Guarantee,
            Details = outcome.Details.ToDictionary(),
        };
    }

    public override Decomposition Decompose()
    {
        var decomposition = DecompositionCheck.Decompose(GuardOf(PluginRole.Decomposer), call.Instance, Cancellation);
        _verifiedDecomposition = decomposition;
        return decomposition;
    }

    public override Estimate StartEstimate(Decomposition decomposition)
    {
        ArgumentNullException.ThrowIfNull(decomposition);
        var isVerified = decomposition == _verifiedDecomposition;
        if (!isVerified && DecompositionCheck.FindFault(call.Instance, decomposition) is { } fault)
        {
            throw new ArgumentException($"The decomposition is not of this instance: {fault}.", nameof(decomposition));
        }

        var guard = GuardOf(PluginRole.Estimator);
        var estimate = guard.Invoke(Start, Cancellation) ?? throw guard.Reject("returned no estimate");
        return new CheckedEstimate(estimate, guard, call.Instance, Cancellation);

        Estimate? Start()
        {
            var estimator = CreateLivePart<IEstimator>(guard);
            var plainShop = call.Instance.WithoutRules(ShopRules.All);
            return estimator.Start(new EstimatorContext(guard.NewCall(Cancellation), plainShop, decomposition));
        }
    }

    public override JobGroups Group(ReadOnlySpan<double> completionTimes, Func<JobGroups, long> evaluate)
    {
        ArgumentNullException.ThrowIfNull(evaluate);
        ImmutableArray<double> times = [.. completionTimes];
        if (times.Length != call.Instance.JobCount || !times.All(IsCompletionTime))
        {
            var message = "Each job needs a finite completion time of zero or more.";
            throw new ArgumentException(message, nameof(completionTimes));
        }

        return GroupingCheck.Group(GuardOf(PluginRole.Grouping), call, times, evaluate);
    }

    public override LinearProgram CreateLinearProgram(ReadOnlySpan<LpVariable> variables)
    {
        ImmutableArray<LpVariable> columns = [.. variables];
        if (!columns.All(IsWellFormed))
        {
            var message = "A variable needs a finite cost, and a lower bound that is at most its upper one.";
            throw new ArgumentException(message, nameof(variables));
        }

        var guard = GuardOf(PluginRole.LpBackend);
        var backendProgram = guard.Invoke(Create, Cancellation) ?? throw guard.Reject("returned no program");
        var program = new CheckedLinearProgram(backendProgram, columns, guard, Cancellation);
        _liveParts.Push(new LivePart(guard, program));
        return program;

        LinearProgram? Create()
        {
            var backend = CreateLivePart<ILpBackend>(guard);
            return backend.Create(new LpBackendContext(guard.NewCall(Cancellation), columns));
        }
    }

    public override long ComputeLowerBound(TimeSpan? time = null, string? only = null)
    {
        RequireDeclared(PluginRole.Bound);
        return BoundCheck.ComputeAll(call, time, only);
    }

    public SearchPieces CreatePieces(SearchThread thread) => new CheckedPieces(thread, GuardOf);

    /// <summary>Disposes the live parts, the newest first, so that a linear program goes before its backend.</summary>
    public void Dispose()
    {
        while (_liveParts.TryPop(out var part))
        {
            part.Guard.Invoke(part.Resource.Dispose, Cancellation);
        }
    }

    private static bool IsCompletionTime(double time) => double.IsFinite(time) && time >= 0;

    private static bool IsWellFormed(LpVariable variable) =>
        double.IsFinite(variable.Cost) && LpRow.IsRange(variable.Lower, variable.Upper);

    /// <summary>
    /// Creates a plugin that lasts until the solver returns, since the solver goes on using the estimate or the linear
    /// program that the plugin made.
    /// </summary>
    private TContract CreateLivePart<TContract>(PluginGuard guard)
        where TContract : IPlugin
    {
        var plugin = new LivePlugin<TContract>(guard, Cancellation);
        _liveParts.Push(new LivePart(guard, plugin));
        return plugin.Value;
    }

    private PluginGuard GuardOf(PluginRole role)
    {
        RequireDeclared(role);
        return call.GuardOf(call.Scope.Selection.PluginFor(role));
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

    /// <summary>Something of a plugin's that is disposed, under that plugin's guard, when the solver returns.</summary>
    private sealed record LivePart(PluginGuard Guard, IDisposable Resource);
}
