namespace FlowShop;

/// <summary>
/// Proves that no order does better than a cost. Mark the class with <see cref="ExportBoundAttribute"/>.
/// </summary>
public interface IBound : IPlugin
{
    /// <summary>
    /// Gives the best bound that it can prove within the budget. The host rejects one above a known schedule.
    /// </summary>
    Bound Compute(BoundContext context);
}
