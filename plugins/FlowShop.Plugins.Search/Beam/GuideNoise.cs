namespace FlowShop.Plugins.Search;

/// <summary>Random changes to the settings of a beam's guide, for one pass.</summary>
/// <remarks>No setting is best on every shop, and passes with different settings find different orders.</remarks>
/// <param name="random">The thread's random numbers.</param>
/// <param name="strength">Scales every change. It is the option <c>jitter</c>, or 0 for no change.</param>
internal readonly struct GuideNoise(Random random, double strength)
{
    /// <summary>A roughly normal number with a mean of zero.</summary>
    /// <param name="deviation">Its standard deviation at a strength of 1.</param>
    public double NextShift(double deviation)
    {
        // The sum of three uniform numbers has a mean of 1.5 and a standard deviation of one half.
        var centredSum = random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5;
        return 2 * strength * deviation * centredSum;
    }

    /// <summary>True half of the time; never at a strength of 0.</summary>
    public bool NextBoolean() => strength > 0 && random.Next(2) == 1;
}
