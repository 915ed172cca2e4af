namespace FlowShop.Hosting;

/// <summary>Combines time limits, where null means no limit.</summary>
internal static class TimeLimits
{
    /// <summary>Turns the ways in which a plugin may write "no limit" into null.</summary>
    public static TimeSpan? NullIfEndless(TimeSpan? limit) =>
        limit == Timeout.InfiniteTimeSpan || limit > SolveRequest.LongestTimeLimit ? null : limit;

    /// <summary>The shorter of two limits. It is null only if both are null.</summary>
    public static TimeSpan? Shorter(TimeSpan? first, TimeSpan? second) =>
        first is null || second < first ? second : first;
}
