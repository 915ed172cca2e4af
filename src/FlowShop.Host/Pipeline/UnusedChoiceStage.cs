namespace FlowShop.Hosting;

/// <summary>Once the request's solver has ended well, warns of the choices that changed nothing.</summary>
internal sealed class UnusedChoiceStage(ISolvePipeline inner) : ISolvePipeline
{
    public Answer Run(SolverCall call)
    {
        var answer = inner.Run(call);
        if (call.IsRoot && answer.Failure is null)
        {
            UnusedChoices.Report(
                call.Run,
                call.Guard.Plugin,
                call.Objective,
                [.. call.Run.Called.Select(guard => guard.Plugin)]
            );
        }

        return answer;
    }
}
