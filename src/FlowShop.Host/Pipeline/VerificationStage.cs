namespace FlowShop.Hosting;

/// <summary>
/// Trusts nothing that a solver returned. It checks the sequence, computes its cost, and tests the lower bounds and the
/// guarantee against that cost.
/// </summary>
/// <remarks>
/// A solver's claims are its lower bound and its guarantee. One that fails loses both, but keeps its best schedule,
/// which the host has checked.
/// </remarks>
internal sealed class VerificationStage(ISolvePipeline inner) : ISolvePipeline
{
    public SolverOutcome Run(SolverCall call)
    {
        var outcome = inner.Run(call);
        if (outcome.Solution is { } solution)
        {
            ReportAsProgress(call, solution);
        }

        var failure = call.Rejection ?? outcome.Failure;
        if (failure is null && call.Incumbent.Best is null)
        {
            failure = FallBackOnListedOrder(call);
        }

        // An abandoned solver may still be reporting, so the schedule is taken once, and all is checked against it.
        var cheapest = call.Incumbent.Best;
        outcome = outcome with { Best = cheapest };
        if (failure is null && outcome.Solution is not null)
        {
            var verdict = AnswerChoice.Choose(call, outcome.Solution, cheapest!);
            outcome = outcome with { Best = verdict.Answer, Replaced = verdict.Replaced };
        }

        call.Answer = outcome.Best;
        return failure is null
            ? VerifyClaims(call, outcome, cheapest)
            : FailWithoutClaims(call, outcome, cheapest, failure);
    }

    /// <summary>What a solver returns gets the same checks as what it reports on the way.</summary>
    private static void ReportAsProgress(SolverCall call, Solution solution)
    {
        call.Report(solution.Sequence.AsSpan());
        if (solution.LowerBound is { } bound)
        {
            call.ReportLowerBound(bound);
        }
    }

    /// <summary>Returns a failure if that cannot be done.</summary>
    private static PluginException? FallBackOnListedOrder(SolverCall call)
    {
        if (call.KeepsOwnRules)
        {
            return call.Guard.Reject("keeps rules of its own, and had reported no order when the run ended");
        }

        call.Incumbent.Offer(Schedule.InListedOrder(call.Instance).Sequence.AsSpan(), foundBy: null);
        if (call.IsRoot)
        {
            var solver = call.Guard.Plugin;
            var message =
                $"The {solver} had found no schedule when the run ended, so the jobs are in the input's order. "
                + "Allow more time, or use a faster solver.";
            call.Scope.Diagnostics.Add(new Diagnostic(HostDiagnostics.NoScheduleInTime, message, solver.Location));
        }

        return null;
    }

    private static SolverOutcome VerifyClaims(SolverCall call, SolverOutcome outcome, VerifiedSchedule? cheapest)
    {
        var bounds = BoundCheck.DropRefutedClaims(call, cheapest);
        if (bounds.SolverFailure is { } falseBound)
        {
            return outcome with { Ending = Ending.Failed, Failure = falseBound, LowerBound = bounds.LowerBound };
        }

        var guarantee = outcome.Best!.IsAllowed ? outcome.Solution?.Guarantee : null;
        if (guarantee is not null && GuaranteeCheck.FindFault(guarantee, call, outcome.Best.Cost) is { } fault)
        {
            return FailWithoutClaims(call, outcome, cheapest, call.Guard.Reject(fault));
        }

        return outcome with
        {
            LowerBound = bounds.LowerBound,
            Guarantee = guarantee,
            Details = outcome.Solution?.Details.AsReadOnly() ?? outcome.Details,
        };
    }

    /// <summary>The solver's own lower bound is dropped. Those of other plugins still count.</summary>
    private static SolverOutcome FailWithoutClaims(
        SolverCall call,
        SolverOutcome outcome,
        VerifiedSchedule? cheapest,
        FlowShopException failure
    )
    {
        call.Incumbent.DropClaim(call.Guard);
        var bounds = BoundCheck.DropRefutedClaims(call, cheapest);
        return outcome with { Ending = Ending.Failed, Failure = failure, LowerBound = bounds.LowerBound };
    }
}
