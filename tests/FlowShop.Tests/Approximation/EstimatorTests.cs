using FlowShop.Plugins.Approximation;

namespace FlowShop.Tests;

public class EstimatorTests
{
    [Test]
    public void Lis_EqualsItsDefinition([Range(2, 4)] int length)
    {
        var nonZero = AssertEqualsDefinition(
            (decomposition, jobs) => new LisEstimate(decomposition, jobs, length, default),
            outcomes =>
                outcomes.Average(machines => Reference.IncreasingLengths(machines).Count(found => found == length))
        );
        Assert.That(nonZero, Is.GreaterThan(10), "The cases must reach non-zero values, or they test nothing.");
    }

    [Test]
    public void LisMoment_EqualsItsDefinition()
    {
        var nonZero = AssertEqualsDefinition(
            (decomposition, jobs) => new LisMomentEstimate(decomposition, jobs, default),
            outcomes =>
                Math.Log(
                    outcomes.Average(machines =>
                        Reference.IncreasingLengths(machines).Sum(length => Math.Pow(4, length))
                    ),
                    5
                )
        );
        Assert.That(nonZero, Is.GreaterThan(10));
    }

    [Test]
    public void Lemma32_SomeNextJobNeverRaisesTheEstimate([Values(2, 3, 4, null, 0)] int? length) =>
        Shops
            .AnyWithOrder(14, 12)
            .ForAll(40, sample =>
            {
                var decomposition = Decompose(sample.Shop);
                TermwiseEstimate estimate =
                    length == 0
                        ? new LisMomentEstimate(decomposition, sample.Shop.JobCount, default)
                        : new LisEstimate(decomposition, sample.Shop.JobCount, length, default);
                for (var step = 0; step < sample.Order.Length; step++)
                {
                    Assert.That(sample.Order[step..].Min(estimate.Score), Is.LessThanOrEqualTo(1e-12 * estimate.Value));
                    estimate.Place(sample.Order[step]);
                }
            });

    [Test]
    public void Lis_WithThePapersLength_ProvesThreeRootR()
    {
        var sizes = Enumerable.Range(1, 10_000);
        Assert.That(
            sizes.Where(size => LisEstimate.ProvenRatio(size, LisEstimate.PaperLength(size)) > 3 * Math.Sqrt(size)),
            Is.Empty
        );
    }

    [TestCase(20)]
    [TestCase(900)]
    [TestCase(6000)]
    public void Lis_StartsAtTheBinomialFormula_AlsoWhereFactorialsOverflow(int size)
    {
        var length = LisEstimate.PaperLength(size);
        var expected = Enumerable.Range(1, length).Sum(step => Math.Log((size - step + 1.0) / step / step));
        Assert.That(
            Math.Log(new LisEstimate(Identity(size), size, null, default).Value),
            Is.EqualTo(expected).Within(1e-9)
        );
    }

    [TestCase(1)]
    [TestCase(60)]
    [TestCase(3000)]
    public void LisMoment_StartsWithinItsGuarantee(int size)
    {
        var estimate = new LisMomentEstimate(Identity(size), size, default);
        Assert.That(
            estimate.Value,
            Is.LessThanOrEqualTo(estimate.Guarantee.Ratio).And.GreaterThan(0.4 * estimate.Guarantee.Ratio)
        );
    }

    [Test]
    public void LisMoment_KeepsALowRunThatFollowsAHighRunBeyondADoublesRange()
    {
        // Φ = 5^600 + 5^900 − 1.
        var estimate = new LisMomentEstimate(Identity(1500), 1500, default);
        Enumerable.Range(900, 600).Concat(Enumerable.Range(0, 900)).ToList().ForEach(estimate.Place);
        Assert.That(estimate.Value, Is.EqualTo(900).Within(1e-6));
    }

    private static Decomposition Identity(int size) =>
        new([new Term(1, [.. Enumerable.Range(0, size).Select(job => new Operation(job, job))])]);

    private static Decomposition Decompose(Instance shop) => new MatchingPeeler(shop, 1).Peel(default);

    /// <summary>Compares the value and every score, at every prefix, with an enumeration of all orders. Returns how many values were not zero.</summary>
    private static int AssertEqualsDefinition(
        Func<Decomposition, int, TermwiseEstimate> start,
        Func<IEnumerable<int[]>, double> valueOfTerm
    )
    {
        var nonZero = 0;
        Shops
            .AnyWithOrder(5, 7)
            .ForAll(60, sample =>
            {
                var (shop, order) = sample;
                var decomposition = Decompose(shop);
                var estimate = start(decomposition, shop.JobCount);
                var tolerance = 1e-10 * shop.TrivialBound;
                double Definition(int[] prefix) =>
                    decomposition.Terms.Sum(term =>
                        term.Weight
                        * valueOfTerm(
                            Reference
                                .Orders(order.Except(prefix))
                                .Select(rest => Reference.Machines(term, [.. prefix, .. rest]))
                        )
                    );
                for (var step = 0; step <= order.Length; step++)
                {
                    var expected = Definition(order[..step]);
                    nonZero += expected > 0 ? 1 : 0;
                    Assert.That(estimate.Value, Is.EqualTo(expected).Within(tolerance));
                    Assert.That(
                        order[step..].Select(estimate.Score),
                        Is.EqualTo(order[step..].Select(job => Definition([.. order[..step], job]) - expected))
                            .Within(tolerance)
                    );
                    order.Skip(step).Take(1).ToList().ForEach(estimate.Place);
                }
            });
        return nonZero;
    }
}
