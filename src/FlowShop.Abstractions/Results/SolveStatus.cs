namespace FlowShop;

/// <summary>What is known of a result's order.</summary>
public enum SolveStatus
{
    /// <summary>It is allowed, and a better one may exist.</summary>
    Feasible,

    /// <summary>It is allowed, and no allowed order is better.</summary>
    Optimal,

    /// <summary>It breaks a constraint, and so does every order that the request left to choose from.</summary>
    /// <remarks>An evaluation leaves only the one order. Frozen jobs leave those that begin with them.</remarks>
    Infeasible,

    /// <summary>It breaks a constraint. No allowed order was found, but one may exist.</summary>
    /// <remarks>Or it is a saved plan with a constraint that is <see cref="SolveResult.Unchecked"/>.</remarks>
    Unknown,
}
