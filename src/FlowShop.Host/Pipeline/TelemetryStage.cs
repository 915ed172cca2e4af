namespace FlowShop.Hosting;

/// <summary>The outermost stage, which traces, measures and logs each solver call.</summary>
internal sealed class TelemetryStage(ISolvePipeline inner, Telemetry telemetry) : ISolvePipeline
{
    public SolverOutcome Run(SolverCall call)
    {
        using var activity = Telemetry.StartActivity(call);
        var outcome = inner.Run(call);
        telemetry.RecordEnd(call, outcome, activity);
        return outcome;
    }
}
