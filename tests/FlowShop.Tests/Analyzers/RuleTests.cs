namespace FlowShop.Tests;

/// <summary>What each of the shipped analyzers finds.</summary>
public class RuleTests
{
    private const string Bottleneck = "FS2001";
    private const string TimeInOtherUnit = "FS2002";
    private const string IdenticalJobs = "FS2003";
    private const string NoWork = "FS2004";
    private const string SolvedExactly = "FS2005";
    private const string GapToBound = "FS2101";
    private const string GuaranteeApplies = "FS2102";
    private const string CriticalPath = "FS2103";
    private const string MostIdle = "FS2104";
    private const string BetterSwap = "FS2105";
    private const string AnalysisCutShort = "FS3008";

    [Test]
    public void Bottleneck_IsTheHeaviestMachineAtItsRow()
    {
        var finding = Analyze("3 2\n1 2 3\n\n4 5 6", Bottleneck).Single();

        Assert.That(
            finding.ToString(),
            Does.StartWith("shop.txt(4,1), machine 2: info").And.Contain("15 of work against 6")
        );
    }

    [TestCase("12 25 9 1680 7 18", "(2,9), job 4", TestName = "{m}(far too long)")]
    [TestCase("40 35 0.5 60 45 50", "(2,7), job 3", TestName = "{m}(far too short)")]
    public void UnitSlip_ATimeFarFromAllOthers_IsFound(string times, string place)
    {
        var finding = Analyze(OneMachineWith(times), TimeInOtherUnit).Single();

        Assert.That(finding.Location.ToString(), Does.Contain(place));
    }

    [TestCase("12 25 9 99 1 18", TestName = "{m}(a wide spread with no gap)")]
    [TestCase("12 1680 9", TestName = "{m}(too few times to tell)")]
    [TestCase("1 2 1 2 1 90 80 95", TestName = "{m}(two families of products)")]
    public void UnitSlip_WithoutClearEvidence_IsNotReported(string times)
    {
        var findings = Analyze(OneMachineWith(times), TimeInOtherUnit);

        Assert.That(findings, Is.Empty);
    }

    [Test]
    public void UnitSlip_IsLocatedInThePairsLayoutToo()
    {
        var finding = Analyze("5 1\n0 12\n0 25\n0 9\n0  1680\n0 7", TimeInOtherUnit).Single();

        Assert.That(finding.Location.ToString(), Is.EqualTo("shop.txt(5,4), job 4, machine 1"));
    }

    [Test]
    public void Analyze_TaillardsShops_GivesNoWarningAndIsNotCutShort()
    {
        var shops = Enumerable.Range(1, 120).Select(number => Instances.Taillard(number));

        var findings = shops.SelectMany(shop => Engines.Shipped.Analyze(shop));

        var unwanted = findings.Where(finding => finding.Severity > Severity.Info || finding.Id == AnalysisCutShort);
        Assert.That(unwanted, Is.Empty);
    }

    [Test]
    public void Analyze_IdenticalJobsAndThoseWithNoWork_AreNamed()
    {
        const string Shop = "5 3\n1 0 1 7 0\n0 0 0 0 0\n2 0 2 2 0";

        var identical = Analyze(Shop, IdenticalJobs).Single();
        var withNoWork = Analyze(Shop, NoWork).Select(finding => finding.Message.Split(" is zero")[0]);

        Assert.That(identical.Message, Does.StartWith("Jobs '1', '3' have"));
        Assert.That(withNoWork, Is.EqualTo(new[] { "Every time of jobs '2', '5'", "Every time of machine '2'" }));
    }

    [Test]
    public void Analyze_AThousandFindingsOfOneKind_BecomeOne()
    {
        var identicalPairs = Enumerable.Range(0, 2000).Select(job => new decimal[] { 1000 + (job / 2) });
        var shop = Instance.FromTimes(identicalPairs);

        var findings = Engines.Shipped.Analyze(shop);

        var folded = findings.Single(finding => finding.Id == IdenticalJobs);
        Assert.That(folded.Message, Does.EndWith("There are 999 more like this."));
    }

    [Test]
    public void ExactCase_GivesTheBruteForceOptimum([WithoutDueDates] Objective objective)
    {
        var recognized = 0;
        void CheckOptimum(Instance shop)
        {
            var findings = Engines.Shipped.Analyze(shop, new() { Objective = objective });
            foreach (var finding in findings.Where(finding => finding.Id == SolvedExactly))
            {
                recognized++;
                Assert.That(finding.Message, Does.EndWith($" is {Reference.Optimum(shop, objective)}."));
            }
        }

        Shops.Any(6, 3).ForAll(300, CheckOptimum);

        // Many of these small shops are exact cases, but not all of them.
        Assert.That(recognized, Is.InRange(100, 280));
    }

    [Test]
    public void Evaluate_GivesTheGapTheCriticalPathAndTheIdlestMachine()
    {
        var shop = Instance.FromTimes([
            [1, 2, 1],
            [6, 3, 1],
            [1, 4, 2],
        ]);

        var result = Engines.Shipped.Evaluate(Schedule.InListedOrder(shop));

        var messages = result.Diagnostics.ToDictionary(finding => finding.Id, finding => finding.Message);
        Assert.That(messages[GapToBound], Does.Contain("16 is 6 above the lower bound of 10"));
        Assert.That(
            messages[CriticalPath],
            Does.Contain(
                "7 on machine '1' (job '1' to job '2'), "
                    + "7 on machine '2' (job '2' to job '3'), "
                    + "2 on machine '3' (job '3')"
            )
        );
        Assert.That(messages[MostIdle], Does.Contain("Machine '3' is idle longest: for 9 "));
    }

    [Test]
    public void Guarantee_IsSaidToBeMetOrMissed()
    {
        static string MessageFor(int seed)
        {
            var result = Engines.Shipped.Solve(Instances.Tight(30), new() { Solver = "random", Seed = seed });
            return result.Diagnostics.FirstOrDefault(finding => finding.Id == GuaranteeApplies)?.Message;
        }

        var messages = Enumerable.Range(1, 5).Select(MessageFor).ToList();

        Assert.That(messages, Has.Some.Contain("only on the mean").And.Some.Contain("meets it"));
    }

    [Test]
    public void NeighbourSwap_IsFoundExactlyWhenThereIsOne([WithoutDueDates] Objective objective)
    {
        void CheckFinding(Instance shop, int[] order)
        {
            var cost = Reference.Cost(shop, order, objective);
            var swappedCosts = NeighbourSwapsOf(order).Select(swapped => Reference.Cost(shop, swapped, objective));
            var lowerCosts = swappedCosts.Where(swappedCost => swappedCost < cost).ToList();

            var result = Engines.Shipped.Evaluate(new Schedule(shop, order), new() { Objective = objective });

            var message = result.Diagnostics.SingleOrDefault(finding => finding.Id == BetterSwap)?.Message;
            Assert.That(message, lowerCosts.Count == 0 ? Is.Null : Does.Contain($" to {lowerCosts[0]}."));
        }

        Shops.AnyWithOrder(7, 4).ForAll(200, sample => CheckFinding(sample.Shop, sample.Order));
    }

    /// <summary>The order with its first two jobs swapped, then with its second and third, and so on.</summary>
    private static IEnumerable<int[]> NeighbourSwapsOf(int[] order)
    {
        for (var position = 0; position < order.Length - 1; position++)
        {
            int[] swapped = [.. order];
            (swapped[position], swapped[position + 1]) = (swapped[position + 1], swapped[position]);
            yield return swapped;
        }
    }

    private static string OneMachineWith(string times) => $"{times.Split(' ').Length} 1\n{times}";

    /// <summary>The findings with one id for the shop in a text.</summary>
    private static List<Diagnostic> Analyze(string text, string id)
    {
        var findings = Engines.Shipped.Analyze(Engines.Shipped.ReadText(text));
        return [.. findings.Where(finding => finding.Id == id)];
    }
}
