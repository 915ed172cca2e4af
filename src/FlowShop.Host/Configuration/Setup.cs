namespace FlowShop.Hosting;

/// <summary>The settings and the plugins that they list, checked against each other once.</summary>
internal sealed class Setup
{
    private readonly DiagnosticBag _diagnostics;

    /// <exception cref="InputException">The settings name an id or option that no plugin has.</exception>
    public Setup(Settings settings, PluginCatalog catalog, SettingNames settingNames)
    {
        SettingNames = settingNames;
        Settings = settings;
        Catalog = catalog;
        _diagnostics = new DiagnosticBag(settings.Severities);
        catalog.Diagnostics.ToList().ForEach(_diagnostics.Add);
        foreach (var choices in settings.Variants.Values.Prepend(settings.Defaults))
        {
            foreach (var (role, id) in choices.Parts)
            {
                Check(() => catalog.Get(role, id.Value, id.Origin));
            }

            foreach (var (key, value) in choices.Options)
            {
                Check(() => OptionKeys.Check(catalog, key, value));
            }
        }

        foreach (var (id, severity) in settings.Severities)
        {
            Check(() => CheckSeverity(id, severity));
        }

        Diagnostics = _diagnostics.ToList();
    }

    public Settings Settings { get; }

    public PluginCatalog Catalog { get; }

    public SettingNames SettingNames { get; }

    /// <summary>Whether the program's services are gone, so that its own plugins can no longer be created.</summary>
    public bool IsDisposed { get; set; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Every kind of diagnostic. Asking for more than the host's own creates the plugins.</summary>
    public IEnumerable<DiagnosticDescriptor> Descriptors =>
        HostDiagnostics.All.Concat(Catalog.Plugins.SelectMany(plugin => plugin.Descriptors));

    private void Check(Action check)
    {
        try
        {
            check();
        }
        catch (InputException error)
            when (error.Diagnostic.Descriptor == HostDiagnostics.UnknownId
                && Settings.Overruled.Contains(error.Diagnostic.Location)
            )
        {
            // This layer's settings may be for its own plugins, which a later layer turned off. A run that needs such an id still fails.
        }
        catch (InputException error)
            when (error.Diagnostic.Descriptor == HostDiagnostics.UnknownId && Catalog.HasLoadFailures)
        {
            // The id may belong to a plugin that failed to load, and that must not stop the others.
            _diagnostics.Add(
                new(
                    HostDiagnostics.LoadFailed,
                    $"A setting may be for a plugin that did not load. {error.Diagnostic.Message}",
                    error.Diagnostic.Location
                )
            );
        }
    }

    private void CheckSeverity(string id, Setting<Severity> severity)
    {
        var descriptor = Descriptors.FirstOrDefault(descriptor =>
            descriptor.Id.Equals(id, StringComparison.OrdinalIgnoreCase)
        )
            ?? throw new InputException(
                HostDiagnostics.UnknownId,
                id.StartsWith("FS5", StringComparison.OrdinalIgnoreCase)
                    ? $"Ids such as '{id}' are the compiler's. Set their severities in .editorconfig."
                    : $"There is no diagnostic '{id}'. {Spelling.Suggest(id, Descriptors.Select(descriptor => descriptor.Id))}",
                severity.Origin
            );
        if (descriptor.DefaultSeverity == Severity.Error && severity.Value != Severity.Error)
        {
            throw new InputException(
                HostDiagnostics.InvalidConfiguration,
                $"{descriptor.Id} ({descriptor.Title}) is an error and cannot be turned down. Remove it from 'severities'.",
                severity.Origin
            );
        }
    }
}
