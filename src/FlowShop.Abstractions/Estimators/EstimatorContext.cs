namespace FlowShop;

/// <summary>Everything that an estimator gets.</summary>
public sealed class EstimatorContext : PluginContext
{
    internal EstimatorContext(PluginCall call, Instance instance, Decomposition decomposition)
        : base(call)
    {
        Instance = instance;
        Decomposition = decomposition;
    }

    /// <summary>The shop.</summary>
    public Instance Instance { get; }

    /// <summary>A verified decomposition of the shop's times.</summary>
    public Decomposition Decomposition { get; }
}
