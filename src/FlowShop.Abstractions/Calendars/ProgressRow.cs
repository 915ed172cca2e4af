namespace FlowShop;

/// <summary>The floor's report that an operation has begun. Its times are in the shop's units.</summary>
/// <param name="Job">The job's name.</param>
/// <param name="Machine">The machine's name.</param>
/// <param name="Start">When it started.</param>
/// <param name="End">When it ended, or is expected to; null for running work that will take its planned time.</param>
public sealed record ProgressRow(string Job, string Machine, decimal Start, decimal? End = null)
{
    /// <summary>Where it was read, for messages.</summary>
    public Location? Location { get; init; }
}
