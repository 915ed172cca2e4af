namespace FlowShop.Cli;

/// <summary>Works out the solver's part of a time limit that is on the whole command.</summary>
internal static class SolverTime
{
    /// <summary>What the solver gets however long starting and reading took, unless the limit is shorter.</summary>
    private static readonly TimeSpan Least = TimeSpan.FromSeconds(0.1);

    // To say why jobs are late, every operation is timed again after the solve. These are about the costs of one.
    private const double MicrosecondsWithDueDates = 0.2;
    private const double MicrosecondsWithCalendar = 1.5;

    /// <param name="limit">The user's limit.</param>
    /// <param name="elapsed">The time that starting and reading took.</param>
    /// <param name="shop">The shop, whose result has to be explained within the limit too.</param>
    public static TimeSpan? Within(TimeSpan? limit, TimeSpan elapsed, Instance shop)
    {
        if (limit is null || limit < Least)
        {
            return limit;
        }

        // The solver keeps at least half, since a poor plan is worse than a late one.
        var left = limit.Value - elapsed;
        var forExplaining = TimeToExplain(shop);
        left -= forExplaining < left / 2 ? forExplaining : left / 2;
        return left < Least ? Least : left;
    }

    private static TimeSpan TimeToExplain(Instance shop)
    {
        var operations = (double)shop.JobCount * shop.MachineCount;
        if (shop.Rules.HasFlag(ShopRules.Calendar))
        {
            return TimeSpan.FromMicroseconds(operations * MicrosecondsWithCalendar);
        }

        return shop.HasDueDates ? TimeSpan.FromMicroseconds(operations * MicrosecondsWithDueDates) : TimeSpan.Zero;
    }
}
