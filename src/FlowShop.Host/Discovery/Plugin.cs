using System.Composition;

namespace FlowShop.Hosting;

/// <summary>A discovered plugin, and the means to create it.</summary>
internal sealed class Plugin(PluginInfo info, Func<Export<IPlugin>> create)
{
    public PluginInfo Info { get; } = info;

    public string Id => Info.Id;

    public PluginRole Role => Info.Role;

    public Location Location => new() { Plugin = Id };

    /// <summary>The plugin's own kinds of diagnostic. Creates the plugin the first time.</summary>
    public IReadOnlyList<DiagnosticDescriptor> Descriptors => field ??= AskForDescriptors();

    /// <summary>For an analyzer, what it registered for; null until it has first run.</summary>
    public bool? AnalyzesInstances { get; set; }

    public bool? AnalyzesResults { get; set; }

    /// <summary>A new instance, which the caller disposes.</summary>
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
            // A plugin that cannot be created is reported by the run that needs it.
            return [];
        }
    }
}
