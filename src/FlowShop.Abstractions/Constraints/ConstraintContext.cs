namespace FlowShop;

/// <summary>Everything that an <see cref="IConstraint"/> gets before it is asked about jobs.</summary>
public sealed class ConstraintContext : PluginContext
{
    internal ConstraintContext(PluginCall call, Instance instance)
        : base(call) => Instance = instance;

    /// <summary>The user's whole shop, with any frozen jobs in it.</summary>
    public Instance Instance { get; }
}
