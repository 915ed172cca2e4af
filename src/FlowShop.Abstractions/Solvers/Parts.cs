namespace FlowShop;

/// <summary>The plugins that a solver may call, as chosen for this request. The host verifies what each returns.</summary>
/// <remarks>
/// A solver lists each role that it calls in <see cref="ExportSolverAttribute.Uses"/>. A part that fails throws
/// <see cref="PluginException"/>; one that is cancelled throws <see cref="OperationCanceledException"/>.
/// </remarks>
public abstract class Parts
{
    private protected Parts()
    {
    }

    /// <summary>Runs another solver. On the same shop and objective it starts from the caller's best, and its improvements count as the caller's.</summary>
    /// <returns>Its best order and its best bound. A solver that runs out of time still gives an order.</returns>
    public abstract Solution Solve(SubSolve request);

    /// <summary>Decomposes the solver's instance with the request's decomposer.</summary>
    public abstract Decomposition Decompose();

    /// <summary>Starts the request's estimator on a decomposition, with no job placed.</summary>
    public abstract Estimate StartEstimate(Decomposition decomposition);
}
