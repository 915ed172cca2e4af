using System.Composition;

namespace FlowShop.Hosting;

/// <summary>A discovered plugin: what it declares, and the means to create it.</summary>
internal sealed class Plugin(PluginInfo info, Func<Export<IPlugin>> create)
{
    public PluginInfo Info { get; } = info;

    public string Id => Info.Id;

    public PluginRole Role => Info.Role;

    /// <summary>The location for a diagnostic about this plugin.</summary>
    public Location Location => new() { Plugin = Id };

    /// <summary>The descriptors of the plugin's own diagnostics. Asking creates the plugin the first time.</summary>
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => field ??= AskForDescriptors();

    /// <summary>For an analyzer, whether it registers an action on instances; null until it has first run.</summary>
    public bool? AnalyzesInstances { get; set; }

    /// <summary>For an analyzer, whether it registers an action on results; null until it has first run.</summary>
    public bool? AnalyzesResults { get; set; }

    /// <summary>A new object of the plugin's class, which the caller disposes.</summary>
    public Export<IPlugin> Create() => create();

    public override string ToString() => Info.ToString();

    private DiagnosticDescriptor[] AskForDescriptors()
    {
        try
        {
            using var export = Create();
            return [.. export.Value.Descriptors.Where(descriptor => descriptor?.Id is not null)];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A plugin that cannot be created is reported by the request that needs it.
            return [];
        }
    }
}
