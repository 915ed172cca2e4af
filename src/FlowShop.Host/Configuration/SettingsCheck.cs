namespace FlowShop.Hosting;

/// <summary>Checks that the ids, options and diagnostics that the settings name exist among the plugins.</summary>
/// <param name="settings">The settings to check.</param>
/// <param name="catalog">The plugins that were found.</param>
/// <param name="warnings">Gets a warning for each setting that may be for a plugin that did not load.</param>
internal sealed class SettingsCheck(Settings settings, PluginCatalog catalog, DiagnosticBag warnings)
{
    /// <summary>The ids of the Roslyn analyzers, which check a plugin as it is compiled, begin with this.</summary>
    private const string CompilerIdPrefix = "FS5";

    /// <exception cref="InputException">A setting is wrong.</exception>
    public void CheckAll()
    {
        CheckChoices(settings.Defaults);
        foreach (var variant in settings.Variants.Values)
        {
            CheckChoices(variant);
        }

        foreach (var (id, severity) in settings.Severities)
        {
            AllowingForMissingPlugins(() => CheckSeverity(id, severity));
        }
    }

    private void CheckChoices(Choices choices)
    {
        foreach (var (role, id) in choices.Parts)
        {
            AllowingForMissingPlugins(() => catalog.Get(role, id.Value, id.Origin));
        }

        foreach (var (key, value) in choices.Options)
        {
            AllowingForMissingPlugins(() => OptionKeys.Check(catalog, key, value));
        }
    }

    private void CheckSeverity(string id, Setting<Severity> severity)
    {
        var descriptor = catalog.AllDescriptors.FirstOrDefault(descriptor =>
            descriptor.Id.Equals(id, StringComparison.OrdinalIgnoreCase)
        );
        if (descriptor is null)
        {
            throw new InputException(HostDiagnostics.UnknownId, ExplainUnknownDiagnostic(id), severity.Origin);
        }

        if (descriptor.DefaultSeverity == Severity.Error && severity.Value != Severity.Error)
        {
            throw new InputException(
                HostDiagnostics.InvalidConfiguration,
                $"{descriptor.Id} ({descriptor.Title}) is an error and cannot be turned down. "
                    + "Remove it from 'severities'.",
                severity.Origin
            );
        }
    }

    private string ExplainUnknownDiagnostic(string id)
    {
        if (id.StartsWith(CompilerIdPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return $"Ids such as '{id}' are the compiler's. Set their severities in .editorconfig.";
        }

        var knownIds = catalog.AllDescriptors.Select(descriptor => descriptor.Id);
        return $"There is no diagnostic '{id}'. {Spelling.Suggest(id, knownIds)}";
    }

    /// <summary>
    /// Makes one check, but lets an unknown id pass if it may belong to a plugin that is turned off or did not load.
    /// A request that needs such an id still fails.
    /// </summary>
    private void AllowingForMissingPlugins(Action check)
    {
        try
        {
            check();
        }
        catch (InputException error) when (error.Diagnostic.Descriptor == HostDiagnostics.UnknownId)
        {
            var origin = error.Diagnostic.Location;
            if (settings.LayersWithPluginsTurnedOff.Contains(origin))
            {
                return;
            }

            if (!catalog.HasLoadFailures)
            {
                throw;
            }

            var message = $"A setting may be for a plugin that did not load. {error.Diagnostic.Message}";
            warnings.Add(new Diagnostic(HostDiagnostics.LoadFailed, message, origin));
        }
    }
}
