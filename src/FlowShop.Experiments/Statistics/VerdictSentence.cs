namespace FlowShop.Experiments;

/// <summary>Says a verdict in one plain sentence, with the size of the effect.</summary>
internal static class VerdictSentence
{
    public static string Of(VariantComparison found, Pairing pairing, double margin, double alpha, int fewest)
    {
        var (variant, baseline, failed) = (
            $"'{found.Variant}'",
            $"'{found.Baseline}'",
            found.FailedRuns + found.BaselineFailedRuns
        );
        var (instances, chance) = (Words.Count(found.Instances, "instance"), $"p {Words.Chance(found.PValue)}");

        // A failure's penalty decides verdicts, but is no measure of how far apart two variants are.
        var effect = new Sample(pairing.Unfailed).ToPercentage(alpha);
        var scope =
            failed == 0 ? $"over {instances}" : $"over the {pairing.Unfailed.Count} of {instances} without a failure";
        var interval = effect is { Low: { } low, High: { } high }
            ? FormattableString.Invariant(
                $"{100 * (1 - alpha):0.##}% CI {Words.Percent(low, true)} to {Words.Percent(high, true)}, "
            )
            : "";
        var size = effect is null
            ? $"no instance is free of failures ({chance})"
            : $"its values are {(Math.Abs(effect.Mean) < 5e-7 ? "the same" : $"{(effect.Mean < 0 ? "lower" : "higher")} by {Words.Percent(Math.Abs(effect.Mean))} of the reference")} on average {scope} ({interval}{chance})";
        var failures =
            failed == 0
                ? ""
                : $", counting its {Words.Count(found.FailedRuns, "failed run")} and the baseline's {found.BaselineFailedRuns} as worst possible";
        return found.Verdict switch
        {
            Verdict.Better or Verdict.Worse =>
                $"{variant} is {Identifier.Of(found.Verdict)} than {baseline}{failures}: {size}.",
            Verdict.Equivalent => FormattableString.Invariant(
                $"{variant} is equivalent to {baseline} within {margin}%: {size}."
            ),
            _ when found.Instances == 0 =>
                $"{variant} against {baseline} is inconclusive: no instance has all its runs yet, and at least {fewest} are needed.",
            _ => $"{variant} against {baseline} is inconclusive{failures}: {size}{Remedy(found, alpha, fewest)}.",
        };
    }

    private static string Remedy(VariantComparison found, double alpha, int fewest) =>
        found.Instances < fewest ? $", and at least {fewest} instances are needed"
        : found.FailedRuns + found.BaselineFailedRuns > 0 ? ", and the failures should be mended first"
        : found.PValue <= alpha ? ", but most instances point the other way"
        : found.InstancesNeeded is { } needed
            ? $", and about {Words.Count(needed, "instance")} would be needed to decide"
        : ", and no practical number of instances would decide";
}
