#nullable enable

namespace FlowShop.Tests;

/// <summary>Holds the critical path to each job's end under closed hours, transport and a past.</summary>
public class CriticalPathTests
{
    private const int Seeds = 4;

    [Test]
    public void FindCriticalPath_GoesOnThroughClosedHoursAndTransport()
    {
        var builder = new InstanceBuilder(["Cut", "Oven"]).AddJob("A", [2, 6]).AddJob("B", [1, 5]);
        builder.SetTransport(0, 1).SetUnbroken(1).AddClosedTime(1, from: 12, to: 20);

        var path = Schedule.InListedOrder(builder.Build()).FindCriticalPath();

        Assert.That(path, Is.EqualTo(new Operation[] { new(0, 0), new(0, 1), new(1, 1) }));
    }

    [Test]
    public void FindCriticalPath_WithAPast_BeginsWithTheWorkThatIsRunning()
    {
        var builder = new InstanceBuilder(["Cut", "Oven"]).AddJob("A", [2, 6]).AddJob("B", [1, 5]).SetNow(4);
        builder.SetProgress(0, 0, start: 0, end: 2).SetProgress(0, 1, start: 2, end: 11);

        var path = Schedule.InListedOrder(builder.Build()).FindCriticalPath();

        Assert.That(path, Is.EqualTo(new Operation[] { new(0, 1), new(1, 1) }));
    }

    [Test]
    public void FindCriticalPathTo_UnderEveryCombinationOfRules_EndsWithTheJob_AndHasAtMostOneStepOfThePast() =>
        ForEveryPath(
            rules => true,
            (schedule, job, path) =>
            {
                var shop = schedule.Instance;
                var route = Enumerable.Range(0, shop.MachineCount).Where(machine => shop.Visits(job, machine));
                Assert.That(
                    path.TakeLast(1),
                    Is.EqualTo(route.TakeLast(1).Select(machine => new Operation(job, machine)))
                );
                Assert.That(path, Is.Unique);
                Assert.That(path.Skip(1).All(step => shop.PastOf(step.Job, step.Machine) is null));
            }
        );

    /// <summary>Closed hours may take up a short delay, but not one that outlasts them all.</summary>
    [Test]
    public void AnyDelayOnThePath_UnderEveryCombinationOfRules_DelaysTheJob() =>
        ForEveryPath(
            rules => !rules.HasFlag(ShopRules.FrozenJobs),
            (schedule, job, path) =>
            {
                var shop = schedule.Instance;
                var delay = shop.Rules.HasFlag(ShopRules.Calendar) ? 1000 : 1;
                foreach (var step in path.Where(step => shop.PastOf(step.Job, step.Machine) is null))
                {
                    var longerTime = shop.Time(step.Job, step.Machine) + delay;
                    var slowerShop = InstanceBuilder.From(shop).SetTime(step.Job, step.Machine, longerTime).Build();
                    var slower = new Schedule(slowerShop, schedule.Sequence.AsSpan());
                    Assert.That(slower.Explain(job).EndTick, Is.GreaterThan(schedule.Explain(job).EndTick));
                }
            }
        );

    /// <summary>With blocking or no waiting a path also runs against the flow, which the test above covers.</summary>
    [Test]
    public void EachStep_WithBuffers_FollowsTheLaterOfItsJobAndItsMachine() =>
        ForEveryPath(
            rules => (rules & (ShopRules.Blocking | ShopRules.NoWait)) == 0,
            (schedule, _, path) =>
            {
                foreach (var (index, (job, machine)) in path.Index())
                {
                    if (schedule.Instance.PastOf(job, machine) is not null)
                    {
                        continue;
                    }

                    var states = new MachineStates(schedule, job);
                    var machineIsLater =
                        states.Ready[machine] >= states.ArrivalAt(machine) && states.Ready[machine] > 0;
                    if (index == 0)
                    {
                        var waitedForNoJob = machineIsLater
                            ? states.Free[machine] == new Evaluator(schedule.Instance).Front[machine]
                            : states.Route[0] == machine;
                        Assert.That(waitedForNoJob);
                    }
                    else if (machineIsLater)
                    {
                        Assert.That(path[index - 1].Machine, Is.EqualTo(machine));
                        Assert.That(schedule.EndTick(path[index - 1].Job, machine), Is.EqualTo(states.Free[machine]));
                    }
                    else
                    {
                        var before = path[index - 1];
                        Assert.That(
                            schedule.EndTick(before.Job, before.Machine),
                            Is.EqualTo(states.DoneBefore(machine))
                        );
                    }
                }
            }
        );

    private static void ForEveryPath(Func<ShopRules, bool> where, Action<Schedule, int, IReadOnlyList<Operation>> check)
    {
        RandomSchedules.ForAll(Seeds, CheckPaths, where);

        void CheckPaths(Schedule schedule)
        {
            foreach (var job in schedule.Sequence)
            {
                check(schedule, job, schedule.FindCriticalPathTo(job));
            }
        }
    }
}
