namespace FlowShop;

/// <summary>A moment at which a solve's best value fell.</summary>
public sealed class Milestone
{
    internal Milestone(TimeSpan elapsed, decimal value, string? foundBy)
    {
        Elapsed = elapsed;
        Value = value;
        FoundBy = foundBy;
    }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The verified value, in the user's units.</summary>
    public decimal Value { get; }

    /// <summary>
    /// The solver that found it; null for the input's own order, or the one that the solve started from.
    /// </summary>
    public string? FoundBy { get; }
}
