namespace FlowShop.Hosting;

/// <summary>Trusts nothing that a solver returned: checks the sequence, computes its cost, and tests the bounds and the guarantee against it.</summary>
internal sealed class VerificationStage(ISolvePipeline inner) : ISolvePipeline
{
    public Answer Run(SolverCall call)
    {
        var answer = inner.Run(call);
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
        if (
            failure is null
            && answer.Solution?.Guarantee is { } guarantee
            && GuaranteeCheck.FindFault(guarantee, call, best!.Cost) is { } fault
        )
        {
            failure = call.Guard.Reject(fault);
            (lowerBound, _) = CheckBounds(call, best, trustsSolver: false);
        }

        answer = answer with { Best = best, LowerBound = lowerBound };
        return failure is not null
            ? answer with
            {
                Ending = Ending.Failed,
                Failure = failure,
            }
            : answer with
            {
                Guarantee = answer.Solution?.Guarantee,
                Details = answer.Solution?.Details.AsReadOnly() ?? answer.Details,
            };
    }

    private static void FallBack(SolverCall call)
    {
        call.Incumbent.Offer(Schedule.InListedOrder(call.Instance).Sequence.AsSpan(), null);
        if (call.IsRoot)
        {
            call.Run.Diagnostics.Add(
                new(
                    HostDiagnostics.NoScheduleInTime,
                    $"The {call.Guard.Plugin} had found no schedule when the run ended, so the jobs are in the input's order. Allow more time, or use a faster solver.",
                    call.Guard.Plugin.Location
                )
            );
        }
    }

    private static (long LowerBound, PluginException? Failure) CheckBounds(
        SolverCall call,
        Found? best,
        bool trustsSolver
    )
    {
        if (!trustsSolver)
        {
            call.Incumbent.Withdraw(call.Guard);
        }

        return BoundCheck.Settle(call, best);
    }
}
