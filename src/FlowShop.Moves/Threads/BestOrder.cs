namespace FlowShop.Moves;

/// <summary>The best order that a search knew at some moment. Immutable.</summary>
public sealed class BestOrder
{
    private readonly int[] _jobs;

    internal BestOrder(ReadOnlySpan<int> jobs, long cost)
    {
        _jobs = jobs.ToArray();
        Cost = cost;
    }

    /// <summary>All the shop's jobs, first to last.</summary>
    public ReadOnlySpan<int> Jobs => _jobs;

    /// <summary>Its cost.</summary>
    public long Cost { get; }
}
