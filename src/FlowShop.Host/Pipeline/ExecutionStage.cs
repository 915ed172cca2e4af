namespace FlowShop.Hosting;

/// <summary>Runs the solver. The request's own gets a thread, so that the host can go on without it if it will not stop.</summary>
internal sealed class ExecutionStage : ISolvePipeline
{
    public Answer Run(SolverCall call)
    {
        if (call.IsStopped)
        {
            return new Answer(Ending.Stopped);
        }

        if (!call.IsRoot)
        {
            return Execute(call);
        }

        if (call.Deadline.Watch(() => Execute(call)) is { } answer)
        {
            return answer;
        }

        call.Run.ReportIgnoredCancellation();
        return new Answer(Ending.Abandoned);
    }

    private static Answer Execute(SolverCall call)
    {
        try
        {
            var solution = call.Solve() ?? throw call.Guard.Reject("returned no solution");
            return new Answer(EndingOf(call)) { Solution = solution };
        }
        catch (OperationCanceledException)
        {
            return new Answer(EndingOf(call));
        }
        catch (FlowShopException failure)
        {
            return new Answer(Ending.Failed) { Failure = failure };
        }
    }

    private static Ending EndingOf(SolverCall call) =>
        call.IsStopped ? Ending.Stopped
        : call.Deadline.HasPassed ? Ending.TimeLimit
        : Ending.Completed;
}
