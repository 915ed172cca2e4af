namespace FlowShop.Moves;

/// <summary>Everything that an <see cref="IAcceptance"/> gets.</summary>
public sealed class AcceptanceContext : PieceContext
{
    internal AcceptanceContext(PluginCall call, SearchThread thread)
        : base(call, thread) { }

    /// <summary>The cost of the order that this iteration made.</summary>
    public long CandidateCost { get; internal set; }

    /// <summary>The cost of the order that it was made from.</summary>
    public long CurrentCost { get; internal set; }

    /// <summary>The size of a small loss on this shop, in units of cost. It may be 0.</summary>
    /// <remarks>Measure losses against it, and the rule suits any unit of time and any objective.</remarks>
    public double Temperature
    {
        get
        {
            WasTemperatureRead = true;
            return field;
        }
        internal set;
    }

    internal bool WasTemperatureRead { get; private set; }
}
