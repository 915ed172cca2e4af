namespace FlowShop;

/// <summary>Everything that a decomposer gets.</summary>
public sealed class DecomposerContext : PluginContext
{
    internal DecomposerContext(PluginCall call, Instance instance)
        : base(call) => Instance = instance;

    /// <summary>The shop.</summary>
    public Instance Instance { get; }
}
