namespace FlowShop.Plugins.Search;

/// <summary>Random changes to a guide's settings. No setting is best on every shop, and passes that differ find different orders.</summary>
/// <param name="random">The source.</param>
/// <param name="strength">0 for the settings as they were fitted.</param>
internal readonly struct Jitter(Random random, double strength)
{
    /// <summary>About normal, with a mean of zero.</summary>
    public double Next(double deviation) =>
        2 * strength * deviation * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5);

    public bool Flip() => strength > 0 && random.Next(2) == 1;
}
