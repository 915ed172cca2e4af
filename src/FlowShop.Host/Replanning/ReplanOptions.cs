namespace FlowShop.Hosting;

/// <summary>What is known beside today's shop when it is planned again.</summary>
public sealed record ReplanOptions
{
    /// <summary>The plan that the floor has been following, if there is one.</summary>
    public SavedPlan? Plan { get; init; }

    /// <summary>
    /// The time before which nothing new starts, in the shop's units; null for that of the plan, if it has one.
    /// </summary>
    /// <remarks><see cref="Clock.TimeOf"/> gives it for a moment.</remarks>
    public decimal? Now { get; init; }

    /// <summary>
    /// All operations that have begun; null to take those that the plan began before <see cref="Now"/>.
    /// </summary>
    public IReadOnlyList<ProgressRow>? Progress { get; init; }
}
