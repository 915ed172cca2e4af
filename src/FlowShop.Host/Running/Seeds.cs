namespace FlowShop.Hosting;

/// <summary>Derives all the randomness of a solve from the request's seed.</summary>
/// <remarks>
/// Users count their seeds 1, 2, 3, and the first draws of <see cref="Random"/> are nearly linear in its seed. So a
/// seed is scrambled before it is used.
/// </remarks>
internal static class Seeds
{
    /// <summary>The generator of the solver call that has this seed.</summary>
    public static Random CreateRandom(long seed) => new((int)Scramble(seed) & int.MaxValue);

    /// <summary>The seed of a call that a solver makes on another. Its calls are numbered from 1.</summary>
    public static long ForSubSolve(long callerSeed, long callNumber) => Scramble(callerSeed) + callNumber;

    /// <summary>One step of the SplitMix64 generator, with its published constants.</summary>
    private static long Scramble(long seed)
    {
        var bits = (ulong)seed + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }
}
