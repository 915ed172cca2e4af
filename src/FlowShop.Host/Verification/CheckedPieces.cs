using FlowShop.Moves;

namespace FlowShop.Hosting;

/// <summary>The pieces of one thread of a search. It checks the solver's arguments, and what each piece does.</summary>
/// <remarks>
/// A piece can change an order only through <see cref="WorkingOrder"/>, which refuses any move that would lose a job or
/// repeat one, and works out the costs itself. The guard blames the piece for such a refusal. What is left to check
/// here is what a local search promises. Each piece is created when it is first called.
/// </remarks>
/// <param name="thread">The thread.</param>
/// <param name="guardOf">Gives the guard of the request's plugin for a role, if the solver declared that role.</param>
internal sealed class CheckedPieces(SearchThread thread, Func<PluginRole, PluginGuard> guardOf) : SearchPieces
{
    /// <summary>The jobs that an order lacked before its local search.</summary>
    private readonly List<int> _missingBefore = [];

    private LivePiece<IDestruction, DestructionContext>? _destruction;
    private LivePiece<ILocalSearch, LocalSearchContext>? _localSearch;
    private LivePiece<IAcceptance, AcceptanceContext>? _acceptance;

    public override bool IgnoresCount => _destruction is { Context.WasCountRead: false };

    public override bool IgnoresTemperature => _acceptance is { Context.WasTemperatureRead: false };

    private SolverContext Solver => thread.Context;

    public override void Destroy(WorkingOrder order, int count)
    {
        thread.RequireSolversProblem(order);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        if (order.Count == 0)
        {
            return;
        }

        _destruction ??= CreateDestruction(order);
        _destruction.Context.Order = order;
        _destruction.Context.Count = Math.Min(count, order.Count);
        _destruction.Call(
            static (destruction, context) =>
            {
                destruction.Destroy(context);
                return true;
            }
        );
    }

    public override void Improve(WorkingOrder order)
    {
        thread.RequireSolversProblem(order);
        if (order.Count == 0)
        {
            return;
        }

        var costBefore = order.Cost;
        _missingBefore.Clear();
        _missingBefore.AddRange(order.Missing);

        _localSearch ??= CreateLocalSearch(order);
        _localSearch.Context.Order = order;
        _localSearch.Call(
            static (localSearch, context) =>
            {
                localSearch.Improve(context);
                return true;
            }
        );

        if (FindFault(order, costBefore) is { } fault)
        {
            // A local search that the time limit caught in the middle of a move has not failed.
            Solver.CancellationToken.ThrowIfCancellationRequested();
            throw _localSearch.Guard.Reject(fault);
        }
    }

    public override bool Accepts(long candidateCost, long currentCost, double temperature)
    {
        if (temperature is not >= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(temperature), "A temperature is 0 or more.");
        }

        _acceptance ??= CreateAcceptance();
        _acceptance.Context.CandidateCost = candidateCost;
        _acceptance.Context.CurrentCost = currentCost;
        _acceptance.Context.Temperature = temperature;
        return _acceptance.Call(static (acceptance, context) => acceptance.Accepts(context));
    }

    internal override void Release()
    {
        // Each is disposed even if another one throws.
        using var destruction = _destruction;
        using var localSearch = _localSearch;
        using var acceptance = _acceptance;
    }

    private LivePiece<IDestruction, DestructionContext> CreateDestruction(WorkingOrder order) =>
        new(guardOf(PluginRole.Destruction), call => new(call, thread, order), Solver.CancellationToken);

    private LivePiece<ILocalSearch, LocalSearchContext> CreateLocalSearch(WorkingOrder order) =>
        new(guardOf(PluginRole.LocalSearch), call => new(call, thread, order), Solver.CancellationToken);

    private LivePiece<IAcceptance, AcceptanceContext> CreateAcceptance() =>
        new(guardOf(PluginRole.Acceptance), call => new(call, thread), Solver.CancellationToken);

    /// <summary>What a local search did wrong, as the end of a sentence about it; null if nothing.</summary>
    private string? FindFault(WorkingOrder order, long costBefore)
    {
        var shop = order.Instance;
        foreach (var job in order.Missing)
        {
            if (!_missingBefore.Contains(job))
            {
                return $"left job '{shop.JobNames[job]}' out of the order";
            }
        }

        if (order.Missing.Length != _missingBefore.Count)
        {
            return "added a job to the order";
        }

        if (order.Cost <= costBefore)
        {
            return null;
        }

        var before = shop.ToValue(order.Objective, costBefore);
        var after = shop.ToValue(order.Objective, order.Cost);
        return FormattableString.Invariant($"made the order worse, from {before} to {after}");
    }
}
