namespace FlowShop;

/// <summary>The time from one tick to another.</summary>
/// <param name="Start">Its first tick.</param>
/// <param name="End">The first tick after it.</param>
public readonly record struct TickRange(long Start, long End)
{
    /// <summary>How many ticks it lasts.</summary>
    public long Length => End - Start;
}
