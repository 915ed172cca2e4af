namespace FlowShop.Hosting;

/// <summary>A value that a user gave, and where, so that a message about it can name the file.</summary>
/// <param name="Value">The value.</param>
/// <param name="Origin">
/// The layer of configuration that gave it; null if it came from none, as a request's does.
/// </param>
internal sealed record Setting<T>(T Value, Location? Origin);
