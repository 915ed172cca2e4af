namespace FlowShop.Hosting;

/// <summary>The innermost stage, which runs the solver.</summary>
/// <remarks>
/// The request's own solver gets a thread, so that the host can go on without it if it will not stop. A solver that
/// another calls runs on its caller's thread.
/// </remarks>
internal sealed class ExecutionStage : ISolvePipeline
{
    public SolverOutcome Run(SolverCall call)
    {
        if (call.IsStopped)
        {
            return new SolverOutcome(Ending.Stopped);
        }

        if (!call.IsRoot)
        {
            return Execute(call);
        }

        if (call.Deadline.RunOrAbandon(() => Execute(call)) is { } outcome)
        {
            return outcome;
        }

        call.Scope.ReportIgnoredCancellation();
        return new SolverOutcome(Ending.Abandoned);
    }

    private static SolverOutcome Execute(SolverCall call)
    {
        try
        {
            var solution = call.Solve() ?? throw call.Guard.Reject("returned no solution");
            return new SolverOutcome(call.EndingNow) { Solution = solution };
        }
        catch (OperationCanceledException)
        {
            // The guard lets this through only if the call was cancelled, so the solver did as it was asked.
            return new SolverOutcome(call.EndingNow);
        }
        catch (FlowShopException failure)
        {
            return new SolverOutcome(Ending.Failed) { Failure = failure };
        }
    }
}
