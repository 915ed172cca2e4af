namespace FlowShop;

/// <summary>A bound plugin's answer.</summary>
/// <param name="Cost">No order costs less.</param>
public sealed record Bound(long Cost);
