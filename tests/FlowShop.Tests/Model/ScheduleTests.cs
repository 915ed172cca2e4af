namespace FlowShop.Tests;

public class ScheduleTests
{
    [Test]
    public void TimesAndCosts_EqualTheRecurrence() =>
        Shops
            .AnyWithOrder(9, 6)
            .ForAll(200, sample =>
            {
                var (shop, order) = sample;
                var (schedule, ends) = (new Schedule(shop, order), Reference.Ends(shop, order));
                Assert.That(
                    order.SelectMany(job =>
                        Enumerable.Range(0, shop.MachineCount).Select(machine => schedule.EndTick(job, machine))
                    ),
                    Is.EqualTo(ends.Cast<long>())
                );
                Objective[] objectives = [Objective.Makespan, Objective.WeightedCompletion];
                Assert.That(
                    objectives.Select(schedule.Cost),
                    Is.EqualTo(objectives.Select(objective => Reference.Cost(shop, order, objective)))
                );
            });

    [Test]
    public void AZeroTime_StillWaitsItsTurn()
    {
        var schedule = Schedule.InListedOrder(
            Instance.FromTimes([
                [1, 9.5m, 0],
                [1, 0, 1],
            ])
        );
        Assert.That((schedule.Start(1, 2), schedule.End(1, 2)), Is.EqualTo((10.5m, 11.5m)));
    }

    [TestCase("1,2,2", "holds job '2' twice")]
    [TestCase("3", "lacks job '1' and 1 more")]
    [TestCase("1,2,x", "names 'x'")]
    public void FromNames_SaysWhatIsWrong(string names, string fault) =>
        Assert.That(
            () => Schedule.FromNames(Instances.Tight(3), names.Split(',')),
            Throws.TypeOf<InputException>().With.Message.Contains(fault)
        );
}
