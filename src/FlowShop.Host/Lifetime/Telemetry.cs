using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace FlowShop.Hosting;

/// <summary>The logger, traces and metrics. A program with no logging or metrics among its services pays for neither.</summary>
internal sealed partial class Telemetry
{
    private static readonly ActivitySource Source = new(FlowShopEngine.TelemetryName);

    private readonly ILogger _logger;
    private readonly Meter? _meter;
    private readonly Histogram<double>? _duration;

    public Telemetry(IServiceProvider services)
    {
        _logger = services.GetService<ILoggerFactory>()?.CreateLogger(FlowShopEngine.TelemetryName)
            ?? NullLogger.Instance;
        _meter = services.GetService<IMeterFactory>()?.Create(FlowShopEngine.TelemetryName);
        _duration = _meter?.CreateHistogram<double>(
            "flowshop.solve.duration",
            "s",
            "The time of each solve, without its wait in the queue."
        );
    }

    public static Activity? Begin(SolverCall call) =>
        Source
            .StartActivity("flowshop.solve")
            ?.SetTag("flowshop.solver", call.Guard.Plugin.Id)
            .SetTag("flowshop.objective", Identifier.Of(call.Objective))
            .SetTag("flowshop.jobs", call.Instance.JobCount)
            .SetTag("flowshop.machines", call.Instance.MachineCount);

    public void Started(Setup setup, Admission admission)
    {
        foreach (var diagnostic in setup.Diagnostics)
        {
            LogLoadFault(diagnostic);
        }

        _meter?.CreateObservableUpDownCounter("flowshop.solves.running", () => admission.Counts.Running, "{solve}");
        _meter?.CreateObservableUpDownCounter("flowshop.solves.waiting", () => admission.Counts.Waiting, "{solve}");
    }

    public void End(SolverCall call, Answer answer, Activity? activity)
    {
        var (solver, seconds) = (call.Guard.Plugin.Id, call.Budget.Elapsed.TotalSeconds);
        activity?.SetTag("flowshop.ending", Identifier.Of(answer.Ending));
        if (call.IsRoot && _duration?.Enabled == true)
        {
            _duration.Record(
                seconds,
                new("flowshop.solver", solver),
                new("flowshop.objective", Identifier.Of(call.Objective)),
                new("flowshop.ending", Identifier.Of(answer.Ending))
            );
        }

        if (answer.Failure is { } failure)
        {
            activity?.SetStatus(ActivityStatusCode.Error, failure.Message);
            LogFailure(failure.InnerException, solver, call.Instance.Name, failure.Message);
            return;
        }

        var value = call.Instance.ToValue(call.Objective, answer.Best!.Cost);
        activity?.SetTag("flowshop.value", (double)value);
        LogEnd(
            answer.Ending == Ending.Abandoned ? LogLevel.Warning
                : call.IsRoot ? LogLevel.Information
                : LogLevel.Debug,
            solver,
            call.Instance.Name,
            value,
            seconds,
            answer.Ending
        );
    }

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
