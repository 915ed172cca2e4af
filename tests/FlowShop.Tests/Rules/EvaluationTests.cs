using FlowShop.Testing;

namespace FlowShop.Tests;

/// <summary>Holds the product's schedules under shop rules to the reference, <see cref="Line"/>.</summary>
public class EvaluationTests
{
    private static IEnumerable<ShopRules> Combinations => Line.EveryCombination;

    private static IEnumerable<ShopRules> CombinationsWithoutFrozenJobs =>
        Combinations.Where(rules => !rules.HasFlag(ShopRules.FrozenJobs));

    [Test]
    public void ASchedule_MeetsEveryRule_AndNothingCouldStartSooner([ValueSource(nameof(Combinations))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 8, mostMachines: 5);
        lines.ForAll(count: 25, line =>
        {
            int[] openJobs = [.. Enumerable.Range(0, line.Shop.JobCount)];
            int[] allJobs = [.. line.Frozen, .. openJobs];

            var wholeSchedule = new Schedule(line.WholeShop, allJobs);
            var openSchedule = new Schedule(line.Shop, openJobs);

            line.Check(wholeSchedule);
            Assert.That(DelaysAfterEarliestStarts(line, wholeSchedule, allJobs), Has.All.Zero);
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var cost = line.Cost(openJobs, objective);
                Assert.That(wholeSchedule.Cost(objective), Is.EqualTo(cost));
                Assert.That(openSchedule.Cost(objective), Is.EqualTo(cost));
                Assert.That(cost, Is.InRange(line.Shop.TrivialBoundFor(objective), line.Shop.WorstCostFor(objective)));
            }
        });
    }

    [Test]
    public void AnyDelayOnTheCriticalPath_DelaysTheEnd(
        [ValueSource(nameof(CombinationsWithoutFrozenJobs))] ShopRules rules
    )
    {
        var lines = Line.Any(rules, mostJobs: 6, mostMachines: 4);
        lines.ForAll(count: 25, line =>
        {
            var schedule = Schedule.InListedOrder(line.WholeShop);

            var path = schedule.FindCriticalPath();

            foreach (var (job, machine) in path)
            {
                var longerTime = line.Times[job][machine] + 1;
                var slowerShop = InstanceBuilder.From(line.WholeShop).SetTime(job, machine, longerTime).Build();
                Assert.That(Schedule.InListedOrder(slowerShop).Makespan, Is.GreaterThan(schedule.Makespan));
            }

            // Under these rules the path consists of processing alone, so its times add up to the makespan.
            if (rules is ShopRules.None or ShopRules.Blocking or ShopRules.SkipZeros)
            {
                var pathLength = path.Sum(operation => line.Times[operation.Job][operation.Machine]);
                Assert.That(pathLength, Is.EqualTo(schedule.Makespan));
            }
        });
    }

    [TestCase(ShopRules.None, "8 11 12")]
    [TestCase(ShopRules.Blocking, "8 11 13")]
    [TestCase(ShopRules.NoWait, "8 11 14")]
    [TestCase(ShopRules.NoWait | ShopRules.Blocking, "8 11 14")]
    [TestCase(ShopRules.Blocking | ShopRules.SkipZeros, "8 11 14")]
    public void AWorkedExample_EndsAsByHand(ShopRules rules, string expectedEnds)
    {
        var shop = Instance.FromTimes([
            [2, 5, 1],
            [1, 0, 3],
            [4, 1, 1],
        ]);

        var schedule = Schedule.InListedOrder(shop.WithRules(rules));

        var ends = schedule.Sequence.Select(job => schedule.EndTick(job, machine: 2));
        Assert.That(string.Join(' ', ends), Is.EqualTo(expectedEnds));
    }

    [Test]
    public void AllNumbers_ShareTheFinestScale()
    {
        var shop = TwoJobsWithDecimals().Build();

        var schedule = Schedule.InListedOrder(shop);

        // B ends at 0.25 + 2 + 0.5 + 3, and is due at 1.001.
        Assert.That(schedule.Value(Objective.WeightedTardiness), Is.EqualTo(4.749m));
    }

    [Test]
    public void AReleaseThatCouldOverflowAtTheFinestScale_IsRefused()
    {
        var builder = TwoJobsWithDecimals();

        Assert.That(
            () => builder.SetRelease(job: 1, 1e15m - 1).Build(),
            Throws.TypeOf<InputException>().With.Message.Contains("10^18")
        );
    }

    [Test]
    public void ASetupForAnUnknownFamily_IsRefused()
    {
        var builder = TwoJobsWithDecimals();

        Assert.That(
            () => builder.SetRelease(job: 1, 0).SetSetup("A", "Z", 1).Build(),
            Throws.TypeOf<InputException>().With.Message.Contains("'Z'")
        );
    }

    [Test]
    public void Subset_KeepsTheRules()
    {
        var shop = FirstTaillardWithRules();
        int[] jobs = [7, 2, 5];
        var costInWholeShop = new Evaluator(shop, Objective.WeightedTardiness).Evaluate(jobs);

        var schedule = Schedule.InListedOrder(shop.Subset(jobs));

        Assert.That(schedule.Cost(Objective.WeightedTardiness), Is.EqualTo(costInWholeShop));
    }

    [Test]
    public void WithoutRules_GivesThePlainShop()
    {
        var plainShop = FirstTaillardWithRules().WithoutRules(ShopRules.All);

        Assert.That(Schedule.InListedOrder(plainShop).Makespan, Is.EqualTo(1448));
    }

    [Test]
    public void WithRules_RefusesARuleThatNeedsData()
    {
        var shop = Instances.Taillard(1);

        Assert.Throws<ArgumentException>(() => shop.WithRules(ShopRules.Setups));
    }

    /// <summary>For each operation, how much later it starts than the reference says that it could.</summary>
    private static IEnumerable<long> DelaysAfterEarliestStarts(Line line, Schedule schedule, int[] order)
    {
        var earliest = line.EarliestStarts(order);
        foreach (var job in order)
        {
            foreach (var machine in line.RouteOf(job))
            {
                yield return schedule.StartTick(job, machine) - earliest[job, machine];
            }
        }
    }

    /// <summary>A shop whose release, due date and setup each have another number of decimals.</summary>
    private static InstanceBuilder TwoJobsWithDecimals() =>
        new InstanceBuilder(1)
            .AddJob("A", [2], weight: 0.5m)
            .AddJob("B", [3])
            .SetRelease(job: 0, 0.25m)
            .SetDue(job: 1, 1.001m)
            .SetSetup("A", "B", 0.5m);

    private static Instance FirstTaillardWithRules() =>
        TestShops.Under(ShopRules.Setups | ShopRules.Releases | ShopRules.Blocking, Instances.Taillard(1));
}
