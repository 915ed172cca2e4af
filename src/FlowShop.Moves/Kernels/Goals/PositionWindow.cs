namespace FlowShop.Moves;

/// <summary>The positions that are tried for a job, from the first to the last, both included.</summary>
internal readonly record struct PositionWindow(int First, int Last)
{
    /// <summary>Every position for a new job in an order of this length.</summary>
    public static PositionWindow All(int orderLength) => new(0, orderLength);
}
