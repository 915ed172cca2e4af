namespace FlowShop.Tests;

[TestFixture("konig")]
[TestFixture("bottleneck")]
public class DecomposerTests(string decomposer)
{
    [Test]
    public void Lemma21_Holds() => Shops.Any(9, 7).ForAll(400, AssertLemma21);

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Lemma21_HoldsOnAwkwardShops(Instance shop) => AssertLemma21(shop);

    [Test]
    public void Lemma21_HoldsOnHugeTimesWithNoCommonDivisor()
    {
        var random = new Random(1);
        AssertLemma21(
            Instance.FromTimes(
                Enumerable
                    .Range(0, 30)
                    .Select(_ =>
                        Enumerable.Range(0, 12).Select(_ => (decimal)random.NextInt64(1_000_000_000_000)).ToArray()
                    )
            )
        );
    }

    [Test]
    public void Lemma22_BoundsTheMakespanOfAnyOrder() =>
        Shops
            .AnyWithOrder(9, 7)
            .ForAll(200, sample =>
                Assert.That(
                    Reference.Cost(sample.Shop, sample.Order),
                    Is.LessThanOrEqualTo(
                        Decompose(sample.Shop)
                            .Terms.Sum(term =>
                                term.Weight * Reference.LongestIncreasing(Reference.Machines(term, sample.Order))
                            )
                    )
                )
            );

    private Decomposition Decompose(Instance shop) =>
        Engines.Shipped.Decompose(shop, new SolveRequest { Decomposer = decomposer }).Decomposition;

    private void AssertLemma21(Instance shop)
    {
        var terms = Decompose(shop).Terms;
        var times = Enumerable
            .Range(0, shop.JobCount)
            .SelectMany(job =>
                Enumerable
                    .Range(0, shop.MachineCount)
                    .Select(machine => (Pair: new Operation(job, machine), Time: shop.Time(job, machine)))
            )
            .Where(cell => cell.Time > 0)
            .ToList();
        var sums = terms
            .SelectMany(term => term.Pairs.Select(pair => (pair, term.Weight)))
            .GroupBy(share => share.pair, (pair, shares) => (Pair: pair, Time: shares.Sum(share => share.Weight)));
        Assert.That(
            sums.OrderBy(cell => (cell.Pair.Job, cell.Pair.Machine)).SequenceEqual(times),
            "The terms add up to the times."
        );
        Assert.That(
            terms.All(term =>
                term.Pairs.DistinctBy(pair => pair.Job).DistinctBy(pair => pair.Machine).Count() == term.Pairs.Length
            ),
            "Each term is a matching."
        );
        Assert.That(terms.Sum(term => term.Weight), Is.EqualTo(shop.TrivialBound));
        Assert.That(terms, Has.Length.LessThanOrEqualTo(times.Count));
    }
}

public class BottleneckTests
{
    [Test]
    public void FirstTerm_IsAsHeavyAsAnyMatchingAllows() =>
        Shops
            .Any(4, 4)
            .ForAll(300, shop =>
            {
                // A job of −1 leaves its machine uncovered.
                var heaviest = Assignments(shop, 0, [])
                    .Max(jobOf =>
                        Enumerable
                            .Range(0, shop.MachineCount)
                            .Select(machine =>
                                jobOf[machine] < 0
                                    ? shop.TrivialBound - shop.MachineLoads[machine]
                                    : shop.Time(jobOf[machine], machine)
                            )
                            .Concat(
                                Enumerable
                                    .Range(0, shop.JobCount)
                                    .Except(jobOf)
                                    .Select(job => shop.TrivialBound - shop.JobLengths[job])
                            )
                            .Min()
                    );
                var terms = Engines
                    .Shipped.Decompose(shop, new SolveRequest { Decomposer = "bottleneck" })
                    .Decomposition.Terms;
                Assert.That(terms.Select(term => term.Weight).FirstOrDefault(), Is.EqualTo(heaviest));
            });

    [Test]
    public void Terms_AreFewerThanKonigs()
    {
        static int Terms(string decomposer) =>
            Engines
                .Shipped.Decompose(Instances.Taillard(51), new SolveRequest { Decomposer = decomposer })
                .Decomposition.Terms.Length;
        Assert.That(Terms("bottleneck"), Is.LessThan(Terms("konig") / 2));
    }

    private static IEnumerable<int[]> Assignments(Instance shop, int machine, int[] taken) =>
        machine == shop.MachineCount
            ? [taken]
            : Enumerable
                .Range(0, shop.JobCount)
                .Except(taken)
                .Append(-1)
                .SelectMany(job => Assignments(shop, machine + 1, [.. taken, job]));
}
