using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>Judges each variant against the baseline.</summary>
/// <remarks>
/// Each variant gets two tests: the signed-rank test for a difference, and two one-sided t-tests for equivalence. Each
/// kind of test has Holm's correction over all the variants. <em>Equivalence</em> means that the true mean difference
/// from the baseline lies within ±margin.
/// </remarks>
internal sealed class Verdicts
{
    /// <summary>The chance with which the suggested number of instances should settle an open question.</summary>
    private const double Power = 0.8;

    /// <summary>On normal data, the signed-rank test needs this many times the instances of a t-test.</summary>
    private const double SignedRankCost = Math.PI / 3;

    /// <summary>
    /// Instances added to the suggested number, because its formula uses the normal distribution and so comes out a
    /// little low.
    /// </summary>
    private const int SmallSampleAllowance = 2;

    private const int MostInstancesSuggested = 1_000_000;

    private readonly string _baseline;
    private readonly int _comparisonCount;
    private readonly double _margin;
    private readonly double _alpha;
    private readonly int _fewestInstances;

    private Verdicts(string baseline, int comparisonCount, double margin, double alpha)
    {
        _baseline = baseline;
        _comparisonCount = comparisonCount;
        _margin = margin;
        _alpha = alpha;
        _fewestInstances = FewestInstances(comparisonCount, alpha);
    }

    /// <summary>The fewest instances with which any result can be significant.</summary>
    /// <remarks>
    /// Even winning on all of n instances has a p-value of 2/2^n, which Holm's correction multiplies by up to the
    /// number of comparisons. So one comparison at an alpha of 0.05 needs 6 instances: 2/2^5 is still 0.0625.
    /// </remarks>
    public static int FewestInstances(int comparisons, double alpha) =>
        (int)Math.Ceiling(Math.Log2(2 * Math.Max(1, comparisons) / alpha));

    /// <param name="baseline">The baseline's name.</param>
    /// <param name="variants">The results of each other variant.</param>
    /// <param name="margin">The mean difference, in percent, that does not matter.</param>
    /// <param name="alpha">The level of the tests.</param>
    public static List<VariantComparison> Judge(
        string baseline,
        IReadOnlyList<PairedDifferences> variants,
        double margin,
        double alpha
    )
    {
        var samples = variants.Select(differences => new Sample(differences.All)).ToList();
        var rankTests = variants.Select(differences => SignedRank.Test(differences.All)).ToList();
        var differencePValues = Holm.Adjust(rankTests.ConvertAll(test => test.PValue));
        var equivalencePValues = Holm.Adjust(samples.ConvertAll(sample => sample.EquivalencePValue(margin)));

        var verdicts = new Verdicts(baseline, variants.Count, margin, alpha);
        var comparisons = new List<VariantComparison>();
        for (var index = 0; index < variants.Count; index++)
        {
            var evidence = new Evidence(
                variants[index],
                samples[index],
                rankTests[index],
                differencePValues[index],
                equivalencePValues[index]
            );
            comparisons.Add(verdicts.Compare(evidence));
        }

        return comparisons;
    }

    /// <summary>Whether the mean difference favours the same side as the ranks do.</summary>
    /// <remarks>Many small wins and one large loss make significant ranks, but no better variant.</remarks>
    private static bool MeanAgreesWithRanks(Evidence evidence)
    {
        var direction = evidence.RankTest.Direction;

        // A failed run of the baseline counts as the worst possible, which alone can turn the mean in the variant's
        // favour. That must not hide that the variant is worse on the instances where neither failed.
        var isWorseWithoutFailures = direction > 0 && evidence.Differences.WithoutFailures.Sum() > 0;
        return direction == Math.Sign(evidence.Sample.Mean) || isWorseWithoutFailures;
    }

    /// <summary>
    /// The size of sample at which a one-sided test at this level finds an effect with the wanted power.
    /// </summary>
    private static double SampleSizeToFind(double effect, double standardDeviation, double level)
    {
        if (effect <= 0)
        {
            return double.PositiveInfinity;
        }

        var quantiles = Normal.InvCDF(mean: 0, stddev: 1, 1 - level) + Normal.InvCDF(mean: 0, stddev: 1, Power);
        return Math.Pow(quantiles * standardDeviation / effect, 2);
    }

    private VariantComparison Compare(Evidence evidence)
    {
        var differences = evidence.Differences;
        var verdict = Decide(evidence);
        var comparison = new VariantComparison
        {
            Variant = differences.Variant,
            Baseline = _baseline,
            Verdict = verdict,
            Instances = evidence.Sample.Count,
            Difference = evidence.Sample.ToPercentage(_alpha),
            PValue = evidence.DifferencePValue,
            UnadjustedPValue = evidence.RankTest.PValue,
            EquivalencePValue = evidence.EquivalencePValue,
            InstancesNeeded = verdict == Verdict.Inconclusive ? InstancesNeeded(evidence) : null,
            FailedRuns = differences.FailedRuns,
            BaselineFailedRuns = differences.BaselineFailedRuns,
        };

        var sentence = new VerdictSentence(comparison, differences, _margin, _alpha, _fewestInstances);
        return comparison with { Sentence = sentence.ToString() };
    }

    private Verdict Decide(Evidence evidence)
    {
        if (evidence.Sample.Count < _fewestInstances)
        {
            return Verdict.Inconclusive;
        }

        // Failures rule out equivalence: two variants that both fail get the same penalty, however they differ.
        if (evidence.EquivalencePValue <= _alpha && !evidence.Differences.HasFailures)
        {
            return Verdict.Equivalent;
        }

        if (evidence.DifferencePValue > _alpha || !MeanAgreesWithRanks(evidence))
        {
            return Verdict.Inconclusive;
        }

        return evidence.RankTest.Direction < 0 ? Verdict.Better : Verdict.Worse;
    }

    /// <summary>
    /// How many instances would show a difference or equivalence, if the mean and the spread stay as seen.
    /// </summary>
    /// <returns>Null if more instances are not the remedy, or no practical number would do.</returns>
    private int? InstancesNeeded(Evidence evidence)
    {
        var sample = evidence.Sample;
        if (sample.Count < _fewestInstances)
        {
            return _fewestInstances;
        }

        var isAlreadySignificant = evidence.DifferencePValue <= _alpha;
        if (isAlreadySignificant || evidence.Differences.HasFailures)
        {
            return null;
        }

        // This is the strictest level that Holm's correction can ask for.
        var level = _alpha / _comparisonCount;
        var effect = Math.Abs(sample.Mean);
        var forDifference = SignedRankCost * SampleSizeToFind(effect, sample.StandardDeviation, level / 2);
        var forEquivalence = SampleSizeToFind(_margin - effect, sample.StandardDeviation, level);

        var needed = Math.Min(forDifference, forEquivalence);
        if (needed > MostInstancesSuggested)
        {
            return null;
        }

        return Math.Max(sample.Count + 1, (int)Math.Ceiling(needed) + SmallSampleAllowance);
    }

    /// <summary>What the tests say of one variant. Both p-values have Holm's correction.</summary>
    private sealed record Evidence(
        PairedDifferences Differences,
        Sample Sample,
        SignedRank RankTest,
        double DifferencePValue,
        double EquivalencePValue
    );
}
