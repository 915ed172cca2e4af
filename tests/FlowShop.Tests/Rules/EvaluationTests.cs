namespace FlowShop.Tests;

public class EvaluationTests
{
    private static IEnumerable<ShopRules> Combinations => Line.EveryCombination;

    [Test]
    public void ASchedule_MeetsEveryRule_AndNothingCouldStartSooner(
        [ValueSource(nameof(Combinations))] ShopRules rules
    ) =>
        Line.Any(rules, 8, 5)
            .ForAll(25, line =>
            {
                int[] open = [.. Enumerable.Range(0, line.Shop.JobCount)],
                    order = [.. line.Frozen, .. open];
                var (plan, earliest) = (new Schedule(line.Whole, order), line.EarliestStarts(order));
                line.Check(plan);
                Assert.That(
                    order.SelectMany(job =>
                        line.RouteOf(job).Select(machine => plan.StartTick(job, machine) - earliest[job, machine])
                    ),
                    Has.All.Zero
                );
                foreach (var objective in Enum.GetValues<Objective>())
                {
                    var cost = line.Cost(open, objective);
                    Assert.That(
                        (plan.Cost(objective), new Schedule(line.Shop, open).Cost(objective)),
                        Is.EqualTo((cost, cost))
                    );
                    Assert.That(
                        cost,
                        Is.InRange(line.Shop.TrivialBoundFor(objective), line.Shop.WorstCostFor(objective))
                    );
                }
            });

    [Test]
    public void AnyDelayOnTheCriticalPath_DelaysTheEnd([Range(0, 31)] int rules) =>
        Line.Any((ShopRules)rules, 6, 4)
            .ForAll(25, line =>
            {
                var plan = Schedule.InListedOrder(line.Whole);
                foreach (var (job, machine) in plan.FindCriticalPath())
                {
                    var longer = InstanceBuilder
                        .From(line.Whole)
                        .SetTime(job, machine, line.Times[job][machine] + 1)
                        .Build();
                    Assert.That(Schedule.InListedOrder(longer).Makespan, Is.GreaterThan(plan.Makespan));
                }

                if ((ShopRules)rules is ShopRules.None or ShopRules.Blocking or ShopRules.SkipZeros)
                {
                    Assert.That(
                        plan.FindCriticalPath().Sum(operation => line.Times[operation.Job][operation.Machine]),
                        Is.EqualTo(plan.Makespan)
                    );
                }
            });

    // A takes 2, 5, 1; B takes 1, 0, 3; C takes 4, 1, 1.
    [TestCase(ShopRules.None, "8 11 12")]
    [TestCase(ShopRules.Blocking, "8 11 13")]
    [TestCase(ShopRules.NoWait, "8 11 14")]
    [TestCase(ShopRules.NoWait | ShopRules.Blocking, "8 11 14")]
    [TestCase(ShopRules.Blocking | ShopRules.SkipZeros, "8 11 14")]
    public void AWorkedExample_EndsAsByHand(ShopRules rules, string ends)
    {
        var plan = Schedule.InListedOrder(
            Instance
                .FromTimes([
                    [2, 5, 1],
                    [1, 0, 3],
                    [4, 1, 1],
                ])
                .WithRules(rules)
        );
        Assert.That(string.Join(' ', plan.Sequence.Select(job => plan.EndTick(job, 2))), Is.EqualTo(ends));
    }

    [Test]
    public void AllNumbers_ShareTheFinestScale_AndNoneOverflows()
    {
        var builder = new InstanceBuilder(1)
            .AddJob("A", [2], 0.5m)
            .AddJob("B", [3])
            .SetRelease(0, 0.25m)
            .SetDue(1, 1.001m)
            .SetSetup("A", "B", 0.5m);
        Assert.That(Schedule.InListedOrder(builder.Build()).Value(Objective.WeightedTardiness), Is.EqualTo(4.749m));
        Assert.That(
            () => builder.SetRelease(1, 1e15m - 1).Build(),
            Throws.TypeOf<InputException>().With.Message.Contains("10^18")
        );
        Assert.That(
            () => builder.SetRelease(1, 0).SetSetup("A", "Z", 1).Build(),
            Throws.TypeOf<InputException>().With.Message.Contains("'Z'")
        );
    }

    [Test]
    public void Rules_GoWithASubset_AndCanBeDropped()
    {
        var shop = Testing.TestShops.Under(
            ShopRules.Setups | ShopRules.Releases | ShopRules.Blocking,
            Instances.Taillard(1)
        );
        Assert.That(
            Schedule.InListedOrder(shop.Subset([7, 2, 5])).Cost(Objective.WeightedTardiness),
            Is.EqualTo(new Evaluator(shop, Objective.WeightedTardiness).Evaluate([7, 2, 5]))
        );
        Assert.That(Schedule.InListedOrder(shop.WithoutRules(ShopRules.All)).Makespan, Is.EqualTo(1448));
        Assert.Throws<ArgumentException>(() => Instances.Taillard(1).WithRules(ShopRules.Setups));
    }
}
