using CsCheck;
using FlowShop.Experiments;
using MathNet.Numerics.Distributions;

namespace FlowShop.Tests;

/// <summary>The statistical tests against published values, and the verdicts against simulated experiments.</summary>
public class StatisticsTests
{
    private const double Margin = 0.1;
    private const double Alpha = 0.05;
    private const int SimulatedExperiments = 2000;
    private const int SimulatedInstances = 30;

    /// <summary>
    /// Cushny and Peebles's hours of sleep under two drugs, as in Student's paper of 1908. It has a zero and a tie.
    /// </summary>
    private static readonly double[] Sleep = [-1.2, -2.4, -1.3, -1.3, 0, -1, -1.8, -0.8, -4.6, -1.4];

    // Darwin's maize is the example in SciPy's manual. Hollander and Wolfe's depression scores are that in R's.
    [TestCase(
        new[] { 6.0, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75 },
        24,
        0.041259765625,
        TestName = "{m}(Darwin's maize)"
    )]
    [TestCase(
        new[] { 0.952, -0.147, 1.022, 0.43, 0.62, 0.59, 0.49, -0.08, 0.01 },
        5,
        0.0390625,
        TestName = "{m}(depression scores)"
    )]
    public void SignedRank_PublishedExamples(double[] differences, double negativeSum, double pValue)
    {
        var test = SignedRank.Test(differences);

        Assert.That(test.Negative, Is.EqualTo(negativeSum));
        Assert.That(test.PValue, Is.EqualTo(pValue).Within(1e-12));
    }

    // These p-values are from the R package coin: wilcoxsign_test with Pratt's rule and the exact distribution.
    [TestCase(new[] { -1.2, -2.4, -1.3, -1.3, 0, -1, -1.8, -0.8, -4.6, -1.4 }, 0.00390625, TestName = "{m}(one sign)")]
    [TestCase(new[] { 15.0, -7, 5, 20, 0, -9, 17, -12, 5, -10 }, 0.64453125, TestName = "{m}(both signs)")]
    [TestCase(new[] { 0.0, 0, 0, 1, 1, -1, 2, 2, -2, 3, 3, 3, 4, -5, 6 }, 0.09423828125, TestName = "{m}(many ties)")]
    public void SignedRank_TiesAndZeros(double[] differences, double pValue) =>
        Assert.That(SignedRank.Test(differences).PValue, Is.EqualTo(pValue).Within(1e-12));

    [Test]
    public void SignedRank_LargeSample_IsCloseToCoinsExactValue()
    {
        double[] differences = [.. Enumerable.Range(1, 400).Select(index => (index * 37 % 101) - 45.0)];

        var test = SignedRank.Test(differences);

        Assert.That(test.PValue, Is.EqualTo(0.000978295).Within(4).Percent);
    }

    [Test]
    public void SignedRank_EqualsTryingEverySign()
    {
        var smallSamples = Gen.Int[-3, 4].Array[0, 10];

        smallSamples.ForAll(300, differences =>
        {
            var test = SignedRank.Test([.. differences.Select(difference => (double)difference)]);

            Assert.That(test.PValue, Is.EqualTo(PValueByTryingEverySign(differences)).Within(1e-12));
        });
    }

    [Test]
    public void SignedRank_SizesEqualButForRounding_Tie() =>
        Assert.That(SignedRank.Test([0.1 + 0.2, -0.3]).Positive, Is.EqualTo(1.5));

    [Test]
    public void Sample_StudentsExample()
    {
        var sample = new Sample(Sleep);

        var interval = sample.ToPercentage(Alpha);

        Assert.That(interval.Mean, Is.EqualTo(-1.58).Within(1e-7));
        Assert.That(interval.Low, Is.EqualTo(-2.459885763).Within(1e-7));
        Assert.That(interval.High, Is.EqualTo(-0.700114237).Within(1e-7));
        Assert.That(sample.EquivalencePValue(margin: 2.5), Is.EqualTo(0.02111686).Within(1e-7));
    }

    [Test]
    public void Holm_StepsDownAndNeverFalls()
    {
        Assert.That(Holm.Adjust([0.01, 0.04, 0.03, 0.005]), Is.EqualTo(new[] { 0.03, 0.06, 0.06, 0.02 }).Within(1e-12));
        Assert.That(Holm.Adjust([0.9, 0.6]), Is.EqualTo(new[] { 1.0, 1.0 }));
    }

    [TestCase(1, 0.5, false, TestName = "{m}(one variant)")]
    [TestCase(4, 0.5, false, TestName = "{m}(four variants)")]
    [TestCase(1, 2, true, TestName = "{m}(many ties)")]
    public void Judge_IdenticalVariants_AreSeldomToldApart(int variants, double spreadOfDifference, bool isRounded)
    {
        var random = new Random(1);

        double DrawDeviation()
        {
            var deviation = Normal.Sample(random, mean: 0, spreadOfDifference / Math.Sqrt(2));
            return isRounded ? Math.Round(deviation) : deviation;
        }

        var toldApart = CountTimesTrue(SimulatedExperiments, () => IsAnyVariantToldApart(variants, DrawDeviation));

        TestContext.Out.WriteLine($"{toldApart} of {SimulatedExperiments}");
        Assert.That((double)toldApart / SimulatedExperiments, Is.InRange(0.02, 0.065));
    }

    [Test]
    public void Judge_HalfAPercent_IsFound()
    {
        var random = new Random(2);
        Verdict Simulate() => Judge(Normal.Samples(random, mean: -0.5, stddev: 0.5).Take(SimulatedInstances)).Verdict;

        var found = CountTimesTrue(SimulatedExperiments, () => Simulate() == Verdict.Better);

        TestContext.Out.WriteLine($"{found} of {SimulatedExperiments}");
        Assert.That((double)found / SimulatedExperiments, Is.AtLeast(0.9));
    }

    [Test]
    public void Judge_WithTheSuggestedNumberOfInstances_MostlyDecides()
    {
        const int Experiments = 300;
        var random = new Random(3);

        // These ten have a mean of 0.3 and a standard deviation of about 1.
        var undecided = Judge(Enumerable.Range(0, 10).Select(index => 0.3 + (index % 2 == 0 ? 0.95 : -0.95)));
        var suggested = undecided.InstancesNeeded.Value;
        Verdict Simulate() => Judge(Normal.Samples(random, mean: 0.3, stddev: 1).Take(suggested)).Verdict;

        var decided = CountTimesTrue(Experiments, () => Simulate() == Verdict.Worse);

        Assert.That(undecided.Sentence, Does.Contain("inconclusive"));
        Assert.That(undecided.Sentence, Does.EndWith($"about {suggested} instances would be needed to decide."));
        Assert.That((double)decided / Experiments, Is.InRange(0.72, 0.9));
    }

    [Test]
    public void Judge_SignificantDifferenceWithinTheMargin_IsEquivalent()
    {
        var comparison = Judge(Enumerable.Range(0, 20).Select(index => 0.021 + (index * 0.002)));

        Assert.That(comparison.Verdict, Is.EqualTo(Verdict.Equivalent));
        Assert.That(comparison.PValue, Is.LessThan(1e-5));
        Assert.That(
            comparison.Sentence,
            Does.StartWith("'b' is equivalent to 'a' within 0.1%: its values are higher by 0.040% of the reference")
        );
    }

    [TestCase(0.0, 6, Verdict.Equivalent)]
    [TestCase(0.0, 5, Verdict.Inconclusive)]
    [TestCase(-3.0, 6, Verdict.Better)]
    [TestCase(-3.0, 5, Verdict.Inconclusive)]
    [TestCase(3.0, 1, Verdict.Inconclusive)]
    [TestCase(3.0, 0, Verdict.Inconclusive)]
    public void Judge_NeedsSixInstances(double difference, int instances, Verdict verdict)
    {
        var areTooFew = instances < 6;

        var comparison = Judge(Enumerable.Repeat(difference, instances));

        Assert.That(comparison.Verdict, Is.EqualTo(verdict));
        Assert.That(comparison.InstancesNeeded, areTooFew ? Is.EqualTo(6) : Is.Null);
        Assert.That(comparison.Sentence.Contains("at least 6", StringComparison.Ordinal), Is.EqualTo(areTooFew));
    }

    [Test]
    public void Judge_ManySmallWinsAndALargeLoss_AreNotBetter()
    {
        var comparison = Judge([.. Enumerable.Repeat(-0.5, 29), 80]);

        Assert.That(comparison.Sentence, Does.Contain("is inconclusive"));
        Assert.That(comparison.Sentence, Does.Contain("most instances point the other way"));
    }

    [Test]
    public void Judge_FailureOfTheBaseline_HidesNoRegression()
    {
        const double WinByPenalty = -1800;
        double[] losses = [.. Enumerable.Repeat(3.0, 30)];
        var differences = new PairedDifferences("b", [.. losses, WinByPenalty])
        {
            BaselineFailedRuns = 1,
            WithoutFailures = losses,
        };

        var comparisons = Verdicts.Judge("a", [differences], Margin, Alpha);

        Assert.That(comparisons[0].Verdict, Is.EqualTo(Verdict.Worse));
    }

    /// <summary>Judges the variant "b" against the baseline "a".</summary>
    private static VariantComparison Judge(IEnumerable<double> differences) =>
        Verdicts.Judge("a", [new PairedDifferences("b", [.. differences])], Margin, Alpha)[0];

    private static int CountTimesTrue(int times, Func<bool> trial) => Enumerable.Range(0, times).Count(_ => trial());

    /// <summary>Simulates one experiment in which the baseline and all variants draw their deviations alike.</summary>
    private static bool IsAnyVariantToldApart(int variants, Func<double> drawDeviation)
    {
        double[] baseline = [.. Enumerable.Range(0, SimulatedInstances).Select(_ => drawDeviation())];
        var others = new List<PairedDifferences>();
        for (var variant = 0; variant < variants; variant++)
        {
            others.Add(
                new PairedDifferences("b", Array.ConvertAll(baseline, deviation => drawDeviation() - deviation))
            );
        }

        var comparisons = Verdicts.Judge("a", others, Margin, Alpha);
        return comparisons.Any(comparison => comparison.Verdict is Verdict.Better or Verdict.Worse);
    }

    /// <summary>The definition: the share of all choices of signs whose sum is at least as far from zero.</summary>
    private static double PValueByTryingEverySign(int[] differences)
    {
        var ranks = Array.ConvertAll(differences, difference => SignedRankOf(difference, differences));
        var observed = Math.Abs(ranks.Sum());

        // Each bit of a number says whether one rank changes its sign.
        double SumWith(int flips) => ranks.Select((rank, bit) => ((flips >> bit) & 1) == 0 ? rank : -rank).Sum();

        var choices = 1 << ranks.Length;
        var asExtreme = Enumerable.Range(0, choices).Count(flips => Math.Abs(SumWith(flips)) >= observed);
        return (double)asExtreme / choices;
    }

    private static double SignedRankOf(int difference, int[] all)
    {
        var smaller = all.Count(other => Math.Abs(other) < Math.Abs(difference));
        var tied = all.Count(other => Math.Abs(other) == Math.Abs(difference));
        return Math.Sign(difference) * (smaller + ((tied + 1) / 2.0));
    }
}
