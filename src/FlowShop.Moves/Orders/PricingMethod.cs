namespace FlowShop.Moves;

/// <summary>
/// How a <see cref="WorkingOrder"/> works out costs. It depends on the shop's rules and the objective.
/// </summary>
/// <remarks>
/// Every method gives the same costs. The times below are for all the positions of one job, with <c>n</c> jobs on
/// <c>m</c> machines.
/// </remarks>
public enum PricingMethod
{
    /// <summary>
    /// Taillard's heads and tails, for the makespan, also with precedence or total setup. It takes <c>O(nm)</c>.
    /// </summary>
    HeadsAndTails,

    /// <summary>A travelling salesman's tour, for the makespan under no-wait. It takes <c>O(n)</c>.</summary>
    Tour,

    /// <summary>Each lane of a vector schedules the jobs after one position. It takes up to <c>O(n²m)</c>.</summary>
    Lanes,

    /// <summary>
    /// The <see cref="FlowShop.Evaluator"/> with no vectors, where no kernel knows the rules or the objective. It takes
    /// <c>O(n²m)</c>.
    /// </summary>
    Evaluator,
}
