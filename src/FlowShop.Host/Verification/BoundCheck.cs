namespace FlowShop.Hosting;

/// <summary>
/// Calls the bound plugins, and tests every claimed lower bound against the schedules that are known.
/// </summary>
/// <remarks>A false bound that no known schedule refutes cannot be caught.</remarks>
internal static class BoundCheck
{
    /// <summary>Runs the bounds that handle the call's problem, and returns the highest lower bound so far.</summary>
    /// <param name="call">The solver call that asks.</param>
    /// <param name="time">The time for all of them together; null for all that the call has left.</param>
    /// <param name="only">The id of the one bound to run; null for all.</param>
    public static long ComputeAll(SolverCall call, TimeSpan? time, string? only)
    {
        var plugins = FindBounds(call, only);
        var totalBudget = call.BudgetForPart(time);
        for (var index = 0; index < plugins.Count; index++)
        {
            if (call.Deadline.Token.IsCancellationRequested)
            {
                break;
            }

            // Each gets an equal share of what is left, so time that one does not use goes to the later ones.
            var guard = call.GuardOf(plugins[index]);
            var share = totalBudget.Remaining / (plugins.Count - index);
            ComputeOne(call, guard, call.BudgetForPart(share));
        }

        var verdict = DropRefutedClaims(call, call.Incumbent.Best);
        if (verdict.SolverFailure is { } failure)
        {
            throw failure;
        }

        return verdict.LowerBound;
    }

    /// <summary>Drops each claim that is above the cost of a known schedule, and blames its plugin.</summary>
    public static Verdict DropRefutedClaims(SolverCall call, VerifiedSchedule? best)
    {
        var claims = call.Incumbent.Claims;
        var lowerBound = call.Instance.TrivialBoundFor(call.Objective);
        if (claims.Count == 0)
        {
            return new Verdict(lowerBound, SolverFailure: null);
        }

        // The input's own order is a known schedule too, even before the solver has found one.
        var listedCost = Schedule.InListedOrder(call.Instance).Cost(call.Objective);
        var knownCost = Math.Min(best?.Cost ?? long.MaxValue, listedCost);

        PluginException? solverFailure = null;
        foreach (var (claimant, bound) in claims)
        {
            if (bound <= knownCost)
            {
                lowerBound = Math.Max(lowerBound, bound);
                continue;
            }

            call.Incumbent.DropClaim(claimant);
            var rejection = claimant.Reject(DescribeFalseClaim(call, bound, knownCost));
            if (claimant == call.Guard.Original)
            {
                solverFailure = rejection;
            }
        }

        return new Verdict(lowerBound, solverFailure);
    }

    private static List<Plugin> FindBounds(SolverCall call, string? only)
    {
        var rules = call.Instance.Rules;
        var bounds = call.Scope.Catalog.In(PluginRole.Bound);
        var applicable = bounds.Where(bound => bound.Info.Handles(call.Objective, rules)).ToList();
        if (only is null)
        {
            return applicable;
        }

        if (applicable.Find(bound => bound.Id == only) is not { } named)
        {
            var problem = ShopRulesText.OfProblem(call.Objective, rules);
            throw call.Guard.Reject($"needs a bound '{only}' for {problem}, and none is loaded");
        }

        return [named];
    }

    private static void ComputeOne(SolverCall call, PluginGuard guard, Budget budget)
    {
        try
        {
            var bound = guard.Call<IBound, Bound?>(Compute, call.Deadline.Token);
            if (bound is null)
            {
                throw guard.Reject("returned no bound");
            }

            call.Incumbent.ClaimBound(guard, bound.Cost);
        }
        catch (Exception error) when (error is PluginException or OperationCanceledException)
        {
            // The guard has reported any failure. Only this bound is lost, and the others still count.
        }

        Bound? Compute(IBound plugin, PluginCall pluginCall) =>
            plugin.Compute(new BoundContext(pluginCall, call.Instance, call.Objective, budget));
    }

    private static string DescribeFalseClaim(SolverCall call, long bound, long knownCost)
    {
        var claimed = call.Instance.ToValue(call.Objective, bound);
        var known = call.Instance.ToValue(call.Objective, knownCost);
        return FormattableString.Invariant($"claimed a lower bound of {claimed}, but a schedule of {known} exists");
    }

    /// <summary>What is left after the false claims are dropped.</summary>
    /// <param name="LowerBound">The highest claim that stands, or the trivial bound.</param>
    /// <param name="SolverFailure">
    /// Set if the solver's own claim was false. Another plugin's does not fail the call.
    /// </param>
    public sealed record Verdict(long LowerBound, PluginException? SolverFailure);
}
