namespace FlowShop.Moves;

/// <summary>The pieces that the request chose, for one <see cref="SearchThread"/>. The host checks each call.</summary>
/// <remarks>
/// A solver lists each role that it calls in <see cref="ExportSolverAttribute.Uses"/>. A piece that fails throws
/// <see cref="PluginException"/>.
/// </remarks>
public abstract class SearchPieces
{
    private protected SearchPieces() { }

    /// <summary>
    /// Whether the destruction has been called, and has never looked at how many jobs it was asked for.
    /// </summary>
    public abstract bool IgnoresCount { get; }

    /// <summary>Whether the acceptance has been called, and has never looked at the temperature.</summary>
    public abstract bool IgnoresTemperature { get; }

    /// <summary>Has the request's <see cref="IDestruction"/> take jobs out of an order.</summary>
    /// <param name="order">An order of the solver's shop and objective.</param>
    /// <param name="count">How many jobs to ask for, 1 or more. The piece may take another number.</param>
    public abstract void Destroy(WorkingOrder order, int count);

    /// <summary>Has the request's <see cref="ILocalSearch"/> improve an order, which may be partial.</summary>
    public abstract void Improve(WorkingOrder order);

    /// <summary>Asks the request's <see cref="IAcceptance"/> whether to go on from a new order.</summary>
    /// <param name="candidateCost">The cost of the new order.</param>
    /// <param name="currentCost">The cost of the order that it was made from.</param>
    /// <param name="temperature">The size of a small loss on this shop, in units of cost; 0 or more.</param>
    public abstract bool Accepts(long candidateCost, long currentCost, double temperature);

    /// <summary>Disposes the plugins, once the thread's search is over.</summary>
    internal abstract void Release();
}
