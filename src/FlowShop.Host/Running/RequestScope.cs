namespace FlowShop.Hosting;

/// <summary>
/// What all the plugin calls of one request share: its choice of plugins, its diagnostics, and a guard for each plugin
/// that it has called. Thread-safe.
/// </summary>
internal sealed class RequestScope
{
    /// <summary>Guards <see cref="_guards"/>.</summary>
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<Plugin, PluginGuard> _guards = [];

    /// <exception cref="InputException">The request names an unknown variant, id or option.</exception>
    public RequestScope(EngineConfiguration configuration, SolveRequest request)
    {
        Configuration = configuration;
        Selection = new PluginSelection(configuration, request.ToChoices(), request.Variant);
        Diagnostics = new DiagnosticBag(configuration.Settings.Severities);
    }

    public EngineConfiguration Configuration { get; }

    public PluginCatalog Catalog => Configuration.Catalog;

    public PluginSelection Selection { get; }

    public DiagnosticBag Diagnostics { get; }

    /// <summary>
    /// The guards of the plugins called so far, the first called first. Analyzers are not among them.
    /// </summary>
    public IReadOnlyList<PluginGuard> Called
    {
        get
        {
            lock (_lock)
            {
                return [.. _guards.Values];
            }
        }
    }

    /// <summary>The guard through which to call a plugin. From then on the plugin counts as called.</summary>
    public PluginGuard GuardOf(Plugin plugin)
    {
        lock (_lock)
        {
            if (!_guards.TryGetValue(plugin, out var guard))
            {
                guard = new PluginGuard(plugin, Selection.OptionsOf(plugin), Diagnostics, Configuration.SettingNames);
                _guards[plugin] = guard;
            }

            return guard;
        }
    }

    /// <summary>The guard of the request's plugin for a role.</summary>
    public PluginGuard GuardOf(PluginRole role) => GuardOf(Selection.PluginFor(role));

    /// <summary>Warns that a plugin did not stop. It names the innermost one that is still running.</summary>
    public void ReportIgnoredCancellation()
    {
        var called = Called;
        if (called.Count == 0)
        {
            return;
        }

        // If all have returned in the meantime, the first is named, which is the request's solver.
        var culprit = called.LastOrDefault(guard => guard.Activity.IsRunning) ?? called[0];
        var message =
            $"The {culprit.Plugin} did not stop when asked, and was left running in the background. "
            + "Its author should check the budget or the cancellation token more often.";
        Diagnostics.Add(new Diagnostic(HostDiagnostics.IgnoredCancellation, message, culprit.Plugin.Location));
    }
}
