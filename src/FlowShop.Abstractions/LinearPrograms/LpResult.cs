using System.Collections.Immutable;

namespace FlowShop;

/// <summary>What came of one solve. Only an optimal result has values and duals.</summary>
/// <param name="Status">How it ended.</param>
public sealed record LpResult(LpStatus Status)
{
    /// <summary>Each variable's value.</summary>
    public ImmutableArray<double> Values { get; init; } = [];

    /// <summary>
    /// Each row's dual, in the order added: how fast the optimum rises with the row's bound. It is positive only where
    /// the lower bound binds.
    /// </summary>
    public ImmutableArray<double> Duals { get; init; } = [];
}
