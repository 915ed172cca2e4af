namespace FlowShop.Tests;

/// <summary>Holds each decomposer to Section 2 of the paper.</summary>
[TestFixture("konig")]
[TestFixture("bottleneck")]
public class DecomposerTests(string decomposer)
{
    [Test]
    public void Lemma21_Holds() => Shops.Any(mostJobs: 9, mostMachines: 7).ForAll(count: 400, AssertLemma21);

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Lemma21_HoldsOnAwkwardShops(Instance shop) => AssertLemma21(shop);

    // The paper's proof has an edge for every tick, which would never end here.
    [Test]
    public void Lemma21_HoldsOnHugeTimesWithNoCommonDivisor()
    {
        const int JobCount = 30;
        const int MachineCount = 12;
        var random = new Random(1);
        decimal[] DrawJob() => [.. Enumerable.Range(0, MachineCount).Select(_ => random.NextInt64(1_000_000_000_000))];
        var shop = Instance.FromTimes(Enumerable.Range(0, JobCount).Select(_ => DrawJob()));

        AssertLemma21(shop);
    }

    [Test]
    public void Lemma22_BoundsTheMakespanOfAnyOrder()
    {
        var samples = Shops.AnyWithOrder(mostJobs: 9, mostMachines: 7);
        samples.ForAll(count: 200, sample =>
        {
            var makespan = Reference.Cost(sample.Shop, sample.Order);

            var bound = Reference.Lemma22Bound(Decompose(sample.Shop), sample.Order);

            Assert.That(makespan, Is.LessThanOrEqualTo(bound));
        });
    }

    private static Dictionary<Operation, long> NonZeroTimes(Instance shop)
    {
        var times = new Dictionary<Operation, long>();
        for (var job = 0; job < shop.JobCount; job++)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                if (shop.Time(job, machine) > 0)
                {
                    times[new Operation(job, machine)] = shop.Time(job, machine);
                }
            }
        }

        return times;
    }

    private static Dictionary<Operation, long> AddUp(IEnumerable<Term> terms)
    {
        var sums = new Dictionary<Operation, long>();
        foreach (var term in terms)
        {
            foreach (var pair in term.Pairs)
            {
                sums[pair] = sums.GetValueOrDefault(pair) + term.Weight;
            }
        }

        return sums;
    }

    private static bool IsMatching(Term term)
    {
        var jobCount = term.Pairs.DistinctBy(pair => pair.Job).Count();
        var machineCount = term.Pairs.DistinctBy(pair => pair.Machine).Count();
        return jobCount == term.Pairs.Length && machineCount == term.Pairs.Length;
    }

    private Decomposition Decompose(Instance shop) =>
        Engines.Shipped.Decompose(shop, new SolveRequest { Decomposer = decomposer }).Decomposition;

    private void AssertLemma21(Instance shop)
    {
        var times = NonZeroTimes(shop);

        var terms = Decompose(shop).Terms;

        Assert.That(AddUp(terms), Is.EqualTo(times), "The terms add up to the times.");
        Assert.That(terms.All(IsMatching), "Each term is a matching.");
        Assert.That(terms.Sum(term => term.Weight), Is.EqualTo(shop.TrivialBound));
        Assert.That(terms, Has.Length.LessThanOrEqualTo(times.Count));
    }
}
