using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace FlowShop.Hosting;

/// <summary>Writes the engine's logs, traces and metrics.</summary>
/// <remarks>A program with no logging or metrics among its services pays for neither.</remarks>
internal sealed partial class Telemetry
{
    private const string SolverTag = "flowshop.solver";
    private const string ObjectiveTag = "flowshop.objective";
    private const string EndingTag = "flowshop.ending";

    private static readonly ActivitySource Source = new(FlowShopEngine.TelemetryName);

    private readonly ILogger _logger;
    private readonly Meter? _meter;
    private readonly Histogram<double>? _duration;

    public Telemetry(IServiceProvider services)
    {
        var loggers = services.GetService<ILoggerFactory>();
        _logger = loggers?.CreateLogger(FlowShopEngine.TelemetryName) ?? NullLogger.Instance;
        _meter = services.GetService<IMeterFactory>()?.Create(FlowShopEngine.TelemetryName);
        _duration = _meter?.CreateHistogram<double>(
            "flowshop.solve.duration",
            unit: "s",
            description: "The time of each solve, without its wait in the queue."
        );
    }

    /// <summary>Starts the trace of a solver call; null if nothing listens to traces.</summary>
    public static Activity? StartActivity(SolverCall call)
    {
        if (Source.StartActivity("flowshop.solve") is not { } activity)
        {
            return null;
        }

        activity.SetTag(SolverTag, call.Guard.Plugin.Id);
        activity.SetTag(ObjectiveTag, call.Instance.IdOf(call.Objective));
        activity.SetTag("flowshop.jobs", call.Instance.JobCount);
        activity.SetTag("flowshop.machines", call.Instance.MachineCount);
        return activity;
    }

    /// <summary>Logs why any plugin was not loaded, and starts to measure the queue.</summary>
    public void RecordEngineStart(EngineConfiguration configuration, SolveQueue queue)
    {
        foreach (var diagnostic in configuration.Diagnostics)
        {
            LogLoadFault(diagnostic);
        }

        _meter?.CreateObservableUpDownCounter("flowshop.solves.running", () => queue.RunningCount, unit: "{solve}");
        _meter?.CreateObservableUpDownCounter("flowshop.solves.waiting", () => queue.WaitingCount, unit: "{solve}");
    }

    /// <summary>Records how a solver call ended.</summary>
    public void RecordEnd(SolverCall call, SolverOutcome outcome, Activity? activity)
    {
        var solver = call.Guard.Plugin.Id;
        var seconds = call.Budget.Elapsed.TotalSeconds;
        activity?.SetTag(EndingTag, Identifier.Of(outcome.Ending));
        if (call.IsRoot && _duration is { Enabled: true })
        {
            _duration.Record(
                seconds,
                new(SolverTag, solver),
                new(ObjectiveTag, call.Instance.IdOf(call.Objective)),
                new(EndingTag, Identifier.Of(outcome.Ending))
            );
        }

        if (outcome.Failure is { } failure)
        {
            // The log gets the exception behind the failure, which the diagnostic only sums up.
            activity?.SetStatus(ActivityStatusCode.Error, failure.Message);
            LogFailure(failure.InnerException, solver, call.Instance.Name, failure.Message);
            return;
        }

        var value = call.Instance.ToValue(call.Objective, outcome.Best!.Cost);
        activity?.SetTag("flowshop.value", (double)value);
        activity?.SetTag("flowshop.allowed", outcome.Best.IsAllowed);
        var level = LogLevelOf(call, outcome.Ending);
        LogEnd(level, solver, call.Instance.Name, value, seconds, outcome.Ending);
    }

    private static LogLevel LogLevelOf(SolverCall call, Ending ending)
    {
        if (ending == Ending.Abandoned)
        {
            return LogLevel.Warning;
        }

        return call.IsRoot ? LogLevel.Information : LogLevel.Debug;
    }

    // The names of these methods are the names of the events in a user's log.
    [LoggerMessage(
        EventId = 1,
        Message = "Solver {Solver} on {Instance} reached {Value} in {Seconds:0.000} s: {Ending}"
    )]
    private partial void LogEnd(
        LogLevel level,
        string solver,
        string instance,
        decimal value,
        double seconds,
        Ending ending
    );

    [LoggerMessage(EventId = 2, Level = LogLevel.Error, Message = "Solver {Solver} on {Instance} failed: {Diagnostic}")]
    private partial void LogFailure(Exception? cause, string solver, string instance, string diagnostic);

    [LoggerMessage(EventId = 3, Level = LogLevel.Warning, Message = "{Diagnostic}")]
    private partial void LogLoadFault(Diagnostic diagnostic);
}
