namespace FlowShop.Tests;

/// <summary>Holds the solver 'random' to Theorem 2.1.</summary>
public class RandomSolverTests
{
    [Test]
    public void Orders_AreUniformOverConsecutiveSeeds()
    {
        // Three jobs have six orders.
        const int OrderCount = 6;
        const int ExpectedCount = 200;
        var seeds = Enumerable.Range(1, OrderCount * ExpectedCount);

        var orders = seeds.Select(seed => string.Concat(Solve(Instances.Tight(3), seed).Schedule.Sequence));
        var counts = orders.GroupBy(order => order).Select(same => same.Count()).ToList();

        // The 99.9th percentile of χ² with five degrees of freedom is 20.5.
        var chiSquared = counts.Sum(count => Math.Pow(count - ExpectedCount, 2) / ExpectedCount);
        Assert.That(counts, Has.Count.EqualTo(OrderCount));
        Assert.That(chiSquared, Is.LessThan(20.5));
    }

    [Test]
    public void Theorem21_HoldsOnAverageAndIsReportedAsAnExpectation()
    {
        // Here r is 100, so √r is 10 and the theorem's ratio is 20.
        var shop = Instances.Tight(100);

        var results = Enumerable.Range(1, 50).Select(seed => Solve(shop, seed)).ToList();

        var guarantee = results[0].Guarantee;
        Assert.That(guarantee?.Kind, Is.EqualTo(GuaranteeKind.AsymptoticExpectation));
        Assert.That(guarantee.Ratio, Is.EqualTo(20));
        Assert.That(results.Average(result => result.RatioReached), Is.InRange(10, 20));
    }

    [Test]
    public void MoreSamples_KeepTheBest()
    {
        var shop = Instances.Taillard(1);

        var one = Solve(shop, seed: 7);
        var many = Solve(shop, seed: 7, samples: 500);

        Assert.That(many.Value, Is.LessThan(one.Value));
        Assert.That(many.Details["samples"], Is.EqualTo(500));
    }

    private static SolveResult Solve(Instance shop, int seed, int samples = 1)
    {
        var request = new SolveRequest
        {
            Solver = "random",
            Seed = seed,
            Iterations = 1000,
            Options = { ["random.samples"] = $"{samples}" },
        };
        return Engines.Shipped.Solve(shop, request);
    }
}
