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
        var tasks = FindBounds(call, only);
        var totalBudget = call.BudgetForPart(time);
        for (var index = 0; index < tasks.Count; index++)
        {
            if (call.Deadline.Token.IsCancellationRequested)
            {
                break;
            }

            // Each gets an equal share of what is left, so time that one does not use goes to the later ones.
            var (plugin, objective) = tasks[index];
            var share = totalBudget.Remaining / (tasks.Count - index);
            ComputeOne(call, call.GuardOf(plugin), objective, call.BudgetForPart(share));
        }

        var verdict = DropRefutedClaims(call, call.Incumbent.Best);
        if (verdict.SolverFailure is { } failure)
        {
            throw failure;
        }

        return verdict.LowerBound;
    }

    /// <summary>
    /// Asks the objective plugins of a call's goal for their own bounds, unless its caller has done so.
    /// </summary>
    public static void ClaimBoundsOfObjectives(SolverCall call)
    {
        // Such a bound speaks of orders of all the jobs.
        if (
            call.Instance.ViewFor(call.Objective) is not { HasAllJobs: true } view
            || call.Incumbent.SharesCallersClaims
        )
        {
            return;
        }

        foreach (var measure in view.Goal.Measures.Where(view.Goal.Minimizes).OfType<PluginObjective>())
        {
            var bound = measure.ComputeLowerBound(call.Deadline.Token);
            call.Incumbent.ClaimBound(measure.Guard, BoundOnGoal(call.Instance, other => other == measure, bound));
        }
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

    /// <summary>
    /// Each bound plugin with the objective that it is to bound. For a goal, that is one of its terms.
    /// </summary>
    private static List<BoundTask> FindBounds(SolverCall call, string? only)
    {
        var goal = call.Instance.ViewFor(call.Objective)?.Goal;
        var tasks = new List<BoundTask>();
        foreach (var bound in call.Scope.Catalog.In(PluginRole.Bound).Where(bound => only is null || bound.Id == only))
        {
            foreach (var objective in bound.Info.Objectives)
            {
                var isWanted = goal?.Measures.Any(measure =>
                    measure.AsObjective == objective && goal.Minimizes(measure)
                )
                    ?? objective == call.Objective;
                if (isWanted && bound.Info.Handles(call.Instance.Rules))
                {
                    tasks.Add(new BoundTask(bound, objective));
                }
            }
        }

        if (only is not null && tasks.Count == 0)
        {
            var problem = ShopRulesText.OfProblem(call.Instance, call.Objective);
            throw call.Guard.Reject($"needs a bound '{only}' for {problem}, and none is loaded");
        }

        return tasks;
    }

    /// <summary>A bound on a goal, from a bound on one of its measures and the trivial bounds on the others.</summary>
    private static long BoundOnGoal(Instance shop, Predicate<Measure> isBounded, long bound)
    {
        var view = shop.GoalView!;
        var costs = view.TrivialBounds(shop);
        var index = Array.FindIndex(view.Goal.Measures, isBounded);
        costs[index] = Math.Max(costs[index], bound);
        return view.Goal.CostOf(costs);
    }

    private static void ComputeOne(SolverCall call, PluginGuard guard, Objective objective, Budget budget)
    {
        try
        {
            var bound = guard.Call<IBound, Bound?>(Compute, call.Deadline.Token);
            if (bound is null)
            {
                throw guard.Reject("returned no bound");
            }

            var isForTerm = objective != call.Objective;
            var cost = isForTerm
                ? BoundOnGoal(call.Instance, measure => measure.AsObjective == objective, bound.Cost)
                : bound.Cost;
            call.Incumbent.ClaimBound(guard, cost);
        }
        catch (Exception error) when (error is PluginException or OperationCanceledException)
        {
            // The guard has reported any failure. Only this bound is lost, and the others still count.
        }

        Bound? Compute(IBound plugin, PluginCall pluginCall) =>
            plugin.Compute(new BoundContext(pluginCall, call.Instance, objective, budget));
    }

    private static string DescribeFalseClaim(SolverCall call, long bound, long knownCost)
    {
        var claimed = call.Instance.ToValue(call.Objective, bound);
        var known = call.Instance.ToValue(call.Objective, knownCost);
        if (bound >= Goal.ForbiddenCost && call.Objective == Goal.OpenObjective)
        {
            var refutation = knownCost < Goal.ForbiddenCost ? "one is" : "one is nearer than it said";
            return $"claimed that no order is allowed, but {refutation}";
        }

        return FormattableString.Invariant($"claimed a lower bound of {claimed}, but a schedule of {known} exists");
    }

    private sealed record BoundTask(Plugin Plugin, Objective Objective);

    /// <summary>What is left after the false claims are dropped.</summary>
    /// <param name="LowerBound">The highest claim that stands, or the trivial bound.</param>
    /// <param name="SolverFailure">
    /// Set if the solver's own claim was false. Another plugin's does not fail the call.
    /// </param>
    public sealed record Verdict(long LowerBound, PluginException? SolverFailure);
}
