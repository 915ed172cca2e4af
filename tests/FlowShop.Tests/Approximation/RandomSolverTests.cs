namespace FlowShop.Tests;

public class RandomSolverTests
{
    [Test]
    public void Orders_AreUniformOverConsecutiveSeeds()
    {
        var counts = Enumerable
            .Range(1, 1200)
            .CountBy(seed => string.Concat(Solve(Instances.Tight(3), seed).Schedule.Sequence))
            .Select(order => order.Value)
            .ToList();

        // The 99.9th percentile of χ² with five degrees of freedom is 20.5.
        Assert.That(counts, Has.Count.EqualTo(6));
        Assert.That(counts.Sum(count => Math.Pow(count - 200, 2) / 200), Is.LessThan(20.5));
    }

    [Test]
    public void Theorem21_HoldsOnAverageAndIsReportedAsAnExpectation()
    {
        var shop = Instances.Tight(100);
        var results = Enumerable.Range(1, 50).Select(seed => Solve(shop, seed)).ToList();
        Assert.That(results[0].Guarantee is { Kind: GuaranteeKind.AsymptoticExpectation, Ratio: 20 });
        Assert.That(results.Average(result => result.RatioReached), Is.InRange(10, 20));
    }

    [Test]
    public void MoreSamples_KeepTheBest()
    {
        var many = Solve(Instances.Taillard(1), 7, samples: 500);
        Assert.That(many.Value, Is.LessThan(Solve(Instances.Taillard(1), 7).Value));
        Assert.That(many.Details["samples"], Is.EqualTo(500));
    }

    private static SolveResult Solve(Instance shop, int seed, int samples = 1) =>
        Engines.Shipped.Solve(
            shop,
            new()
            {
                Solver = "random",
                Seed = seed,
                Iterations = 1000,
                Options = { ["random.samples"] = $"{samples}" },
            }
        );
}
