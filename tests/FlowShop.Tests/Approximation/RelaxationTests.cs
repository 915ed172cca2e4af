using FlowShop.Plugins.Approximation;

namespace FlowShop.Tests;

/// <summary>The pieces of the solver 'lp-rounding' that need no LP backend.</summary>
public class RelaxationTests
{
    [Test]
    public void Separation_FindsTheMostViolatedSet()
    {
        var random = new Random(1);
        var violatedCount = 0;
        var shops = Shops.Any(mostJobs: 8, mostMachines: 3);
        shops.ForAll(count: 150, shop =>
        {
            var relaxation = new Relaxation(shop);
            double RandomWait() => random.NextDouble() * shop.TrivialBound / 2;
            double[] point = [.. relaxation.Lengths.Select(length => length + RandomWait())];

            var cuts = Separation.Prefixes(relaxation, point).ToList();
            var repaired = Separation.Repair(relaxation, point, cuts);

            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                // The empty set is no prefix, and has a violation of 0.
                var found = cuts.Where(cut => cut.Machine == machine).Select(cut => cut.Violation).Append(0).Max();
                var worst = WorstViolation(relaxation, machine, point);
                Assert.That(found, Is.EqualTo(worst).Within(ToleranceFor(shop)));

                var worstAfterRepair = WorstViolation(relaxation, machine, repaired);
                Assert.That(worstAfterRepair, Is.LessThanOrEqualTo(ToleranceFor(shop)), "Repair leaves none.");

                if (worst > 0)
                {
                    violatedCount++;
                }
            }
        });

        Assert.That(violatedCount, Is.GreaterThan(30), "The points must violate something, or they test nothing.");
    }

    [Test]
    public void DualMethod_GivesAFeasiblePointAndAValidBoundAfterAnyStep([Values(1, 2, 50)] int steps)
    {
        var shops = Shops.Any(mostJobs: 6, mostMachines: 4);
        shops.ForAll(count: 60, shop =>
        {
            var relaxation = new Relaxation(shop);
            var method = new DualMethod(relaxation);

            var bound = method.Run(steps, isTimeUp: () => false);
            var point = method.FeasiblePoint();

            var trivialBound = shop.TrivialBoundFor(Objective.WeightedCompletion);
            Assert.That(bound.Cost, Is.InRange(trivialBound, Optimum(shop)));

            var machines = Enumerable.Range(0, shop.MachineCount);
            var worst = machines.Max(machine => WorstViolation(relaxation, machine, point));
            Assert.That(worst, Is.LessThanOrEqualTo(ToleranceFor(shop)));
        });
    }

    [Test]
    public void DualBound_IsValidForAnyNumbersAtAll()
    {
        double[] nonsense = [0, -1, 1e-300, 0.3, 0.5, 1, 7, 1e300, double.NaN, double.PositiveInfinity];
        var random = new Random(1);
        var shops = Shops.Any(mostJobs: 6, mostMachines: 3);
        shops.ForAll(count: 200, shop =>
        {
            var relaxation = new Relaxation(shop);
            var machines = Enumerable.Range(0, shop.MachineCount);
            double[][] shares = [.. machines.Select(_ => random.GetItems(nonsense, relaxation.JobCount))];

            var bound = DualBound.Prove(relaxation, shares);

            Assert.That(bound.Cost, Is.LessThanOrEqualTo(Optimum(shop)));
        });
    }

    [Test]
    public void DualBound_IsExactWhereDoublesCannotTellTheRatiosApart()
    {
        decimal[][] times =
        [
            [100_000_000_000_000_002],
            [100_000_000_000_000_001],
            [100_000_000_000_000_000],
        ];
        var shop = Shops.Build(times, weights: [1, 1, 1]);
        double[] sharesOfTheOnlyMachine = [1, 1, 1];

        var bound = DualBound.Prove(new Relaxation(shop), [sharesOfTheOnlyMachine]);

        Assert.That(bound.Cost, Is.EqualTo(Optimum(shop)));
    }

    [Test]
    public void Grouping_PutsATimeThatIsABoundaryButForRoundingBelowIt(
        [Values("geometric", "best-offset")] string grouping
    )
    {
        // The boundaries are the powers of two.
        double[] lpTimes = [0, 0.4, 0.6, 1 + 1e-9, 4 - 1e-9, 4 + 1e-9, 4.01];
        var request = new SolveRequest { Grouping = grouping };

        var groups = Probe.Run(Instances.Tight(7), request, context => context.Parts.Group(lpTimes, _ => 0));

        Assert.That(Describe(groups), Is.EqualTo("0|1|2 3|4 5|6"));
    }

    [Test]
    public void BestOffset_TriesEachDistinctGroupingOnce()
    {
        double[] lpTimes = [2.5, 3, 3.5, 5.5];
        var request = new SolveRequest { Grouping = "best-offset", Iterations = 1 };
        var tried = new List<string>();
        long PreferThreeGroups(JobGroups groups)
        {
            tried.Add(Describe(groups));
            return groups.Groups.Length == 3 ? 0 : 1;
        }

        var best = Probe.Run(Instances.Tight(4), request, context => context.Parts.Group(lpTimes, PreferThreeGroups));

        Assert.That(tried, Is.EquivalentTo(["0 1 2|3", "0|1 2|3", "0|1 2 3", "0 1|2 3"]));
        Assert.That(best.Groups, Has.Length.EqualTo(3));
    }

    private static string Describe(JobGroups groups) =>
        string.Join('|', groups.Groups.Select(group => string.Join(' ', group)));

    private static long Optimum(Instance shop) => Reference.Optimum(shop, Objective.WeightedCompletion);

    /// <summary>Room for rounding in a constraint (7), whose sides are about as large as a time squared.</summary>
    private static double ToleranceFor(Instance shop) => 1e-12 * shop.TotalTime * shop.TotalTime;

    /// <summary>The largest violation of a constraint (7) on one machine, found by trying every set of jobs.</summary>
    private static double WorstViolation(Relaxation relaxation, int machine, double[] point) =>
        Reference.Subsets(relaxation.JobCount).Max(jobs => Violation(relaxation, machine, point, jobs));

    /// <summary>The constraint (7) as the paper writes it, with the times taken from the instance itself.</summary>
    private static double Violation(Relaxation relaxation, int machine, double[] point, int[] jobs)
    {
        double load = 0;
        double sumOfSquares = 0;
        double leftHandSide = 0;
        foreach (var job in jobs)
        {
            var times = relaxation.Instance.TimesOf(relaxation.InstanceJobs[job]).ToArray();
            double time = times[machine];
            var endOnMachine = point[job] - times.Skip(machine + 1).Sum();

            load += time;
            sumOfSquares += time * time;
            leftHandSide += time * endOnMachine;
        }

        var rightHandSide = (Math.Pow(load, 2) + sumOfSquares) / 2;
        return rightHandSide - leftHandSide;
    }
}
