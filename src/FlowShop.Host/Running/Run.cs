namespace FlowShop.Hosting;

/// <summary>What all the plugin calls of one request share. Every call into a plugin goes through here. Thread-safe.</summary>
internal sealed class Run
{
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<Plugin, PluginGuard> _guards = [];

    public Run(Setup setup, Selection selection, IEnumerable<Diagnostic> earlier)
    {
        Setup = setup;
        Selection = selection;
        Diagnostics = new DiagnosticBag(setup.Settings.Severities);
        foreach (var diagnostic in earlier)
        {
            Diagnostics.Add(diagnostic);
        }
    }

    public Setup Setup { get; }

    public PluginCatalog Catalog => Setup.Catalog;

    public Selection Selection { get; }

    public DiagnosticBag Diagnostics { get; }

    /// <summary>The plugins called so far, in the order of first call.</summary>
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

    public PluginGuard Guard(Plugin plugin)
    {
        lock (_lock)
        {
            return _guards.TryGetValue(plugin, out var guard)
                ? guard
                : _guards[plugin] = new PluginGuard(
                    plugin,
                    Selection.OptionsOf(plugin),
                    Diagnostics,
                    Setup.SettingNames
                );
        }
    }

    /// <summary>The guard of the request's plugin for a role.</summary>
    public PluginGuard Guard(PluginRole role) => Guard(Selection.Part(role));

    /// <summary>Names the innermost plugin that is still running.</summary>
    public void ReportIgnoredCancellation()
    {
        var called = Called;
        if (
            (called.LastOrDefault(guard => guard.IsRunning) ?? (called.Count > 0 ? called[0] : null)) is
            { Plugin: var plugin }
        )
        {
            Diagnostics.Add(
                new(
                    HostDiagnostics.IgnoredCancellation,
                    $"The {plugin} did not stop when asked, and was left running in the background. Its author should check the budget or the cancellation token more often.",
                    plugin.Location
                )
            );
        }
    }
}
