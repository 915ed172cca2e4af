using Microsoft.Extensions.Logging;

namespace FlowShop.Hosting;

/// <summary>Logs each solver call, and the exception behind a failure, which a diagnostic only sums up.</summary>
internal sealed partial class TelemetryStage(ISolvePipeline inner, ILogger<FlowShopEngine> logger) : ISolvePipeline
{
    public Answer Run(SolverCall call)
    {
        var answer = inner.Run(call);
        var (solver, seconds) = (call.Guard.Plugin.Id, call.Budget.Elapsed.TotalSeconds);
        if (answer.Failure is { } failure)
        {
            LogFailure(failure.InnerException, solver, call.Instance.Name, failure.Message);
        }
        else
        {
            var value = call.Instance.ToValue(call.Objective, answer.Best!.Cost);
            LogEnd(call.IsRoot ? LogLevel.Information : LogLevel.Debug, solver, call.Instance.Name, value, seconds, answer.Ending);
        }

        return answer;
    }

    [LoggerMessage(EventId = 1, Message = "Solver {Solver} on {Instance} reached {Value} in {Seconds:0.000} s: {Ending}")]
    private partial void LogEnd(LogLevel level, string solver, string instance, decimal value, double seconds, Ending ending);

    [LoggerMessage(EventId = 2, Level = LogLevel.Error, Message = "Solver {Solver} on {Instance} failed: {Diagnostic}")]
    private partial void LogFailure(Exception? cause, string solver, string instance, string diagnostic);
}
