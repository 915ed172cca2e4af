namespace FlowShop.Moves;

/// <summary>Everything that an <see cref="IDestruction"/> gets.</summary>
public sealed class DestructionContext : PieceContext
{
    internal DestructionContext(PluginCall call, SearchThread thread, WorkingOrder order)
        : base(call, thread) => Order = order;

    /// <summary>The order to take jobs out of.</summary>
    public WorkingOrder Order { get; internal set; }

    /// <summary>
    /// How many jobs the search would like taken out: at least 1, and at most all that the order has.
    /// </summary>
    public int Count
    {
        get
        {
            WasCountRead = true;
            return field;
        }
        internal set;
    }

    internal bool WasCountRead { get; private set; }
}
