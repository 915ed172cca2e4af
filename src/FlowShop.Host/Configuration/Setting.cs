namespace FlowShop.Hosting;

/// <summary>A configured value and where it was given; null for the request itself.</summary>
internal sealed record Setting<T>(T Value, Location? Origin);
