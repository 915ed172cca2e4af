namespace FlowShop;

/// <summary>A reader that also takes changeover tables. It is offered the file that the request names for them, or else the shop's own input.</summary>
public interface ISetupsReader : IReader
{
    /// <summary>Returns the shop with the content's setups, as <see cref="InstanceBuilder.From"/> can make it; null if the content has none for this reader.</summary>
    /// <exception cref="InputException">The table is bad. Give the place, the value and the remedy.</exception>
    Instance? AddSetups(SetupsReaderContext context);
}

/// <summary>Everything that a reader gets for a changeover table.</summary>
public sealed class SetupsReaderContext : ReaderContext
{
    internal SetupsReaderContext(PluginCall call, InputContent input, ReadOptions request, Instance instance)
        : base(call, input, request) => Instance = instance;

    /// <summary>The shop, which any reader may have read. It has no setups yet.</summary>
    public Instance Instance { get; }
}
