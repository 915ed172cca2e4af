namespace FlowShop.Tests;

/// <summary>Holds the solver 'lp-rounding' to Section 4 of the paper, with each LP backend.</summary>
[TestFixture("glop")]
[TestFixture("clp")]
public class LpRoundingTests(string backend)
{
    private const double RelativeTolerance = 1e-5;

    private SolveRequest Request =>
        new()
        {
            Objective = Objective.WeightedCompletion,
            Solver = "lp-rounding",
            LpBackend = backend,
            Iterations = 1000,
            Analyze = false,
        };

    [Test]
    public void Lp_EqualsTheOneWithEverySubsetWrittenOut()
    {
        var shops = Shops.Any(mostJobs: 6, mostMachines: 4);
        shops.ForAll(count: 60, shop =>
        {
            var optimum = new WrittenOutLp(shop).Solve(backend);

            var result = Engines.Shipped.Solve(shop, Request);

            Assert.That(result.Details["lpConverged"], Is.True);
            Assert.That(result.Details["lpValue"], Is.EqualTo(optimum).Within(RelativeTolerance * optimum));
        });
    }

    [TestCase(1, 12897.5687)]
    [TestCase(21, 28954.215)]
    [TestCase(51, 102872.5997)]
    public void Lp_ReachesTheKnownOptimum(int taillardNumber, double optimum)
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(taillardNumber), Request);

        Assert.That(result.Details["lpValue"], Is.EqualTo(optimum).Within(RelativeTolerance * optimum));
    }

    [Test]
    public void Lp_ConvergesWhenTimesSpanSevenOrdersOfMagnitude()
    {
        var random = new Random(1);
        var warnings = new List<string>();

        for (var shopNumber = 0; shopNumber < 100; shopNumber++)
        {
            var result = Engines.Shipped.Solve(DrawWidelySpreadShop(random), Request);
            var serious = result.Diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info);
            warnings.AddRange(serious.Select(diagnostic => $"{shopNumber}: {diagnostic}"));
        }

        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void Lp_ThatTheDualMethodSolves_NeedsNoRows()
    {
        var result = Engines.Shipped.Solve(Instances.Random(jobs: 300, machines: 1), Request);

        Assert.That(result.Details["lpConverged"], Is.True);
        Assert.That(result.Details["lpRows"], Is.Zero);
    }

    [Test]
    public void Theorem41_HoldsWithLemma41([Values("geometric", "best-offset")] string grouping) =>
        Shops.Any(mostJobs: 6, mostMachines: 5).ForAll(count: 50, shop => AssertTheorem41(shop, grouping));

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Theorem41_HoldsOnAwkwardShops(Instance shop) => AssertTheorem41(shop, "geometric");

    [Test]
    public void Jobs_AreKeptWithTimesUpToOneWithNoWeightAndWithNoWork()
    {
        decimal[][] times =
        [
            [1, 0],
            [0, 0],
            [0, 3],
            [0.1m, 0.15m],
            [0, 0],
        ];
        var shop = Shops.Build(times, weights: [0.5m, 2, 0, 4, 0]);

        var result = AssertTheorem41(shop, "geometric");

        // The jobs with no work come first, and the one with work but no weight comes last.
        var groups = GroupsOf(result).Select(group => string.Join(' ', group.JobNames.Order()));
        Assert.That(groups, Is.EqualTo(["2 5", "4", "1", "3"]));
        Assert.That(result.Value, Is.EqualTo(1.55m));
    }

    [Test]
    public void BestOffset_NeverLosesToGeometricAndSometimesWins()
    {
        var wins = 0;
        var shops = Shops.Any(mostJobs: 12, mostMachines: 4);
        shops.ForAll(count: 30, shop =>
        {
            var geometric = Engines.Shipped.Solve(shop, Request);
            var bestOffset = Engines.Shipped.Solve(shop, Request with { Grouping = "best-offset" });

            Assert.That(bestOffset.Value, Is.LessThanOrEqualTo(geometric.Value));
            if (bestOffset.Value < geometric.Value)
            {
                wins++;
            }
        });

        Assert.That(wins, Is.GreaterThan(5));
    }

    [Test]
    public void Guarantee_IsNotClaimedIfTheLpDidNotConverge()
    {
        var result = Engines.Shipped.Solve(Instances.Taillard(21), Request with { Iterations = 1 });

        Assert.That(result.Guarantee, Is.Null);
        Assert.That(result.Details["lpConverged"], Is.False);
        Assert.That(result.Diagnostics.Select(diagnostic => diagnostic.Id), Does.Contain("FS4002"));
    }

    [Test]
    public void Guarantee_IsNotClaimedIfTheMakespanSolverHasNoWorstCase()
    {
        var request = RequestWithOption("lp-rounding.makespan-solver", "random");

        var result = Engines.Shipped.Solve(Instances.Taillard(21), request);

        Assert.That(result.Guarantee, Is.Null);
    }

    [Test]
    public void Guarantee_HasTheFactorOfTheGroupingsBase()
    {
        var request = RequestWithOption("geometric.base", "3");

        var result = Engines.Shipped.Solve(Instances.Taillard(21), request);

        // The factor is 2·base²/(base − 1).
        Assert.That(result.Guarantee.Basis, Does.StartWith("9ρ"));
    }

    [Test]
    public void Groups_AreOrderedWithTheRequestsParts()
    {
        var request = Request with { Decomposer = "bottleneck", Estimator = "lis-moment" };

        var result = Engines.Shipped.Solve(Instances.Taillard(1), request);

        var pluginIds = result.Plugins.Select(plugin => plugin.Id);
        Assert.That(pluginIds, Is.SupersetOf([backend, "geometric", "derandomized", "bottleneck", "lis-moment"]));

        // This is 8ρ, with the ρ of 'lis-moment' on five machines.
        Assert.That(result.Guarantee.Ratio, Is.EqualTo(8 * 2.49 * Math.Sqrt(5)).Within(1e-9));
    }

    [Test]
    public void ATimeLimit_LeavesAValidBoundAndASchedule()
    {
        var request = Request with { TimeLimit = TimeSpan.FromSeconds(0.5) };

        var result = Engines.Shipped.Solve(Instances.Taillard(111), request);

        // The first step of the dual method alone gives over 4 million, and the LP has a feasible point of 6,202,586.
        Assert.That(result.LowerBound, Is.InRange(4_000_000, 6_202_586));
        Assert.That(result.Guarantee, Is.Null);

        // The solver says that the LP did not converge, unless a busy computer makes the host leave it behind first.
        var ids = result.Diagnostics.Select(diagnostic => diagnostic.Id);
        Assert.That(ids, Has.Some.EqualTo("FS4002").Or.Some.EqualTo("FS3005"));
    }

    /// <summary>Twelve jobs on three machines, whose times have from one to seven digits.</summary>
    private static Instance DrawWidelySpreadShop(Random random)
    {
        const int JobCount = 12;
        decimal Draw(int maxDigits) => (decimal)Math.Floor(Math.Pow(10, maxDigits * random.NextDouble()));

        var times = new decimal[JobCount][];
        for (var job = 0; job < JobCount; job++)
        {
            var size = Draw(maxDigits: 4);
            times[job] = [size * Draw(maxDigits: 3), size * Draw(maxDigits: 3), Draw(maxDigits: 3)];
        }

        decimal[] weights = [.. times.Select(_ => Draw(maxDigits: 4))];
        return Shops.Build(times, weights);
    }

    private static List<ReportedGroup> GroupsOf(SolveResult result)
    {
        var groups = new List<ReportedGroup>();
        foreach (IReadOnlyDictionary<string, object> details in (IEnumerable<object>)result.Details["groups"])
        {
            var jobNames = ((IEnumerable<object>)details["jobs"]).Cast<string>().ToList();
            groups.Add(new ReportedGroup(jobNames, (double)details["firstLpTime"], (double)details["lastLpTime"]));
        }

        return groups;
    }

    private static void AssertLemma41(Instance shop, ReportedGroup group)
    {
        var groupShop = shop.Subset([.. group.JobNames.Select(shop.IndexOfJob)]);
        var trivialBound = (double)shop.ToTime(groupShop.TrivialBound);

        Assert.That(trivialBound, Is.LessThanOrEqualTo(2 * group.LastLpTime), "Lemma 4.1");
        Assert.That(group.LastLpTime, Is.LessThanOrEqualTo(2.0001 * group.FirstLpTime), "A group spans one doubling.");
    }

    private SolveRequest RequestWithOption(string name, string value) =>
        Request with
        {
            Options = new Dictionary<string, string> { [name] = value },
        };

    private SolveResult AssertTheorem41(Instance shop, string grouping)
    {
        var optimalCost = Reference.Optimum(shop, Objective.WeightedCompletion);
        var optimum = shop.ToValue(Objective.WeightedCompletion, optimalCost);

        // The ratio is 8ρ, where ρ is 3·√r and r is from 1 to the smaller side of the shop.
        const int LeastRatio = 8 * 3;
        var largestRatio = LeastRatio * Math.Sqrt(Math.Min(shop.JobCount, shop.MachineCount));

        var result = Engines.Shipped.Solve(shop, Request with { Grouping = grouping });

        var lpValue = (double)result.Details["lpValue"];
        Assert.That(result.LowerBound, Is.LessThanOrEqualTo(optimum));
        Assert.That(result.Guarantee?.Ratio, Is.InRange(LeastRatio, largestRatio * (1 + 1e-12)));
        Assert.That((double)result.Value, Is.LessThanOrEqualTo(result.Guarantee.Ratio * lpValue));

        var groups = GroupsOf(result);
        Assert.That(groups.SelectMany(group => group.JobNames), Is.EqualTo(result.Schedule.JobNames));
        foreach (var group in groups)
        {
            AssertLemma41(shop, group);
        }

        return result;
    }

    /// <summary>A group as a result's details give it.</summary>
    private sealed record ReportedGroup(List<string> JobNames, double FirstLpTime, double LastLpTime);
}
