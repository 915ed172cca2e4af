namespace FlowShop;

/// <summary>What every contract shares.</summary>
/// <remarks>
/// The host creates a plugin for each call and then disposes it if it is <see cref="IDisposable"/>, so instance fields
/// are private to one call. Several calls may run at once.
/// </remarks>
public interface IPlugin
{
    /// <summary>The plugin's own kinds of diagnostic, so that users can set their severities.</summary>
    IReadOnlyList<DiagnosticDescriptor> Descriptors => [];
}
