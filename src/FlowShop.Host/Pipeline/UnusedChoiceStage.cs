namespace FlowShop.Hosting;

/// <summary>Once the request's solver has ended without failing, warns of the choices that changed nothing.</summary>
internal sealed class UnusedChoiceStage(ISolvePipeline inner) : ISolvePipeline
{
    public SolverOutcome Run(SolverCall call)
    {
        var outcome = inner.Run(call);
        if (call.IsRoot && outcome.Failure is null)
        {
            var called = call.Scope.Called.Select(guard => guard.Plugin).ToList();
            new UnusedChoices(call.Scope, called).ReportForSolve(call.Guard.Plugin, call.Objective);
        }

        return outcome;
    }
}
