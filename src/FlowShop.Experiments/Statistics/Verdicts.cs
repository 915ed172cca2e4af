using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>A variant against the baseline.</summary>
/// <param name="Variant">Its name.</param>
/// <param name="Differences">For each instance, its deviation less the baseline's, in percent. Below zero is better.</param>
internal sealed record Pairing(string Variant, IReadOnlyList<double> Differences)
{
    public int FailedRuns { get; init; }

    public int BaselineFailedRuns { get; init; }

    /// <summary>The differences on the instances where neither failed.</summary>
    public IReadOnlyList<double> Unfailed { get; init; } = Differences;
}

/// <summary>Judges each variant against the baseline.</summary>
internal static class Verdicts
{
    /// <summary>The chance with which the suggested number of instances should settle an open question.</summary>
    private const double Power = 0.8;

    /// <summary>The signed-rank test needs π/3 times the t-test's instances on normal data.</summary>
    private const double RankCost = Math.PI / 3;

    private const int MostSuggested = 1_000_000;

    /// <summary>With fewer, even winning on every instance could be chance: its p-value is 2/2^n, before Holm's factor.</summary>
    public static int FewestInstances(int comparisons, double alpha) =>
        (int)Math.Ceiling(Math.Log2(2 * Math.Max(1, comparisons) / alpha));

    public static List<VariantComparison> Judge(
        string baseline,
        IReadOnlyList<Pairing> pairings,
        double margin,
        double alpha
    )
    {
        var samples = pairings.Select(pairing => new Sample(pairing.Differences)).ToList();
        var ranks = pairings.Select(pairing => SignedRank.Test(pairing.Differences)).ToList();
        var (differ, agree) = (
            Holm.Adjust(ranks.ConvertAll(test => test.PValue)),
            Holm.Adjust(samples.ConvertAll(sample => sample.EquivalencePValue(margin)))
        );
        var fewest = FewestInstances(pairings.Count, alpha);
        return
        [
            .. pairings.Select(
                (pairing, index) =>
                {
                    var (sample, direction) = (
                        samples[index],
                        Math.Sign(ranks[index].Positive - ranks[index].Negative)
                    );

                    // The baseline's penalty can turn the mean by itself, and must not hide that a variant is worse wherever both ran.
                    var meanAgrees =
                        direction == Math.Sign(sample.Mean) || (direction > 0 && pairing.Unfailed.Sum() > 0);
                    var verdict =
                        sample.Count < fewest ? Verdict.Inconclusive
                        // Two variants that fail alike are not shown to do alike.
                        : agree[index] <= alpha && pairing.FailedRuns + pairing.BaselineFailedRuns == 0
                            ? Verdict.Equivalent
                        : differ[index] > alpha || !meanAgrees ? Verdict.Inconclusive
                        : direction < 0 ? Verdict.Better
                        : Verdict.Worse;
                    var comparison = new VariantComparison
                    {
                        Variant = pairing.Variant,
                        Baseline = baseline,
                        Verdict = verdict,
                        Instances = sample.Count,
                        Difference = sample.ToPercentage(alpha),
                        PValue = differ[index],
                        UnadjustedPValue = ranks[index].PValue,
                        EquivalencePValue = agree[index],
                        InstancesNeeded =
                            verdict == Verdict.Inconclusive
                            && (
                                sample.Count < fewest
                                || (differ[index] > alpha && pairing.Unfailed.Count == sample.Count)
                            )
                                ? Needed(sample, fewest, margin, alpha / pairings.Count)
                                : null,
                        FailedRuns = pairing.FailedRuns,
                        BaselineFailedRuns = pairing.BaselineFailedRuns,
                    };
                    return comparison with
                    {
                        Sentence = VerdictSentence.Of(comparison, pairing, margin, alpha, fewest),
                    };
                }
            ),
        ];
    }

    /// <summary>If the mean and the spread stay as seen, how many instances would show either a difference or equivalence.</summary>
    private static int? Needed(Sample sample, int fewest, double margin, double alpha)
    {
        if (sample.Count < fewest)
        {
            return fewest;
        }

        double For(double effect, double level) =>
            effect > 0
                ? Math.Pow((Normal.InvCDF(0, 1, 1 - level) + Normal.InvCDF(0, 1, Power)) * sample.Deviation / effect, 2)
                : double.PositiveInfinity;
        var count = Math.Min(
            RankCost * For(Math.Abs(sample.Mean), alpha / 2),
            For(margin - Math.Abs(sample.Mean), alpha)
        );
        return count > MostSuggested ? null : Math.Max(sample.Count + 1, (int)Math.Ceiling(count) + 2);
    }
}
