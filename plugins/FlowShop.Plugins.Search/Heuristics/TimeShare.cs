namespace FlowShop.Plugins.Search;

/// <summary>The time that a solver gives to one of its steps.</summary>
internal static class TimeShare
{
    /// <summary>
    /// A share of the time that is left. It is null, which means no limit of its own, if the user set iterations: the
    /// result must then not depend on the clock.
    /// </summary>
    public static TimeSpan? Of(Budget budget, double share) =>
        budget.Iterations is null ? budget.Remaining * share : null;
}
