using FlowShop.Plugins.Approximation;

namespace FlowShop.Tests;

/// <summary>Holds both estimates to their definitions, and to Section 3.1 of the paper.</summary>
public class EstimatorTests
{
    /// <summary>The λ of the estimator 'lis-moment'.</summary>
    private const double Lambda = 4;

    /// <summary>A term's value by definition, from its sequence of machines in each equally likely order.</summary>
    private delegate double TermValue(IEnumerable<int[]> machineSequences);

    [Test]
    public void Lis_EqualsItsDefinition([Range(2, 4)] int length)
    {
        int CountOfLength(int[] machines) => Reference.IncreasingLengths(machines).Count(found => found == length);

        AssertEqualsDefinition(
            (decomposition, jobs) => StartLis(decomposition, jobs, length),
            sequences => sequences.Average(CountOfLength)
        );
    }

    [Test]
    public void LisMoment_EqualsItsDefinition()
    {
        static double Moment(int[] machines) =>
            Reference.IncreasingLengths(machines).Sum(length => Math.Pow(Lambda, length));

        AssertEqualsDefinition(StartLisMoment, sequences => Math.Log(sequences.Average(Moment), 1 + Lambda));
    }

    [TestCase("lis", 2)]
    [TestCase("lis", 3)]
    [TestCase("lis", 4)]
    [TestCase("lis", null, TestName = "{m}(\"lis\", the paper's length)")]
    [TestCase("lis-moment", null, TestName = "{m}(\"lis-moment\")")]
    public void Lemma32_SomeNextJobNeverRaisesTheEstimate(string estimator, int? length)
    {
        var samples = Shops.AnyWithOrder(mostJobs: 14, mostMachines: 12);
        samples.ForAll(count: 40, sample =>
        {
            var (shop, order) = sample;
            var decomposition = Decompose(shop);
            TermwiseEstimate estimate =
                estimator == "lis"
                    ? StartLis(decomposition, shop.JobCount, length)
                    : StartLisMoment(decomposition, shop.JobCount);

            for (var placedCount = 0; placedCount < order.Length; placedCount++)
            {
                var leastChange = order[placedCount..].Min(estimate.Score);
                var roundingError = 1e-12 * estimate.Value;
                Assert.That(leastChange, Is.LessThanOrEqualTo(roundingError));

                estimate.Place(order[placedCount]);
            }
        });
    }

    [Test]
    public void Lis_WithThePapersLength_ProvesThreeRootR()
    {
        static double ProvenRatio(int size) => LisEstimate.ProvenRatio(size, LisEstimate.PaperLength(size));

        var failingSizes = Enumerable.Range(1, 10_000).Where(size => ProvenRatio(size) > 3 * Math.Sqrt(size));

        Assert.That(failingSizes, Is.Empty);
    }

    [TestCase(20)]
    [TestCase(900)]
    [TestCase(6000)]
    public void Lis_StartsAtTheBinomialFormula_AlsoWhereFactorialsOverflow(int size)
    {
        // C(r, t) / t! is the product of (r − k + 1) / k² for k from 1 to t.
        var length = LisEstimate.PaperLength(size);
        var expectedLog = Enumerable.Range(1, length).Sum(k => Math.Log((size - k + 1.0) / k / k));

        var estimate = StartLis(OneDiagonalTerm(size), size, length: null);

        Assert.That(Math.Log(estimate.Value), Is.EqualTo(expectedLog).Within(1e-9));
    }

    [TestCase(1)]
    [TestCase(60)]
    [TestCase(3000)]
    public void LisMoment_StartsWithinItsGuarantee(int size)
    {
        var estimate = StartLisMoment(OneDiagonalTerm(size), size);

        var ratio = estimate.Guarantee.Ratio;
        Assert.That(estimate.Value, Is.LessThanOrEqualTo(ratio).And.GreaterThan(0.4 * ratio));
    }

    [Test]
    public void LisMoment_CountsLowRanksAfterHighRanksHavePassedADoublesRange()
    {
        var estimate = StartLisMoment(OneDiagonalTerm(1500), jobs: 1500);
        var highJobs = Enumerable.Range(900, 600);
        var lowJobs = Enumerable.Range(0, 900);

        foreach (var job in highJobs.Concat(lowJobs))
        {
            estimate.Place(job);
        }

        // An increasing subsequence is any subset of the high jobs or of the low ones, so Φ = 5^600 + 5^900 − 1.
        Assert.That(estimate.Value, Is.EqualTo(900).Within(1e-6));
    }

    private static LisEstimate StartLis(Decomposition decomposition, int jobs, int? length) =>
        new(decomposition, jobs, length, CancellationToken.None);

    private static LisMomentEstimate StartLisMoment(Decomposition decomposition, int jobs) =>
        new(decomposition, jobs, CancellationToken.None);

    private static Decomposition Decompose(Instance shop) =>
        new MatchingPeeler(shop, firstThreshold: 1).Peel(CancellationToken.None);

    /// <summary>A single term of weight 1, which gives each job the machine of its own number.</summary>
    private static Decomposition OneDiagonalTerm(int size)
    {
        var pairs = Enumerable.Range(0, size).Select(job => new Operation(job, job)).ToArray();
        return new Decomposition([new Term(weight: 1, pairs)]);
    }

    /// <summary>Compares the value and every score with their definitions, at each step of random orders.</summary>
    private static void AssertEqualsDefinition(Func<Decomposition, int, TermwiseEstimate> start, TermValue termValue)
    {
        var nonZeroCount = 0;
        var samples = Shops.AnyWithOrder(mostJobs: 5, mostMachines: 7);
        samples.ForAll(count: 60, sample =>
        {
            var (shop, order) = sample;
            var decomposition = Decompose(shop);
            var estimate = start(decomposition, shop.JobCount);
            var tolerance = 1e-10 * shop.TrivialBound;
            double ValueAfter(int[] prefix) => ValueByDefinition(decomposition, order, prefix, termValue);

            for (var placedCount = 0; placedCount <= order.Length; placedCount++)
            {
                var placed = order[..placedCount];
                var unplaced = order[placedCount..];
                var expectedValue = ValueAfter(placed);
                var expectedScores = unplaced.Select(job => ValueAfter([.. placed, job]) - expectedValue);

                Assert.That(estimate.Value, Is.EqualTo(expectedValue).Within(tolerance));
                Assert.That(unplaced.Select(estimate.Score), Is.EqualTo(expectedScores).Within(tolerance));

                if (expectedValue > 0)
                {
                    nonZeroCount++;
                }

                if (unplaced.Length > 0)
                {
                    estimate.Place(unplaced[0]);
                }
            }
        });

        Assert.That(nonZeroCount, Is.GreaterThan(10), "The cases must reach non-zero values, or they test nothing.");
    }

    /// <summary>The estimate, found by listing every order of the jobs that begins with the prefix.</summary>
    private static double ValueByDefinition(Decomposition decomposition, int[] jobs, int[] prefix, TermValue termValue)
    {
        var orders = Reference.Orders(jobs.Except(prefix)).Select(rest => prefix.Concat(rest)).ToList();

        double value = 0;
        foreach (var term in decomposition.Terms)
        {
            var machineSequences = orders.Select(order => Reference.Machines(term, order));
            value += term.Weight * termValue(machineSequences);
        }

        return value;
    }
}
