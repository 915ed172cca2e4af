namespace FlowShop.Tests;

[TestFixture("glop")]
[TestFixture("clp")]
public class LpRoundingTests(string backend)
{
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
    public void Lp_EqualsTheOneWithEverySubsetWrittenOut() =>
        Shops
            .Any(6, 4)
            .ForAll(60, shop =>
            {
                var (result, expected) = (Engines.Shipped.Solve(shop, Request), WrittenOut(shop));
                Assert.That(result.Details["lpConverged"], Is.True);
                Assert.That(result.Details["lpValue"], Is.EqualTo(expected).Within(1e-5 * expected));
            });

    [TestCase(1, 12897.5687)]
    [TestCase(21, 28954.215)]
    [TestCase(51, 102872.5997)]
    public void Lp_ReachesTheKnownOptimum(int number, double optimum) =>
        Assert.That(
            Engines.Shipped.Solve(Instances.Taillard(number), Request).Details["lpValue"],
            Is.EqualTo(optimum).Within(1e-5 * optimum)
        );

    [Test]
    public void Lp_ConvergesWhenTimesSpanSevenOrdersOfMagnitude()
    {
        var (random, faults) = (new Random(1), new List<string>());
        for (var round = 0; round < 100; round++)
        {
            decimal Draw(int digits) => (decimal)Math.Floor(Math.Pow(10, digits * random.NextDouble()));
            var shop = Shops.Build(
                [
                    .. Enumerable
                        .Range(0, 12)
                        .Select(_ => Draw(4))
                        .Select(size => new[] { size * Draw(3), size * Draw(3), Draw(3) }),
                ],
                [.. Enumerable.Range(0, 12).Select(_ => Draw(4))]
            );
            faults.AddRange(
                Engines
                    .Shipped.Solve(shop, Request)
                    .Diagnostics.Where(found => found.Severity > Severity.Info)
                    .Select(found => $"{round}: {found}")
            );
        }

        Assert.That(faults, Is.Empty);
    }

    [Test]
    public void Theorem41_HoldsWithLemma41([Values("geometric", "best-offset")] string grouping) =>
        Shops.Any(6, 5).ForAll(50, shop => AssertTheorem41(shop, grouping));

    [TestCaseSource(typeof(Shops), nameof(Shops.Awkward))]
    public void Theorem41_HoldsOnAwkwardShops(Instance shop) => AssertTheorem41(shop, "geometric");

    [Test]
    public void Jobs_AreKeptWithTimesUpToOneWithNoWeightAndWithNoWork()
    {
        var shop = Shops.Build(
            [
                [1, 0],
                [0, 0],
                [0, 3],
                [0.1m, 0.15m],
                [0, 0],
            ],
            [0.5m, 2, 0, 4, 0]
        );
        var result = AssertTheorem41(shop, "geometric");
        Assert.That(
            Groups(result).Select(group => string.Join(' ', ((IEnumerable<object>)group["jobs"]).Order())),
            Is.EqualTo(new[] { "2 5", "4", "1", "3" })
        );
        Assert.That(result.Value, Is.EqualTo(1.55m));
    }

    [Test]
    public void BestOffset_NeverLosesToGeometricAndSometimesWins()
    {
        var wins = 0;
        Shops
            .Any(12, 4)
            .ForAll(30, shop =>
            {
                var (paper, shifted) = (
                    Engines.Shipped.Solve(shop, Request).Value,
                    Engines.Shipped.Solve(shop, Request with { Grouping = "best-offset" }).Value
                );
                Assert.That(shifted, Is.LessThanOrEqualTo(paper));
                wins += shifted < paper ? 1 : 0;
            });
        Assert.That(wins, Is.GreaterThan(5));
    }

    [Test]
    public void Guarantee_IsClaimedOnlyWhereItsConditionsHeld()
    {
        var shop = Instances.Taillard(21);
        var unconverged = Engines.Shipped.Solve(shop, Request with { Iterations = 1 });
        Assert.That(
            (unconverged.Guarantee, unconverged.Details["lpConverged"]),
            Is.EqualTo(((Guarantee)null, (object)false))
        );
        Assert.That(unconverged.Diagnostics.Select(found => found.Id), Does.Contain("FS4002"));
        Assert.That(
            Engines
                .Shipped.Solve(
                    shop,
                    Request with
                    {
                        Options = new Dictionary<string, string> { ["lp-rounding.makespan-solver"] = "random" },
                    }
                )
                .Guarantee,
            Is.Null
        );
        Assert.That(
            Engines
                .Shipped.Solve(
                    shop,
                    Request with
                    {
                        Options = new Dictionary<string, string> { ["geometric.base"] = "3" },
                    }
                )
                .Guarantee.Basis,
            Does.StartWith("9ρ")
        );
    }

    [Test]
    public void Groups_AreOrderedWithTheRequestsParts()
    {
        var result = Engines.Shipped.Solve(
            Instances.Taillard(1),
            Request with
            {
                Decomposer = "bottleneck",
                Estimator = "lis-moment",
            }
        );
        Assert.That(
            result.Plugins.Select(plugin => plugin.Id),
            Is.SupersetOf(new[] { backend, "geometric", "derandomized", "bottleneck", "lis-moment" })
        );
        Assert.That(result.Guarantee.Ratio, Is.EqualTo(8 * 2.49 * Math.Sqrt(5)).Within(1e-9));
    }

    [Test]
    public void ATimeLimit_LeavesAValidBoundAndASchedule()
    {
        // The first step of the dual method alone gives over 4 million, and the LP has a feasible point of 6,202,586.
        var shop = Instances.Taillard(111);
        var result = Engines.Shipped.Solve(shop, Request with { TimeLimit = TimeSpan.FromSeconds(0.5) });
        Assert.That(result.LowerBound, Is.InRange(4_000_000, 6_202_586));
        Assert.That(result.Guarantee, Is.Null);
        Assert.That(result.Diagnostics.Select(found => found.Id), Has.Some.EqualTo("FS4002").Or.Some.EqualTo("FS3005"));
    }

    [Test]
    public void Lp_ThatTheDualMethodSolves_NeedsNoRows()
    {
        var result = Engines.Shipped.Solve(Instances.Random(300, 1), Request);
        Assert.That((result.Details["lpConverged"], result.Details["lpRows"]), Is.EqualTo((true, 0)));
    }

    private static List<IReadOnlyDictionary<string, object>> Groups(SolveResult result) =>
        [.. ((IEnumerable<object>)result.Details["groups"]).Cast<IReadOnlyDictionary<string, object>>()];

    private SolveResult AssertTheorem41(Instance shop, string grouping)
    {
        var result = Engines.Shipped.Solve(shop, Request with { Grouping = grouping });
        var lpValue = (double)result.Details["lpValue"];
        Assert.That(
            result.LowerBound,
            Is.LessThanOrEqualTo(
                shop.ToValue(Objective.WeightedCompletion, Reference.Optimum(shop, Objective.WeightedCompletion))
            )
        );
        Assert.That(
            result.Guarantee?.Ratio,
            Is.InRange(24, 24 * Math.Sqrt(Math.Min(shop.JobCount, shop.MachineCount)) * (1 + 1e-12))
        );
        Assert.That((double)result.Value, Is.LessThanOrEqualTo(result.Guarantee.Ratio * lpValue));
        Assert.That(
            Groups(result).SelectMany(group => (IEnumerable<object>)group["jobs"]),
            Is.EqualTo(result.Schedule.JobNames)
        );
        foreach (var group in Groups(result))
        {
            var bound = (double)
                shop.ToTime(
                    shop.Subset([
                        .. ((IEnumerable<object>)group["jobs"]).Cast<string>().Select(shop.IndexOfJob),
                    ]).TrivialBound
                );
            Assert.That(bound, Is.LessThanOrEqualTo(2 * (double)group["lastLpTime"]), "Lemma 4.1");
            Assert.That(group["lastLpTime"], Is.LessThanOrEqualTo(2.0001 * (double)group["firstLpTime"]));
        }

        return result;
    }

    /// <summary>The LP (4)–(9) as the paper has it, with a variable for each operation, in units of the longest time.</summary>
    private double WrittenOut(Instance shop) => Probe.Run(shop, new() { LpBackend = backend }, context =>
        {
            var (jobs, machines) = (shop.JobCount, shop.MachineCount);
            double unit = Math.Max(1, Enumerable.Range(0, jobs).Max(job => shop.TimesOf(job).ToArray().Max()));
            LpVariable[] variables =
            [
                .. Enumerable
                    .Range(0, jobs * machines)
                    .Select(cell => new LpVariable(
                        cell % machines == machines - 1 ? shop.Weights[cell / machines] : 0
                    )),
            ];
            var program = context.Parts.CreateLinearProgram(variables);
            for (var machine = 0; machine < machines; machine++)
            {
                for (var (job, cell) = (0, machine); job < jobs; job++, cell += machines)
                {
                    program.AddRow(
                        machine == 0
                            ? new([cell], [1], shop.Time(job, 0) / unit)
                            : new([cell, cell - 1], [1, -1], shop.Time(job, machine) / unit)
                    );
                }

                for (var set = 1; set < 1 << jobs; set++)
                {
                    int[] members = [.. Enumerable.Range(0, jobs).Where(job => ((set >> job) & 1) != 0)];
                    double[] times = [.. members.Select(job => shop.Time(job, machine) / unit)];
                    program.AddRow(
                        new(
                            [.. members.Select(job => (job * machines) + machine)],
                            times,
                            (Math.Pow(times.Sum(), 2) + times.Sum(time => time * time)) / 2
                        )
                    );
                }
            }

            return unit * program.Solve(null).Values.Zip(variables, (value, variable) => value * variable.Cost).Sum();
        });
}
