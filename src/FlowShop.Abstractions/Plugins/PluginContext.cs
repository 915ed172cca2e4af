namespace FlowShop;

/// <summary>What the host gives every plugin for one call. Do not keep it after the call.</summary>
public abstract class PluginContext
{
    private readonly PluginCall _call;

    private protected PluginContext(PluginCall call) => _call = call;

    /// <summary>The plugin's own options.</summary>
    public PluginOptions Options => _call.Options;

    /// <summary>
    /// Cancelled at the user's time limit, or when the user stops the solve. Return or throw promptly then.
    /// </summary>
    public CancellationToken CancellationToken => _call.CancellationToken;

    /// <summary>What to call a setting in a message, so that the user knows it from their own program.</summary>
    public SettingNames SettingNames => _call.SettingNames;

    /// <summary>Tells the user something without ending the call. Thread-safe.</summary>
    public void ReportDiagnostic(DiagnosticDescriptor descriptor, string message, Location? location = null)
    {
        ArgumentNullException.ThrowIfNull(descriptor);
        ArgumentNullException.ThrowIfNull(message);
        _call.Report(new Diagnostic(descriptor, message, location));
    }
}
