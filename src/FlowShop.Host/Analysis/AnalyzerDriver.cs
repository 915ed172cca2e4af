using System.Collections.Concurrent;

namespace FlowShop.Hosting;

/// <summary>Runs every analyzer once, on a shop or on a result. Thread-safe.</summary>
/// <remarks>
/// No analyzer can fail a solve or hold it up. A failure becomes a warning, and the findings can be published while
/// an analyzer is still running.
/// </remarks>
internal sealed class AnalyzerDriver
{
    // An analyzer may do enough work for a quadratic check on a small shop, plus twenty passes over the operations.
    private const long BaseWork = 5_000_000;
    private const long WorkPerOperation = 20;

    private readonly RequestScope _scope;
    private readonly Instance _instance;
    private readonly Objective _objective;
    private readonly bool _hasGoal;
    private readonly SolveResult? _result;
    private readonly ConcurrentQueue<Plugin> _unstarted;

    /// <summary>Guards the two lists below. It is not held while an analyzer runs.</summary>
    private readonly Lock _lock = new();
    private readonly List<Diagnostic> _findings = [];

    /// <summary>The analyzers that have not started, are running, or were cut short.</summary>
    private readonly List<Plugin> _unfinished = [];

    /// <summary>Prepares the analysis of the result if one is given, and otherwise of the shop.</summary>
    public AnalyzerDriver(RequestScope scope, ShopObjectives objectives, SolveResult? result = null)
    {
        _scope = scope;
        _instance = objectives.Shop;
        _objective = objectives.Choice.First.AsObjective;
        _result = result;

        var needsAnyGoal = objectives.Choice.WhatNeedsAnyGoal(_instance);
        _hasGoal = needsAnyGoal is not null;
        foreach (var analyzer in scope.Catalog.In(PluginRole.Analyzer))
        {
            var handlesGoal = !_hasGoal || analyzer.Info.AnyGoal;
            var handlesProblem = handlesGoal && analyzer.Info.Handles(_instance.Rules);
            if (handlesProblem && MayHaveActions(analyzer))
            {
                _unfinished.Add(analyzer);
            }

            // A skipped analyzer is noted once, in the analysis of the shop.
            if (!handlesProblem && result is null)
            {
                _findings.Add(NoteSkipped(analyzer, needsAnyGoal));
            }
        }

        _unstarted = new ConcurrentQueue<Plugin>(_unfinished);
    }

    private long WorkBudget => BaseWork + (WorkPerOperation * _instance.JobCount * _instance.MachineCount);

    /// <summary>Runs analyzers until none is left to start. Several threads may call this to share the work.</summary>
    public void RunRemaining(CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested && _unstarted.TryDequeue(out var analyzer))
        {
            var outcome = RunOne(analyzer, cancellation);
            lock (_lock)
            {
                _findings.AddRange(outcome.Findings);
                if (outcome.IsFinished)
                {
                    _unfinished.Remove(analyzer);
                }
            }
        }
    }

    /// <summary>Adds the findings so far to the request's diagnostics, and names the unfinished analyzers.</summary>
    public void PublishFindings()
    {
        lock (_lock)
        {
            _scope.Diagnostics.AddRange(_findings);
            if (_unfinished.Count > 0)
            {
                _scope.Diagnostics.Add(NoteUnfinished());
            }
        }
    }

    private static bool RunActions<TContext>(List<Action<TContext>> actions, TContext context)
        where TContext : AnalysisContext
    {
        foreach (var action in actions)
        {
            action(context);
        }

        return !context.WasCutShort;
    }

    /// <summary>
    /// False once an earlier call has shown that the analyzer has no action for this kind of analysis.
    /// </summary>
    private bool MayHaveActions(Plugin analyzer)
    {
        var hasActions = _result is null ? analyzer.AnalyzesInstances : analyzer.AnalyzesResults;
        return hasActions ?? true;
    }

    private Diagnostic NoteSkipped(Plugin analyzer, string? needsAnyGoal)
    {
        var unhandledRules = analyzer.Info.UnhandledAmong(_instance.Rules);
        var unhandled = unhandledRules == ShopRules.None ? needsAnyGoal : ShopRulesText.Of(unhandledRules);
        var message = $"The {analyzer} was not run, since it does not declare {unhandled}.";
        return new Diagnostic(HostDiagnostics.AnalyzerSkipped, message, analyzer.Location);
    }

    /// <summary>
    /// Names the unfinished analyzers: in a warning if any of them could have warned, and otherwise in a note.
    /// </summary>
    private Diagnostic NoteUnfinished()
    {
        var descriptor = _unfinished.Exists(CanWarn) ? HostDiagnostics.CheckCutShort : HostDiagnostics.AnalysisCutShort;
        var subject = _result is null ? "instance" : "result";
        var ids = string.Join(", ", _unfinished.Select(analyzer => analyzer.Id));
        var message =
            $"The analysis of the {subject} ran out of budget, so these analyzers may have missed something: {ids}. "
            + "Analyzing or evaluating by itself puts no limit on their time.";
        return new Diagnostic(descriptor, message) { IsFromAnalyzer = true };
    }

    private bool CanWarn(Plugin analyzer) =>
        analyzer.Descriptors.Any(descriptor => SeverityOf(descriptor) > Severity.Info);

    private Severity SeverityOf(DiagnosticDescriptor descriptor)
    {
        var configured = _scope.Configuration.Settings.Severities.GetValueOrDefault(descriptor.Id);
        return configured?.Value ?? descriptor.DefaultSeverity;
    }

    private Outcome RunOne(Plugin plugin, CancellationToken cancellation)
    {
        var guard = CreateOwnGuard(plugin);
        var findings = new AnalyzerFindings(guard);
        try
        {
            var isFinished = guard.Call<IAnalyzer, bool>(AnalyzeIntoFindings, cancellation);
            return new Outcome(findings.Summarize(), isFinished);
        }
        catch (FlowShopException error)
        {
            // More time would not help an analyzer that failed, so it does not count as cut short.
            var warning = new Diagnostic(HostDiagnostics.AnalyzerFailed, error.Diagnostic.Message, plugin.Location);
            return new Outcome([.. findings.Summarize(), warning], IsFinished: true);
        }
        catch (OperationCanceledException)
        {
            return new Outcome(findings.Summarize(), IsFinished: false);
        }

        bool AnalyzeIntoFindings(IAnalyzer analyzer, PluginCall call)
        {
            var collectingCall = call with { Report = finding => findings.Add(analyzer, finding) };
            return Analyze(plugin, analyzer, collectingCall);
        }
    }

    /// <summary>
    /// The request's own guard will not do. It would list the analyzer among the plugins that made the result, and
    /// would report its failure as an error.
    /// </summary>
    private PluginGuard CreateOwnGuard(Plugin analyzer)
    {
        var discarded = new DiagnosticBag(new Dictionary<string, Setting<Severity>>());
        var options = _scope.Selection.OptionsOf(analyzer);
        return new PluginGuard(analyzer, options, discarded, _scope.Configuration.SettingNames);
    }

    /// <summary>Runs the actions that an analyzer registers. False if it ran out of budget.</summary>
    private bool Analyze(Plugin plugin, IAnalyzer analyzer, PluginCall call)
    {
        var registration = new AnalyzerRegistration();
        analyzer.Initialize(registration);
        plugin.AnalyzesInstances = registration.InstanceActions.Count > 0;
        plugin.AnalyzesResults = registration.ResultActions.Count > 0;

        return _result is null
            ? RunActions(
                registration.InstanceActions,
                new AnalysisContext(call, _instance, _objective, WorkBudget) { HasGoal = _hasGoal }
            )
            : RunActions(
                registration.ResultActions,
                new ResultAnalysisContext(call, _result, WorkBudget) { HasGoal = _hasGoal }
            );
    }

    /// <summary>What came of one analyzer. What it found counts even if it did not finish.</summary>
    private sealed record Outcome(List<Diagnostic> Findings, bool IsFinished);
}
