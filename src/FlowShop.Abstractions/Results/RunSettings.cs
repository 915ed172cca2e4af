namespace FlowShop;

/// <summary>
/// The seed and limits of a solve. With the input and the plugins' options, they are enough to repeat it.
/// </summary>
public sealed record RunSettings
{
    internal RunSettings() { }

    /// <summary>The seed.</summary>
    public long Seed { get; internal init; }

    /// <summary>The most threads.</summary>
    public int Threads { get; internal init; }

    /// <summary>The time limit, if one was given.</summary>
    public TimeSpan? TimeLimit { get; internal init; }

    /// <summary>The iterations, if they were limited.</summary>
    public long? Iterations { get; internal init; }
}
