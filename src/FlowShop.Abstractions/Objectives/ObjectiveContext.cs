namespace FlowShop;

/// <summary>Everything that an <see cref="IObjective"/> gets before it is asked for costs.</summary>
public sealed class ObjectiveContext : PluginContext
{
    internal ObjectiveContext(PluginCall call, Instance instance)
        : base(call) => Instance = instance;

    /// <summary>The user's whole shop, with any frozen jobs in it.</summary>
    public Instance Instance { get; }
}
