namespace FlowShop.Hosting;

/// <summary>The best verified schedule at some moment of a solve. Values are in the user's units.</summary>
public sealed class Improvement
{
    internal Improvement(Schedule schedule, decimal value, decimal lowerBound, string? foundBy)
    {
        Schedule = schedule;
        Value = value;
        LowerBound = lowerBound;
        FoundBy = foundBy;
    }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }

    /// <summary>The value of its objective.</summary>
    public decimal Value { get; }

    /// <summary>The best lower bound at that moment.</summary>
    public decimal LowerBound { get; }

    /// <summary>
    /// The id of the solver that found it; null for an order that no solver found, such as the input's.
    /// </summary>
    public string? FoundBy { get; }
}
