using FlowShop.Plugins.Approximation;

namespace FlowShop.Tests;

public class RelaxationTests
{
    [Test]
    public void Separation_FindsTheMostViolatedSet()
    {
        var (random, violated) = (new Random(1), 0);
        Shops
            .Any(8, 3)
            .ForAll(150, shop =>
            {
                var relaxation = new Relaxation(shop);
                double[] point =
                [
                    .. relaxation.Lengths.Select(length => length + (random.NextDouble() * shop.TrivialBound / 2)),
                ];
                var cuts = Separation.Prefixes(relaxation, point).ToList();
                var repaired = Separation.Repair(relaxation, point, cuts);
                for (var machine = 0; machine < shop.MachineCount; machine++)
                {
                    Assert.That(
                        WorstViolation(relaxation, machine, repaired),
                        Is.LessThanOrEqualTo(1e-12 * shop.TotalTime * shop.TotalTime),
                        "Repair leaves none."
                    );
                    var worst = WorstViolation(relaxation, machine, point);
                    violated += worst > 0 ? 1 : 0;
                    Assert.That(
                        cuts.Where(cut => cut.Machine == machine).Select(cut => cut.Violation).Append(0).Max(),
                        Is.EqualTo(worst).Within(1e-12 * shop.TotalTime * shop.TotalTime)
                    );
                }
            });
        Assert.That(violated, Is.GreaterThan(30));
    }

    [Test]
    public void DualMethod_GivesAFeasiblePointAndAValidBoundAfterAnyStep([Values(1, 2, 50)] int steps) =>
        Shops
            .Any(6, 4)
            .ForAll(60, shop =>
            {
                var relaxation = new Relaxation(shop);
                var method = new DualMethod(relaxation);
                Assert.That(
                    method.Run(steps, () => false).Cost,
                    Is.InRange(
                        shop.TrivialBoundFor(Objective.WeightedCompletion),
                        Reference.Optimum(shop, Objective.WeightedCompletion)
                    )
                );
                Assert.That(
                    Enumerable
                        .Range(0, shop.MachineCount)
                        .Max(machine => WorstViolation(relaxation, machine, method.Completions())),
                    Is.LessThanOrEqualTo(1e-12 * shop.TotalTime * shop.TotalTime)
                );
            });

    [Test]
    public void DualBound_IsValidForAnyNumbersAtAll()
    {
        double[] nonsense = [0, -1, 1e-300, 0.3, 0.5, 1, 7, 1e300, double.NaN, double.PositiveInfinity];
        var random = new Random(1);
        Shops
            .Any(6, 3)
            .ForAll(200, shop =>
            {
                var relaxation = new Relaxation(shop);
                var bound = DualBound.Prove(
                    relaxation,
                    [.. relaxation.Times.Select(_ => random.GetItems(nonsense, relaxation.Count))]
                );
                Assert.That(bound.Cost, Is.LessThanOrEqualTo(Reference.Optimum(shop, Objective.WeightedCompletion)));
            });
    }

    [Test]
    public void DualBound_IsExactWhereDoublesCannotTellTheRatiosApart()
    {
        var shop = Shops.Build(
            [
                [100_000_000_000_000_002],
                [100_000_000_000_000_001],
                [100_000_000_000_000_000],
            ],
            [1, 1, 1]
        );
        Assert.That(
            DualBound
                .Prove(
                    new Relaxation(shop),
                    [
                        [1, 1, 1],
                    ]
                )
                .Cost,
            Is.EqualTo(Reference.Optimum(shop, Objective.WeightedCompletion))
        );
    }

    [TestCase("geometric", "0|1|2 3|4 5|6")]
    [TestCase("best-offset", "0|1|2 3|4 5|6")]
    public void Grouping_PutsATimeThatIsABoundaryButForRoundingBelowIt(string grouping, string expected)
    {
        var groups = Probe.Run(Instances.Tight(7), new() { Grouping = grouping }, context =>
            context.Parts.Group([0, 0.4, 0.6, 1 + 1e-9, 4 - 1e-9, 4 + 1e-9, 4.01], _ => 0)
        );
        Assert.That(string.Join('|', groups.Groups.Select(group => string.Join(' ', group))), Is.EqualTo(expected));
    }

    [Test]
    public void BestOffset_TriesEachDistinctGroupingOnce()
    {
        var tried = new List<string>();
        var best = Probe.Run(Instances.Tight(4), new() { Grouping = "best-offset", Iterations = 1 }, context =>
            context.Parts.Group([2.5, 3, 3.5, 5.5], groups =>
            {
                tried.Add(string.Join('|', groups.Groups.Select(group => string.Concat(group))));
                return groups.Groups.Length == 3 ? 0 : 1;
            })
        );
        Assert.That(tried, Is.EquivalentTo(new[] { "012|3", "0|12|3", "0|123", "01|23" }));
        Assert.That(best.Groups, Has.Length.EqualTo(3));
    }

    private static double WorstViolation(Relaxation relaxation, int machine, double[] point) =>
        Enumerable
            .Range(0, 1 << relaxation.Count)
            .Max(set =>
            {
                var members = Enumerable
                    .Range(0, relaxation.Count)
                    .Where(job => ((set >> job) & 1) != 0)
                    .Select(job =>
                        (
                            Time: (double)relaxation.Instance.Time(relaxation.Jobs[job], machine),
                            End: point[job]
                                - relaxation.Instance.TimesOf(relaxation.Jobs[job])[(machine + 1)..].ToArray().Sum()
                        )
                    )
                    .ToList();
                return ((Math.Pow(members.Sum(job => job.Time), 2) + members.Sum(job => job.Time * job.Time)) / 2)
                    - members.Sum(job => job.Time * job.End);
            });
}
