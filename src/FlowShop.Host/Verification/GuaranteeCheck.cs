namespace FlowShop.Hosting;

/// <summary>Tests a solver's guarantee against the cost of its schedule.</summary>
/// <remarks>A guarantee says that the cost is at most a ratio times a baseline, which is a lower bound.</remarks>
internal static class GuaranteeCheck
{
    public const string MalformedFault =
        "stated a guarantee without a finite ratio of 1 or more, a finite baseline, or its basis";

    /// <summary>
    /// Ratios and baselines are doubles. This factor allows for their rounding, and for nothing else.
    /// </summary>
    private const double RoundingAllowance = 1 + 1e-12;

    public static bool IsWellFormed(Guarantee guarantee)
    {
        var hasValidRatio = guarantee.Ratio is >= 1 and < double.PositiveInfinity;
        var hasValidBaseline = guarantee.Baseline is null or (>= 0 and < double.PositiveInfinity);
        var hasTexts = guarantee.Basis is not null && guarantee.BaselineName is not null;
        var hasKnownKind = Enum.IsDefined(guarantee.Kind);
        return hasValidRatio && hasValidBaseline && hasTexts && hasKnownKind;
    }

    /// <summary>The cost divided by the baseline. It is 1 if both are zero, and null if only the baseline is.</summary>
    public static double? RatioReached(Guarantee guarantee, SolverCall call, long cost)
    {
        var baseline = guarantee.Baseline ?? call.Instance.TrivialBoundFor(call.Objective);
        if (baseline > 0)
        {
            return cost / baseline;
        }

        return cost == 0 ? 1 : null;
    }

    /// <summary>What the solver did wrong, as the end of a sentence about it; null if nothing.</summary>
    public static string? FindFault(Guarantee guarantee, SolverCall call, long cost)
    {
        if (!IsWellFormed(guarantee))
        {
            return MalformedFault;
        }

        // A baseline that is not stated is the trivial bound, which needs no check.
        if (guarantee.Baseline > cost * RoundingAllowance)
        {
            return $"stated a guarantee against a {guarantee.BaselineName} that is above its own schedule's cost, "
                + "and so no lower bound";
        }

        var reached = RatioReached(guarantee, call, cost) ?? double.PositiveInfinity;
        var isWithinRatio = reached <= guarantee.Ratio * RoundingAllowance;

        // Only a worst-case guarantee speaks of every schedule, so one bad schedule disproves no other kind.
        var coversEverySchedule = guarantee.Kind == GuaranteeKind.WorstCase;
        if (isWithinRatio || !coversEverySchedule)
        {
            return null;
        }

        var promise = FormattableString.Invariant($"{guarantee.Ratio:0.###} times the {guarantee.BaselineName}");
        var actual = FormattableString.Invariant($"{reached:0.###} times that");
        return $"{MentionOfParts(call)}guaranteed {promise}, but its schedule costs {actual}";
    }

    /// <summary>
    /// Names the parts that the solver called, as in "(with the estimator 'lis') "; empty if there are none. A solver
    /// passes on what its parts promise, so the fault may be theirs.
    /// </summary>
    private static string MentionOfParts(SolverCall call)
    {
        var solver = call.Guard.Plugin;
        var rolesOfParts = solver.Info.Uses;
        var calledPlugins = call.Scope.Called.Select(guard => guard.Plugin);
        var parts = calledPlugins.Where(plugin => plugin != solver && rolesOfParts.Contains(plugin.Role)).ToList();
        return parts.Count > 0 ? $"(with the {string.Join(" and the ", parts)}) " : "";
    }
}
