namespace FlowShop;

/// <summary>What has been done on the floor so far, and the state in which it leaves the machines.</summary>
/// <param name="Now">Nothing else starts before this tick.</param>
/// <param name="Past">For each job, its times on the machines that it has begun on or gone by, from the first.</param>
/// <param name="Front">For each machine, the tick from which it is free.</param>
internal sealed record ProgressTables(long Now, TickRange[][] Past, long[] Front)
{
    /// <summary>
    /// For each job, the setup before each of its <see cref="Past"/> operations; null without setups.
    /// </summary>
    public long[][]? PastSetups { get; init; }

    /// <summary>
    /// What is left of the setup for a machine's next job, indexed by its family and then the machine.
    /// </summary>
    public long[]? NextSetups { get; init; }

    /// <summary>
    /// For each machine, the family that it is being set up for, and how many ticks of that are done.
    /// </summary>
    public (int Family, long Ticks)[]? SetupsDone { get; init; }

    public ProgressTables WithoutSetups() => this with { PastSetups = null, NextSetups = null, SetupsDone = null };
}
