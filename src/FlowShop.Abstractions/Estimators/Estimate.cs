namespace FlowShop;

/// <summary>An estimator's state while one order is built from the front. Used by one thread at a time.</summary>
public abstract class Estimate
{
    /// <summary>
    /// What holds for the makespan if every step places a job of least score; null if nothing is proven.
    /// </summary>
    public virtual Guarantee? Guarantee => null;

    /// <summary>Rates an unplaced job as the next one. Lower is better, and it must not be NaN.</summary>
    /// <remarks>
    /// Scores are compared only within one step. So give the change in the estimate and not the whole of it, in which
    /// small differences between jobs would be lost to rounding.
    /// </remarks>
    public abstract double Score(int job);

    /// <summary>Makes an unplaced job the next one.</summary>
    public abstract void Place(int job);
}
