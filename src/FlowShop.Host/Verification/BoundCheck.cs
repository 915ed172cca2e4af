namespace FlowShop.Hosting;

/// <summary>Holds lower bounds to the schedules that are known.</summary>
internal static class BoundCheck
{
    /// <summary>Runs every bound plugin for the call's objective and rules. One that fails costs only its own bound.</summary>
    public static long RunAll(SolverCall call, TimeSpan? time, string? only)
    {
        var plugins = call
            .Run.Catalog.In(PluginRole.Bound)
            .Where(plugin =>
                plugin.Info.Handles(call.Objective, call.Instance.Rules) && (only is null || plugin.Id == only)
            )
            .ToList();
        if (only is not null && plugins.Count == 0)
        {
            throw call.Guard.Reject(
                $"needs a bound '{only}' for {SolverCall.Describe(call.Objective, call.Instance)}, and none is loaded"
            );
        }

        var (all, cancellation) = (call.BudgetForPart(time), call.Deadline.Token);
        for (var index = 0; index < plugins.Count && !cancellation.IsCancellationRequested; index++)
        {
            var (guard, budget) = (
                call.Run.Guard(plugins[index]),
                call.BudgetForPart(all.Remaining / (plugins.Count - index))
            );
            try
            {
                var bound = guard.Call(
                    (IBound plugin, PluginCall own) =>
                        plugin.Compute(new BoundContext(own, call.Instance, call.Objective, budget)),
                    cancellation
                );
                call.Incumbent.Claim(guard, (bound ?? throw guard.Reject("returned no bound")).Cost);
            }
            catch (Exception error) when (error is PluginException or OperationCanceledException)
            {
                // The guard has reported the failure, and the other bounds stand.
            }
        }

        var (lowerBound, refuted) = Settle(call, call.Incumbent.Best);
        return refuted is null ? lowerBound : throw refuted;
    }

    /// <summary>Drops each claim that a known schedule refutes. Returns the highest that stands, and the failure if the solver's own does not.</summary>
    public static (long LowerBound, PluginException? Failure) Settle(SolverCall call, Found? best)
    {
        var (instance, objective, claims) = (call.Instance, call.Objective, call.Incumbent.Claims);
        var lowerBound = instance.TrivialBoundFor(objective);
        var known =
            claims.Count == 0
                ? 0
                : Math.Min(best?.Cost ?? long.MaxValue, Schedule.InListedOrder(instance).Cost(objective));
        PluginException? failure = null;
        foreach (var (claimant, bound) in claims)
        {
            if (bound <= known)
            {
                lowerBound = Math.Max(lowerBound, bound);
                continue;
            }

            call.Incumbent.Withdraw(claimant);
            var rejection = claimant.Reject(
                FormattableString.Invariant(
                    $"claimed a lower bound of {instance.ToValue(objective, bound)}, but a schedule of {instance.ToValue(objective, known)} exists"
                )
            );
            failure ??= claimant == call.Guard ? rejection : null;
        }

        return (lowerBound, failure);
    }
}
