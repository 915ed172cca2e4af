using System.Collections.Immutable;

namespace FlowShop;

/// <summary>What came of one solve. Only an optimal result has values and duals.</summary>
/// <param name="Status">How it ended.</param>
public sealed record LpResult(LpStatus Status)
{
    /// <summary>Each variable's value.</summary>
    public ImmutableArray<double> Values { get; init; } = [];

    /// <summary>Each row's dual, in the order added: how fast the optimum rises with the row's bound. It is positive only where the lower bound binds.</summary>
    public ImmutableArray<double> Duals { get; init; } = [];
}

/// <summary>How a solve of a linear program ended.</summary>
public enum LpStatus
{
    /// <summary>The backend gave up, for numerical or other reasons. Nothing is known.</summary>
    Failed,

    /// <summary>The values are feasible and the duals prove them optimal. The host checks both, to a relative 1e-5.</summary>
    Optimal,

    /// <summary>No values meet all rows.</summary>
    Infeasible,

    /// <summary>Feasible values make the objective as low as one likes.</summary>
    Unbounded,

    /// <summary>The time limit or cancellation came first.</summary>
    Stopped,
}
