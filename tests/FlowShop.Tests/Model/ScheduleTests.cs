namespace FlowShop.Tests;

public class ScheduleTests
{
    [Test]
    public void TimesAndCosts_EqualTheRecurrence()
    {
        Shops.AnyWithOrder(mostJobs: 9, mostMachines: 6).ForAll(count: 200, sample => Check(sample.Shop, sample.Order));

        static void Check(Instance shop, int[] order)
        {
            var schedule = new Schedule(shop, order);
            var machines = Enumerable.Range(0, shop.MachineCount);
            var ends = order.SelectMany(job => machines.Select(machine => schedule.EndTick(job, machine)));

            Assert.That(ends, Is.EqualTo(Reference.Ends(shop, order).Cast<long>()));
            foreach (var objective in new[] { Objective.Makespan, Objective.WeightedCompletion })
            {
                Assert.That(schedule.Cost(objective), Is.EqualTo(Reference.Cost(shop, order, objective)));
            }
        }
    }

    [Test]
    public void AZeroTime_StillWaitsItsTurn()
    {
        var shop = new InstanceBuilder(machines: 3).AddJob("Slow", [1, 9.5m, 0]).AddJob("Quick", [1, 0, 1]).Build();

        var schedule = Schedule.InListedOrder(shop);

        Assert.That(schedule.Start(job: 1, machine: 2), Is.EqualTo(10.5m));
        Assert.That(schedule.End(job: 1, machine: 2), Is.EqualTo(11.5m));
    }

    [TestCase("1,2,2", "holds job '2' twice")]
    [TestCase("3", "lacks job '1' and 1 more")]
    [TestCase("1,2,x", "names 'x'")]
    public void FromNames_SaysWhatIsWrong(string names, string fault)
    {
        var shop = Instances.Tight(jobs: 3);

        var refusal = Assert.Throws<InputException>(() => Schedule.FromNames(shop, names.Split(',')));

        Assert.That(refusal.Message, Does.Contain(fault));
    }

    [TestCase(Objective.Makespan, 12, 100)]
    [TestCase(Objective.Makespan, 120, 120)]
    [TestCase(Objective.WeightedCompletion, 12, 100 + (3 * 12))]
    [TestCase(Objective.WeightedTardiness, 12, 100 + (3 * 2))]
    [TestCase(Objective.WeightedTardiness, 9, 100)]
    public void CostWith_AddsOneJobAndPlacesNothing(Objective objective, long endTick, long expected)
    {
        var shop = new InstanceBuilder(machines: 1).AddJob("Frame", [5], weight: 3).SetDue(job: 0, time: 10).Build();
        var evaluator = new Evaluator(shop, objective);

        var cost = evaluator.CostWith(cost: 100, job: 0, endTick);

        Assert.That(cost, Is.EqualTo(expected));
        Assert.That(evaluator.Cost, Is.Zero);
    }
}
