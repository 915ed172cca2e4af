namespace FlowShop;

/// <summary>An estimator's state while one order is built from the front. Used by one thread at a time.</summary>
public abstract class Estimate
{
    /// <summary>What holds for the makespan if every step places a job of least score; null if nothing is proven.</summary>
    public virtual Guarantee? Guarantee => null;

    /// <summary>
    /// Rates an unplaced job as the next one: lower is better, and never NaN. Scores are compared only within one step,
    /// so give the change in the estimate, which a large constant cannot drown.
    /// </summary>
    public abstract double Score(int job);

    /// <summary>Makes an unplaced job the next one.</summary>
    public abstract void Place(int job);
}
