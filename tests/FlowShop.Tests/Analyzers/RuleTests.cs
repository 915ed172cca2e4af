namespace FlowShop.Tests;

public class RuleTests
{
    [Test]
    public void Bottleneck_IsTheHeaviestMachineAtItsRow() =>
        Assert.That(
            Find("3 2\n1 2 3\n\n4 5 6", "FS2001").Single().ToString(),
            Does.StartWith("shop.txt(4,1), machine 2: info").And.Contain("15 of work against 6")
        );

    [TestCase("12 25 9 1680 7 18", "(2,9), job 4")]
    [TestCase("40 35 0.5 60 45 50", "(2,7), job 3")]
    [TestCase("12 25 9 99 1 18", null)]
    [TestCase("12 1680 9", null)]
    [TestCase("1 2 1 2 1 90 80 95", null)]
    public void UnitSlip_IsAFewTimesFarFromAllOthers(string times, string? place) =>
        Assert.That(
            Find($"{times.Split(' ').Length} 1\n{times}", "FS2002").SingleOrDefault()?.Location.ToString(),
            place is null ? Is.Null : Does.Contain(place)
        );

    [Test]
    public void UnitSlip_IsLocatedInThePairsLayoutToo() =>
        Assert.That(
            Find("5 1\n0 12\n0 25\n0 9\n0  1680\n0 7", "FS2002").Single().Location.ToString(),
            Is.EqualTo("shop.txt(5,4), job 4, machine 1")
        );

    [Test]
    public void OrdinaryShops_GetNoWarning() =>
        Assert.That(
            Enumerable
                .Range(1, 120)
                .SelectMany(number => Engines.Shipped.Analyze(Instances.Taillard(number)))
                .Where(found => found.Severity > Severity.Info || found.Id == "FS3008"),
            Is.Empty
        );

    [Test]
    public void IdenticalAndEmpty_AreNamed()
    {
        const string Shop = "5 3\n1 0 1 7 0\n0 0 0 0 0\n2 0 2 2 0";
        Assert.That(Find(Shop, "FS2003").Single().Message, Does.StartWith("Jobs '1', '3' have"));
        Assert.That(
            Find(Shop, "FS2004").Select(found => found.Message.Split(" is zero")[0]),
            Is.EqualTo(new[] { "Every time of jobs '2', '5'", "Every time of machine '2'" })
        );
    }

    [Test]
    public void AThousandAlike_BecomeOne()
    {
        var shop = Instance.FromTimes(Enumerable.Range(0, 2000).Select(job => new decimal[] { 1000 + (job / 2) }));
        Assert.That(
            Engines.Shipped.Analyze(shop).Single(found => found.Id == "FS2003").Message,
            Does.EndWith("There are 999 more like this.")
        );
    }

    [Test]
    public void ExactCase_GivesTheBruteForceOptimum([WithoutDueDates] Objective objective)
    {
        var found = 0;
        Shops
            .Any(6, 3)
            .ForAll(300, shop =>
            {
                foreach (
                    var finding in Engines
                        .Shipped.Analyze(shop, new() { Objective = objective })
                        .Where(finding => finding.Id == "FS2005")
                )
                {
                    found++;
                    Assert.That(finding.Message, Does.EndWith($" is {Reference.Optimum(shop, objective)}."));
                }
            });
        Assert.That(found, Is.InRange(100, 280));
    }

    [Test]
    public void Result_GetsItsGapCriticalPathAndIdlestMachine()
    {
        var found = Engines
            .Shipped.Evaluate(
                Schedule.InListedOrder(
                    Instance.FromTimes([
                        [1, 2, 1],
                        [6, 3, 1],
                        [1, 4, 2],
                    ])
                )
            )
            .Diagnostics.ToDictionary(found => found.Id, found => found.Message);
        Assert.That(found["FS2101"], Does.Contain("16 is 6 above the lower bound of 10"));
        Assert.That(
            found["FS2103"],
            Does.Contain(
                "7 on machine '1' (job '1' to job '2'), 7 on machine '2' (job '2' to job '3'), 2 on machine '3' (job '3')"
            )
        );
        Assert.That(found["FS2104"], Does.Contain("Machine '3' is idle longest: for 9 "));
    }

    [Test]
    public void Guarantee_IsSaidToBeMetOrMissed()
    {
        static string Finding(int seed) =>
            Engines
                .Shipped.Solve(Instances.Tight(30), new() { Solver = "random", Seed = seed })
                .Diagnostics.FirstOrDefault(found => found.Id == "FS2102")
                ?.Message;
        Assert.That(
            Enumerable.Range(1, 5).Select(Finding),
            Has.Some.Contain("only on the mean").And.Some.Contain("meets it")
        );
    }

    [Test]
    public void NeighbourSwap_IsFoundExactlyWhenThereIsOne([WithoutDueDates] Objective objective) =>
        Shops
            .AnyWithOrder(7, 4)
            .ForAll(200, sample =>
            {
                var (shop, order) = sample;
                var better = Enumerable
                    .Range(0, order.Length - 1)
                    .Select(at =>
                        Reference.Cost(
                            shop,
                            [.. order[..at], order[at + 1], order[at], .. order[(at + 2)..]],
                            objective
                        )
                    )
                    .Where(cost => cost < Reference.Cost(shop, order, objective))
                    .ToList();
                var finding = Engines
                    .Shipped.Evaluate(new Schedule(shop, order), new() { Objective = objective })
                    .Diagnostics.SingleOrDefault(found => found.Id == "FS2105");
                Assert.That(finding?.Message, better.Count == 0 ? Is.Null : Does.Contain($" to {better[0]}."));
            });

    private static IEnumerable<Diagnostic> Find(string text, string id) =>
        Engines.Shipped.Analyze(Engines.Shipped.ReadText(text)).Where(found => found.Id == id);
}
