namespace FlowShop.Hosting;

/// <summary>A schedule that the host has checked, with the cost that the host computed for it.</summary>
/// <param name="Schedule">The schedule.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="FoundBy">The solver's id; null for an order that the user gave, or the input's own.</param>
internal sealed record VerifiedSchedule(Schedule Schedule, long Cost, string? FoundBy)
{
    /// <summary>Whether it is a solver's final answer, which has taken the place of one that is no worse.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Whether its goal, if it has one, allows it.</summary>
    public bool IsAllowed => Cost < Goal.ForbiddenCost;
}
