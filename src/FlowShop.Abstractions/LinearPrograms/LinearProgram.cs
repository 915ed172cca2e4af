namespace FlowShop;

/// <summary>
/// A minimisation that grows by rows, and starts each solve from the last one's basis. Used by one thread at a time.
/// </summary>
public abstract class LinearProgram : IDisposable
{
    /// <summary>Adds a constraint after the others.</summary>
    public abstract void AddRow(LpRow row);

    /// <summary>
    /// Solves the program as it now stands. At the time limit or on cancellation it gives
    /// <see cref="LpStatus.Stopped"/>.
    /// </summary>
    /// <param name="timeLimit">For this solve alone; null for none.</param>
    public abstract LpResult Solve(TimeSpan? timeLimit);

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Frees the backend's memory. The host calls it when the solver ends, if the solver has not.</summary>
    protected virtual void Dispose(bool disposing) { }
}
