using System.Collections.Concurrent;

namespace FlowShop.Hosting;

/// <summary>Runs every analyzer once, on an instance or on a result. No analyzer can fail a run or hold it up.</summary>
internal sealed class AnalyzerDriver
{
    /// <summary>Up to this many findings of one kind are listed; more become one.</summary>
    private const int MostListed = 3;

    private readonly Run _run;
    private readonly Instance _instance;
    private readonly Objective _objective;
    private readonly SolveResult? _result;
    private readonly Lock _lock = new();
    private readonly List<Diagnostic> _found = [];
    private readonly List<Plugin> _unfinished;
    private readonly ConcurrentQueue<Plugin> _unstarted;

    public AnalyzerDriver(Run run, Instance instance, Objective objective, SolveResult? result = null)
    {
        (_run, _instance, _objective, _result) = (run, instance, objective, result);
        _unfinished =
        [
            .. run
                .Catalog.In(PluginRole.Analyzer)
                .Where(plugin =>
                    plugin.Info.Handles(instance.Rules)
                    && (result is null ? plugin.AnalyzesInstances : plugin.AnalyzesResults) != false
                ),
        ];
        _unstarted = new(_unfinished);
        _found.AddRange(
            run.Catalog.In(PluginRole.Analyzer)
                .Where(plugin => result is null && !plugin.Info.Handles(instance.Rules))
                .Select(plugin => new Diagnostic(
                    HostDiagnostics.AnalyzerSkipped,
                    $"The {plugin} was not run, since it does not declare {PluginCatalog.Name(instance.Rules & ~plugin.Info.Rules)}.",
                    plugin.Location
                ))
        );
    }

    /// <summary>Twenty passes over the shop, and enough for a quadratic rule on a small one.</summary>
    private long Work => 5_000_000 + (20L * _instance.JobCount * _instance.MachineCount);

    /// <summary>Takes analyzers until none is left. Several threads may share the work.</summary>
    public void RunAll(CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested && _unstarted.TryDequeue(out var plugin))
        {
            var (found, isFinished) = RunOne(plugin, cancellation);
            lock (_lock)
            {
                _found.AddRange(found);
                _unfinished.RemoveAll(other => isFinished && other == plugin);
            }
        }
    }

    /// <summary>Adds what has been found by now to the run's diagnostics. It may be called while an analyzer is still running.</summary>
    public void Publish()
    {
        lock (_lock)
        {
            _found.ForEach(_run.Diagnostics.Add);
            if (_unfinished.Count > 0)
            {
                _run.Diagnostics.Add(
                    new(
                        _unfinished.Exists(CanWarn) ? HostDiagnostics.CheckCutShort : HostDiagnostics.AnalysisCutShort,
                        $"The analysis of the {(_result is null ? "instance" : "result")} ran out of budget, so these analyzers may have missed something: {string.Join(", ", _unfinished.Select(plugin => plugin.Id))}. "
                            + "Analyzing or evaluating by itself puts no limit on their time."
                    )
                    {
                        IsFromAnalyzer = true,
                    }
                );
            }
        }
    }

    private bool CanWarn(Plugin analyzer) =>
        analyzer.Descriptors.Any(rule =>
            (_run.Setup.Settings.Severities.GetValueOrDefault(rule.Id)?.Value ?? rule.DefaultSeverity) > Severity.Info
        );

    private (List<Diagnostic> Found, bool IsFinished) RunOne(Plugin plugin, CancellationToken cancellation)
    {
        // A guard of its own: an analyzer is no maker of the result, and its failure is only a warning.
        var guard = new PluginGuard(
            plugin,
            _run.Selection.OptionsOf(plugin),
            new DiagnosticBag(new Dictionary<string, Setting<Severity>>()),
            _run.Setup.SettingNames
        );
        var (kinds, isFinished) = (new OrderedDictionary<string, Findings>(), false);
        try
        {
            isFinished = guard.Call(
                (IAnalyzer analyzer, PluginCall call) =>
                    Analyze(plugin, analyzer, call with { Report = diagnostic => Collect(analyzer, diagnostic) }),
                cancellation
            );
        }
        catch (FlowShopException error)
        {
            return (
                [.. Folded(), new(HostDiagnostics.AnalyzerFailed, error.Diagnostic.Message, plugin.Location)],
                true
            );
        }
        catch (OperationCanceledException)
        {
            // What it had found still counts.
        }

        return (Folded(), isFinished);

        void Collect(IAnalyzer analyzer, Diagnostic diagnostic)
        {
            lock (kinds)
            {
                if (!kinds.TryGetValue(diagnostic.Id, out var kind))
                {
                    kinds[diagnostic.Id] = kind = analyzer.Descriptors.Contains(diagnostic.Descriptor)
                        ? new Findings()
                        : throw guard.Reject($"reported {diagnostic.Id}, which is not among its Descriptors");
                }

                kind.Add(diagnostic with { IsFromAnalyzer = true });
            }
        }

        List<Diagnostic> Folded()
        {
            lock (kinds)
            {
                return [.. kinds.Values.SelectMany(kind => kind.Fold())];
            }
        }
    }

    private bool Analyze(Plugin plugin, IAnalyzer analyzer, PluginCall call)
    {
        var registration = new AnalyzerRegistration();
        analyzer.Initialize(registration);
        (plugin.AnalyzesInstances, plugin.AnalyzesResults) = (
            registration.InstanceActions.Count > 0,
            registration.ResultActions.Count > 0
        );
        if (_result is null)
        {
            var context = new AnalysisContext(call, _instance, _objective, Work);
            registration.InstanceActions.ForEach(action => action(context));
            return !context.WasCutShort;
        }

        var resultContext = new ResultAnalysisContext(call, _result, Work);
        registration.ResultActions.ForEach(action => action(resultContext));
        return !resultContext.WasCutShort;
    }

    private sealed class Findings
    {
        private readonly List<Diagnostic> _first = [];
        private long _count;

        public void Add(Diagnostic diagnostic)
        {
            if (++_count <= MostListed)
            {
                _first.Add(diagnostic);
            }
        }

        public List<Diagnostic> Fold() =>
            _count <= MostListed
                ? _first
                : [_first[0] with { Message = $"{_first[0].Message} There are {_count - 1} more like this." }];
    }
}
