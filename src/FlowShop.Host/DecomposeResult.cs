namespace FlowShop.Hosting;

/// <summary>A verified decomposition and the plugin that made it.</summary>
public sealed class DecomposeResult
{
    internal DecomposeResult(Decomposition decomposition, PluginUse decomposer, IReadOnlyList<Diagnostic> diagnostics)
    {
        Decomposition = decomposition;
        Decomposer = decomposer;
        Diagnostics = diagnostics;
    }

    /// <summary>The terms.</summary>
    public Decomposition Decomposition { get; }

    /// <summary>The plugin that gave them.</summary>
    public PluginUse Decomposer { get; }

    /// <summary>What the host and the plugins reported.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }
}
