namespace FlowShop.Hosting;

/// <summary>Traces, measures and logs each solver call, with the exception behind a failure, which a diagnostic only sums up.</summary>
internal sealed class TelemetryStage(ISolvePipeline inner, Telemetry telemetry) : ISolvePipeline
{
    public Answer Run(SolverCall call)
    {
        using var activity = Telemetry.Begin(call);
        var answer = inner.Run(call);
        telemetry.End(call, answer, activity);
        return answer;
    }
}
