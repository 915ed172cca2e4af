namespace FlowShop.Hosting;

/// <summary>What all the requests to one engine share: the settings, and the plugins that the settings list.</summary>
internal sealed class EngineConfiguration
{
    /// <summary>Checks the settings against the plugins, so that a wrong one is found before any request.</summary>
    /// <exception cref="InputException">The settings name an id or option that no plugin has.</exception>
    public EngineConfiguration(Settings settings, PluginCatalog catalog, SettingNames settingNames)
    {
        Settings = settings;
        Catalog = catalog;
        SettingNames = settingNames;

        var diagnostics = new DiagnosticBag(settings.Severities);
        diagnostics.AddRange(catalog.Diagnostics);
        new SettingsCheck(settings, catalog, diagnostics).CheckAll();
        Diagnostics = diagnostics.ToList();
    }

    public Settings Settings { get; }

    public PluginCatalog Catalog { get; }

    public SettingNames SettingNames { get; }

    /// <summary>Why any plugin was not loaded, and which settings may have been for such a plugin.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Whether the program's services are gone, so that its own plugins can no longer be created.</summary>
    public bool IsDisposed { get; set; }
}
