using CsCheck;
using FlowShop.Experiments;
using MathNet.Numerics.Distributions;

namespace FlowShop.Tests;

public class StatisticsTests
{
    /// <summary>Cushny and Peebles's hours of sleep under two drugs, as in Student's paper of 1908. It has a zero and a tie.</summary>
    private static readonly double[] Sleep = [-1.2, -2.4, -1.3, -1.3, 0, -1, -1.8, -0.8, -4.6, -1.4];

    // Darwin's maize, the example of SciPy's manual; and Hollander and Wolfe's depression scores, that of R's.
    [TestCase(new[] { 6.0, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75 }, 24, 0.041259765625)]
    [TestCase(new[] { 0.952, -0.147, 1.022, 0.43, 0.62, 0.59, 0.49, -0.08, 0.01 }, 5, 0.0390625)]
    public void SignedRank_PublishedExamples(double[] differences, double negative, double pValue)
    {
        Assert.That(SignedRank.Test(differences).Negative, Is.EqualTo(negative));
        Assert.That(SignedRank.Test(differences).PValue, Is.EqualTo(pValue).Within(1e-12));
    }

    // The values of the R package coin: wilcoxsign_test with Pratt's rule and the exact distribution.
    [TestCase(new[] { -1.2, -2.4, -1.3, -1.3, 0, -1, -1.8, -0.8, -4.6, -1.4 }, 0.00390625)]
    [TestCase(new[] { 15.0, -7, 5, 20, 0, -9, 17, -12, 5, -10 }, 0.64453125)]
    [TestCase(new[] { 0.0, 0, 0, 1, 1, -1, 2, 2, -2, 3, 3, 3, 4, -5, 6 }, 0.09423828125)]
    public void SignedRank_TiesAndZeros(double[] differences, double pValue) =>
        Assert.That(SignedRank.Test(differences).PValue, Is.EqualTo(pValue).Within(1e-12));

    [Test]
    public void SignedRank_LargeSample_IsCloseToCoinsExactValue() =>
        Assert.That(
            SignedRank.Test([.. Enumerable.Range(1, 400).Select(index => (index * 37 % 101) - 45.0)]).PValue,
            Is.EqualTo(0.000978295).Within(4).Percent
        );

    [Test]
    public void SignedRank_EqualsTryingEverySign() =>
        Gen.Int[-3, 4]
            .Array[0, 10]
            .ForAll(300, differences =>
            {
                var ranks = differences
                    .Select(one =>
                        Math.Sign(one)
                        * (
                            differences.Count(other => Math.Abs(other) < Math.Abs(one))
                            + ((differences.Count(other => Math.Abs(other) == Math.Abs(one)) + 1) / 2.0)
                        )
                    )
                    .ToList();
                var asExtreme = Enumerable
                    .Range(0, 1 << ranks.Count)
                    .Count(signs =>
                        Math.Abs(ranks.Select((rank, place) => (signs >> place & 1) == 0 ? rank : -rank).Sum())
                        >= Math.Abs(ranks.Sum())
                    );
                Assert.That(
                    SignedRank.Test([.. differences.Select(one => (double)one)]).PValue,
                    Is.EqualTo((double)asExtreme / (1 << ranks.Count)).Within(1e-12)
                );
            });

    [Test]
    public void SignedRank_SizesEqualButForRounding_Tie() =>
        Assert.That(SignedRank.Test([0.1 + 0.2, -0.3]).Positive, Is.EqualTo(1.5));

    [Test]
    public void Sample_StudentsExample()
    {
        var interval = new Sample(Sleep).ToPercentage(0.05);
        Assert.That(
            new[] { interval.Mean, interval.Low.Value, interval.High.Value },
            Is.EqualTo(new[] { -1.58, -2.459885763, -0.700114237 }).Within(1e-7)
        );
        Assert.That(new Sample(Sleep).EquivalencePValue(2.5), Is.EqualTo(0.02111686).Within(1e-7));
    }

    [Test]
    public void Holm_StepsDownAndNeverFalls()
    {
        Assert.That(Holm.Adjust([0.01, 0.04, 0.03, 0.005]), Is.EqualTo(new[] { 0.03, 0.06, 0.06, 0.02 }).Within(1e-12));
        Assert.That(Holm.Adjust([0.9, 0.6]), Is.EqualTo(new[] { 1.0, 1.0 }));
    }

    [TestCase(1, 0.5, false)]
    [TestCase(4, 0.5, false)]
    [TestCase(1, 2, true)]
    public void IdenticalVariants_AreSeldomToldApart(int variants, double deviation, bool isRounded)
    {
        var random = new Random(1);
        double[] Draw() =>
            [
                .. Enumerable
                    .Range(0, 30)
                    .Select(_ => Normal.Sample(random, 0, deviation / Math.Sqrt(2)))
                    .Select(value => isRounded ? Math.Round(value) : value),
            ];
        var toldApart = Enumerable
            .Range(0, 2000)
            .Count(_ =>
            {
                var baseline = Draw();
                return Verdicts
                    .Judge(
                        "a",
                        [
                            .. Enumerable
                                .Range(0, variants)
                                .Select(_ => new Pairing("b", [.. Draw().Zip(baseline, (one, other) => one - other)])),
                        ],
                        0.1,
                        0.05
                    )
                    .Any(found => found.Verdict is Verdict.Better or Verdict.Worse);
            });
        TestContext.Out.WriteLine($"{toldApart} of 2000");
        Assert.That(toldApart / 2000.0, Is.InRange(0.02, 0.065));
    }

    [Test]
    public void HalfAPercent_IsFound()
    {
        var random = new Random(2);
        var found = Enumerable
            .Range(0, 2000)
            .Count(_ => Judge([.. Normal.Samples(random, -0.5, 0.5).Take(30)]).Verdict == Verdict.Better);
        TestContext.Out.WriteLine($"{found} of 2000");
        Assert.That(found / 2000.0, Is.AtLeast(0.9));
    }

    [Test]
    public void TheSuggestedNumberOfInstances_MostlyDecides()
    {
        var random = new Random(3);
        var open = Judge([.. Enumerable.Range(0, 10).Select(index => 0.3 + (index % 2 == 0 ? 0.95 : -0.95))]);
        Assert.That(
            open.Sentence,
            Does.Contain("inconclusive")
                .And.EndWith($"about {open.InstancesNeeded} instances would be needed to decide.")
        );
        Assert.That(
            Enumerable
                .Range(0, 300)
                .Count(_ =>
                    Judge([.. Normal.Samples(random, 0.3, 1).Take(open.InstancesNeeded.Value)]).Verdict == Verdict.Worse
                ) / 300.0,
            Is.InRange(0.72, 0.9)
        );
    }

    [Test]
    public void ASignificantDifferenceWithinTheMargin_IsEquivalent()
    {
        var found = Judge([.. Enumerable.Range(0, 20).Select(index => 0.021 + (index * 0.002))]);
        Assert.That((found.Verdict, found.PValue < 1e-5), Is.EqualTo((Verdict.Equivalent, true)));
        Assert.That(
            found.Sentence,
            Does.StartWith("'b' is equivalent to 'a' within 0.1%: its values are higher by 0.040% of the reference")
        );
    }

    [TestCase(0.0, 6, Verdict.Equivalent)]
    [TestCase(0.0, 5, Verdict.Inconclusive)]
    [TestCase(-3.0, 6, Verdict.Better)]
    [TestCase(-3.0, 5, Verdict.Inconclusive)]
    [TestCase(3.0, 1, Verdict.Inconclusive)]
    [TestCase(3.0, 0, Verdict.Inconclusive)]
    public void SixInstances_AreTheFewest(double difference, int instances, Verdict verdict)
    {
        var found = Judge([.. Enumerable.Repeat(difference, instances)]);
        Assert.That((found.Verdict, found.InstancesNeeded), Is.EqualTo((verdict, instances < 6 ? 6 : (int?)null)));
        Assert.That(found.Sentence.Contains("at least 6", StringComparison.Ordinal), Is.EqualTo(instances < 6));
    }

    [Test]
    public void ManySmallWinsAndALargeLoss_AreNotBetter() =>
        Assert.That(
            Judge([.. Enumerable.Repeat(-0.5, 29), 80]).Sentence,
            Does.Contain("is inconclusive").And.Contain("most instances point the other way")
        );

    [Test]
    public void AFailureOfTheBaseline_HidesNoRegression()
    {
        double[] losses = [.. Enumerable.Repeat(3.0, 30)];
        Assert.That(
            Verdicts
                .Judge("a", [new("b", [.. losses, -1800]) { BaselineFailedRuns = 1, Unfailed = losses }], 0.1, 0.05)[0]
                .Verdict,
            Is.EqualTo(Verdict.Worse)
        );
    }

    private static VariantComparison Judge(double[] differences) =>
        Verdicts.Judge("a", [new("b", differences)], 0.1, 0.05)[0];
}
