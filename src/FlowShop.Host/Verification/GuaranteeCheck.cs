namespace FlowShop.Hosting;

/// <summary>Holds an answer to the guarantee that came with it.</summary>
internal static class GuaranteeCheck
{
    public const string Malformed =
        "stated a guarantee without a finite ratio of 1 or more, a finite baseline, or its basis";

    // Ratios and baselines are doubles; this allows for their rounding and for nothing else.
    private const double Rounding = 1 + 1e-12;

    public static bool IsWellFormed(Guarantee guarantee) =>
        guarantee
            is {
                Ratio: >= 1 and < double.PositiveInfinity,
                Baseline: null or (>= 0 and < double.PositiveInfinity),
                Basis: not null,
                BaselineName: not null
            }
        && Enum.IsDefined(guarantee.Kind);

    /// <summary>The cost over the baseline; null if only the baseline is zero.</summary>
    public static double? RatioReached(Guarantee guarantee, SolverCall call, long cost) =>
        (guarantee.Baseline ?? call.Instance.TrivialBoundFor(call.Objective)) is > 0 and var baseline ? cost / baseline
        : cost == 0 ? 1
        : null;

    /// <summary>What the solver did wrong, as the end of a sentence about it; null if nothing.</summary>
    public static string? FindFault(Guarantee guarantee, SolverCall call, long cost)
    {
        if (!IsWellFormed(guarantee))
        {
            return Malformed;
        }

        if (guarantee.Baseline > cost * Rounding)
        {
            return $"stated a guarantee against a {guarantee.BaselineName} that is above its own schedule's cost, and so no lower bound";
        }

        var reached = RatioReached(guarantee, call, cost) ?? double.PositiveInfinity;
        if (guarantee.Kind != GuaranteeKind.WorstCase || reached <= guarantee.Ratio * Rounding)
        {
            return null;
        }

        // A solver passes on what its parts promise, so they are named too.
        var parts = call
            .Run.Called.Select(guard => guard.Plugin)
            .Where(plugin => plugin != call.Guard.Plugin && call.Guard.Plugin.Info.Uses.Contains(plugin.Role))
            .ToList();
        return (parts.Count > 0 ? $"(with the {string.Join(" and the ", parts)}) " : "")
            + FormattableString.Invariant(
                $"guaranteed {guarantee.Ratio:0.###} times the {guarantee.BaselineName}, but its schedule costs {reached:0.###} times that"
            );
    }
}
