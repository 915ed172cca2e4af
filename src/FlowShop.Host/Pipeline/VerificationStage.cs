namespace FlowShop.Hosting;

/// <summary>Trusts nothing that a solver returned: checks the sequence, computes its cost, and tests the bounds and the guarantee against it.</summary>
internal sealed class VerificationStage(ISolvePipeline inner) : ISolvePipeline
{
    public async Task<Answer> RunAsync(SolverCall call)
    {
        var answer = await inner.RunAsync(call).ConfigureAwait(false);
        if (answer.Solution is { } solution)
        {
            call.Report(solution.Sequence.AsSpan());
            if (solution.LowerBound is { } bound)
            {
                call.ReportLowerBound(bound);
            }
        }

        var failure = call.Rejection ?? answer.Failure;
        if (failure is null && call.Incumbent.Best is null)
        {
            FallBack(call);
        }

        // An abandoned solver may still be reporting, so the schedule and the bound are taken once.
        var best = call.Incumbent.Best;
        var (lowerBound, refuted) = CheckBounds(call, best, trustsSolver: failure is null);
        failure ??= refuted;
        if (failure is null && answer.Solution?.Guarantee is { } guarantee && GuaranteeCheck.FindFault(guarantee, call, best!.Cost) is { } fault)
        {
            failure = call.Guard.Reject(fault);
            (lowerBound, _) = CheckBounds(call, best, trustsSolver: false);
        }

        answer = answer with { Best = best, LowerBound = lowerBound };
        return failure is not null
            ? answer with { Ending = Ending.Failed, Failure = failure }
            : answer with { Guarantee = answer.Solution?.Guarantee, Details = answer.Solution?.Details.AsReadOnly() ?? answer.Details };
    }

    private static void FallBack(SolverCall call)
    {
        call.Incumbent.Offer(Schedule.InListedOrder(call.Instance).Sequence.AsSpan(), null);
        if (call.IsRoot)
        {
            call.Run.Diagnostics.Add(new(HostDiagnostics.NoScheduleInTime,
                $"The {call.Guard.Plugin} had found no schedule when the run ended, so the jobs are in the input's order. Allow more time, or use a faster solver.",
                call.Guard.Plugin.Location));
        }
    }

    /// <summary>The highest bound that stands, and the failure if the solver's own does not. A part's false bound costs only that bound.</summary>
    private static (long LowerBound, PluginException? Failure) CheckBounds(SolverCall call, Found? best, bool trustsSolver)
    {
        if (!trustsSolver)
        {
            call.Incumbent.Withdraw(call.Guard);
        }

        var (instance, objective, claims) = (call.Instance, call.Objective, call.Incumbent.Claims);
        var lowerBound = instance.TrivialBoundFor(objective);
        var known = claims.Count == 0 ? 0 : Math.Min(best?.Cost ?? long.MaxValue, Schedule.InListedOrder(instance).Cost(objective));
        PluginException? failure = null;
        foreach (var (claimant, bound) in claims)
        {
            if (bound <= known)
            {
                lowerBound = Math.Max(lowerBound, bound);
                continue;
            }

            call.Incumbent.Withdraw(claimant);
            var rejection = claimant.Reject(FormattableString.Invariant(
                $"claimed a lower bound of {instance.ToValue(objective, bound)}, but a schedule of {instance.ToValue(objective, known)} exists"));
            failure ??= claimant == call.Guard ? rejection : null;
        }

        return (lowerBound, failure);
    }
}
