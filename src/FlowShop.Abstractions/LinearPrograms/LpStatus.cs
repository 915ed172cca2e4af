namespace FlowShop;

/// <summary>How a solve of a linear program ended.</summary>
public enum LpStatus
{
    /// <summary>The backend gave up, for numerical or other reasons. Nothing is known.</summary>
    Failed,

    /// <summary>
    /// The values are feasible and the duals prove them optimal. The host checks both, to a relative 1e-5.
    /// </summary>
    Optimal,

    /// <summary>No values meet all rows.</summary>
    Infeasible,

    /// <summary>Feasible values make the objective as low as one likes.</summary>
    Unbounded,

    /// <summary>The time limit or cancellation came first.</summary>
    Stopped,
}
