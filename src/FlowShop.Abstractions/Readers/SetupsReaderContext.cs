namespace FlowShop;

/// <summary>Everything that a reader gets for a changeover table.</summary>
public sealed class SetupsReaderContext : ReaderContext
{
    internal SetupsReaderContext(PluginCall call, InputContent input, ReadOptions request, Instance instance)
        : base(call, input, request) => Instance = instance;

    /// <summary>The shop, which any reader may have read. It has no setups yet.</summary>
    public Instance Instance { get; }
}
