namespace FlowShop.Plugins.Search;

/// <summary>The time that a solver gives to one of its steps.</summary>
internal static class TimeShare
{
    /// <summary>
    /// A share of the time that is left. If the user set iterations, the result must not depend on the clock. The share
    /// is then null, which gives the step no time limit of its own.
    /// </summary>
    public static TimeSpan? Of(Budget budget, double share) =>
        budget.Iterations is null ? budget.Remaining * share : null;
}
