namespace FlowShop.Moves;

/// <summary>What every piece of a search gets. The search uses one context for all its calls on a piece.</summary>
public abstract class PieceContext : PluginContext
{
    private readonly SearchThread _thread;

    private protected PieceContext(PluginCall call, SearchThread thread)
        : base(call) => _thread = thread;

    /// <summary>The shop.</summary>
    public Instance Instance => _thread.Context.Instance;

    /// <summary>What the costs measure.</summary>
    public Objective Objective => _thread.Context.Objective;

    /// <summary>Seeded from the request. Take all randomness from here, so that a solve can be repeated.</summary>
    public Random Random => _thread.Random;

    /// <inheritdoc cref="SearchThread.Best"/>
    public BestOrder Best => _thread.Best;

    /// <summary>Whether the search is over. A long loop should end then.</summary>
    public bool MustStop => _thread.MustStop;

    /// <inheritdoc cref="SearchThread.Progress"/>
    public double Progress => _thread.Progress;
}
