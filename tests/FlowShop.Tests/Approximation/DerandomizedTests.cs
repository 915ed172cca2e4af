namespace FlowShop.Tests;

/// <summary>Holds each pair of a decomposer and an estimator to its guarantee, which is factor × √r.</summary>
[TestFixture("konig", "lis", 3)]
[TestFixture("konig", "lis-moment", 2.49)]
[TestFixture("bottleneck", "lis", 3)]
[TestFixture("bottleneck", "lis-moment", 2.49)]
public class DerandomizedTests(string decomposer, string estimator, double factor)
{
    private SolveRequest Request =>
        new()
        {
            Solver = "derandomized",
            Decomposer = decomposer,
            Estimator = estimator,
        };

    [Test]
    public void Theorem31_HoldsOnRandomShops() =>
        Shops.Any(mostJobs: 25, mostMachines: 16).ForAll(count: 30, AssertGuarantee);

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Theorem31_HoldsOnAwkwardShops(Instance shop) => AssertGuarantee(shop);

    [Test]
    public void Theorem31_HoldsWhereRIsInTheHundredsAndTheListedOrderBreaksIt([Values("potts", "tight")] string family)
    {
        const int JobCount = 300;
        const int TrivialBound = 2;
        var shop = family == "potts" ? Instances.Potts(JobCount) : Instances.Tight(JobCount);

        var listedMakespan = Schedule.InListedOrder(shop).Makespan;
        var decomposition = Engines.Shipped.Decompose(shop, Request).Decomposition;

        Assert.That(listedMakespan, Is.GreaterThan(TrivialBound * 3 * Math.Sqrt(JobCount)));
        Assert.That(decomposition.LargestMatching, Is.EqualTo(JobCount));
        AssertGuarantee(shop);
    }

    private void AssertGuarantee(Instance shop)
    {
        var decomposition = Engines.Shipped.Decompose(shop, Request).Decomposition;
        var ratio = factor * Math.Sqrt(Math.Max(1, decomposition.LargestMatching));

        var result = Engines.Shipped.Solve(shop, Request);

        var order = result.Schedule.Sequence;
        var lemma22Bound = Reference.Lemma22Bound(decomposition, order);
        Assert.That(Reference.Cost(shop, order), Is.LessThanOrEqualTo(lemma22Bound));
        Assert.That(lemma22Bound, Is.LessThanOrEqualTo(ratio * shop.TrivialBound));
        Assert.That(result.Guarantee?.Kind, Is.EqualTo(GuaranteeKind.WorstCase));
        Assert.That(result.Guarantee.Ratio, Is.EqualTo(ratio));
        Assert.That(result.Plugins.Select(plugin => plugin.Id), Is.EqualTo(["derandomized", decomposer, estimator]));
    }
}
