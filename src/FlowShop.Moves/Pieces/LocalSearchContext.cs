namespace FlowShop.Moves;

/// <summary>Everything that an <see cref="ILocalSearch"/> gets.</summary>
public sealed class LocalSearchContext : PieceContext
{
    internal LocalSearchContext(PluginCall call, SearchThread thread, WorkingOrder order)
        : base(call, thread) => Order = order;

    /// <summary>The order to improve. It has at least one job, but may lack some of the shop's.</summary>
    public WorkingOrder Order { get; internal set; }
}
