namespace FlowShop.Experiments;

/// <summary>Says a verdict in one plain sentence, with the size of the effect.</summary>
/// <example>
/// 'beam' is better than 'neh': its values are lower by 2.10% of the reference on average over 30 instances (95% CI
/// -2.50% to -1.70%, p &lt; 0.0001).
/// </example>
internal sealed class VerdictSentence(
    VariantComparison comparison,
    PairedDifferences differences,
    double margin,
    double alpha,
    int fewestInstances
)
{
    public override string ToString()
    {
        var variant = $"'{comparison.Variant}'";
        var baseline = $"'{comparison.Baseline}'";
        return comparison.Verdict switch
        {
            Verdict.Better => $"{variant} is better than {baseline}{Failures()}: {Effect()}.",
            Verdict.Worse => $"{variant} is worse than {baseline}{Failures()}: {Effect()}.",
            Verdict.Equivalent => FormattableString.Invariant(
                $"{variant} is equivalent to {baseline} within {margin}%: {Effect()}."
            ),
            _ when comparison.Instances == 0 => $"{variant} against {baseline} is inconclusive: "
                + $"no instance has all its runs yet, and at least {fewestInstances} are needed.",
            _ => $"{variant} against {baseline} is inconclusive{Failures()}: {Effect()}, {WhyInconclusive()}.",
        };
    }

    private static string Size(double meanDifference)
    {
        if (InvariantText.ShowsAsZero(meanDifference))
        {
            return "the same";
        }

        var direction = meanDifference < 0 ? "lower" : "higher";
        return $"{direction} by {InvariantText.Percent(Math.Abs(meanDifference))} of the reference";
    }

    private string Failures()
    {
        if (!differences.HasFailures)
        {
            return "";
        }

        var own = InvariantText.Count(differences.FailedRuns, "failed run");
        return $", counting its {own} and the baseline's {differences.BaselineFailedRuns} as worst possible";
    }

    private string Effect()
    {
        var pValue = InvariantText.PValueStatement(comparison.PValue);

        // The penalty for a failure decides verdicts, but is no measure of how far apart two variants are.
        if (new Sample(differences.WithoutFailures).ToPercentage(alpha) is not { } effect)
        {
            return $"no instance is free of failures ({pValue})";
        }

        var statistics = Interval(effect) is { } interval ? $"{interval}, {pValue}" : pValue;
        return $"its values are {Size(effect.Mean)} on average over {InstancesCovered()} ({statistics})";
    }

    private string? Interval(Percentage effect)
    {
        if (effect is not { Low: { } low, High: { } high })
        {
            return null;
        }

        var label = InvariantText.ConfidenceInterval(alpha);
        return $"{label} {InvariantText.SignedPercent(low)} to {InvariantText.SignedPercent(high)}";
    }

    private string InstancesCovered()
    {
        var all = InvariantText.Count(comparison.Instances, "instance");
        return differences.HasFailures ? $"the {differences.WithoutFailures.Count} of {all} without a failure" : all;
    }

    private string WhyInconclusive()
    {
        if (comparison.Instances < fewestInstances)
        {
            return $"and at least {fewestInstances} instances are needed";
        }

        if (differences.HasFailures)
        {
            return "and the failures should be mended first";
        }

        if (comparison.PValue <= alpha)
        {
            return "but most instances point the other way";
        }

        return comparison.InstancesNeeded is { } needed
            ? $"and about {InvariantText.Count(needed, "instance")} would be needed to decide"
            : "and no practical number of instances would decide";
    }
}
