namespace FlowShop;

/// <summary>Everything that a bound plugin gets.</summary>
public sealed class BoundContext : PluginContext
{
    internal BoundContext(PluginCall call, Instance instance, Objective objective, Budget budget)
        : base(call)
    {
        Instance = instance;
        Objective = objective;
        Budget = budget;
    }

    /// <summary>The shop.</summary>
    public Instance Instance { get; }

    /// <summary>One of the objectives that the plugin declared.</summary>
    public Objective Objective { get; }

    /// <summary>How long it may work.</summary>
    public Budget Budget { get; }
}
