#nullable enable

namespace FlowShop.Tests;

/// <summary>Holds the split of a job's time to worked examples, and to a walk through the ticks.</summary>
public class ExplanationTests
{
    private const int Seeds = 4;

    [Test]
    public void Explain_AWorkedExample_HasEveryUse()
    {
        var builder = new InstanceBuilder(["Cut", "Oven"]).AddJob("A", [4, 6]).AddJob("B", [3, 5]);
        builder.SetFamily(0, "red").SetFamily(1, "blue").SetSetup("red", "blue", time: 2, machine: 1);
        builder.SetRelease(1, 1).SetTransport(0, 1).SetUnbroken(1).AddClosedTime(1, from: 15, to: 20);
        builder.SetNow(2).SetProgress(0, 0, start: 0, end: 4);

        var explanation = Schedule.InListedOrder(builder.Build()).Explain(job: 1);

        TimePart[] parts =
        [
            new(TimeUse.Release, null, 1),
            new(TimeUse.BeforeNow, 0, 1),
            new(TimeUse.Waiting, 0, 2),
            new(TimeUse.Work, 0, 3),
            new(TimeUse.Transport, 1, 1),
            new(TimeUse.Waiting, 1, 3),
            new(TimeUse.Setup, 1, 2),
            new(TimeUse.Unbroken, 1, 2),
            new(TimeUse.Closed, 1, 5),
            new(TimeUse.Work, 1, 5),
        ];
        Assert.That(explanation.Parts, Is.EqualTo(parts));
        Assert.That(explanation.EndTick, Is.EqualTo(25));
        Assert.That(explanation.FindJobsAhead(), Is.EqualTo(new JobAhead[] { new(0, 1, 3), new(0, 0, 2) }));
    }

    [Test]
    public void Explain_AJobThatMayNotWait_NamesTheMachineThatHeldItBack()
    {
        var shop = Instance
            .FromTimes([
                [1, 9],
                [2, 1],
            ])
            .WithRules(ShopRules.NoWait);

        var explanation = Schedule.InListedOrder(shop).Explain(job: 1);

        Assert.That(explanation.FindJobsAhead(), Is.EqualTo(new JobAhead[] { new(Job: 0, Machine: 1, Ticks: 8) }));
    }

    [Test]
    public void Explain_APastThatBrokeTheRules_StillAddsUp()
    {
        var builder = new InstanceBuilder(machines: 2).AddJob("A", [4, 6]).SetRelease(0, 5).SetTransport(0, 3);
        builder.AddClosedTime(machine: null, from: 0, to: 8).SetNow(20);
        builder.SetProgress(0, 0, start: 2, end: 6).SetProgress(0, 1, start: 7, end: 18);

        var explanation = Schedule.InListedOrder(builder.Build()).Explain(job: 0);

        TimePart[] parts =
        [
            new(TimeUse.Release, null, 2),
            new(TimeUse.Work, 0, 4),
            new(TimeUse.Transport, 1, 1),
            new(TimeUse.Work, 1, 10),
            new(TimeUse.Closed, 1, 1),
        ];
        Assert.That(explanation.Parts, Is.EqualTo(parts));
    }

    [TestCase(-1)]
    [TestCase(1)]
    public void Explain_NoJobOfTheShop_IsRefused(int job)
    {
        var schedule = Schedule.InListedOrder(
            Instance.FromTimes([
                [1],
            ])
        );

        Assert.That(() => schedule.Explain(job), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => schedule.FindCriticalPathTo(job), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void Parts_UnderEveryCombinationOfRules_AddUpToTheEnd() =>
        ForEveryJob(
            (schedule, explanation) =>
            {
                var shop = schedule.Instance;
                var job = explanation.Job;
                var waits = explanation.FindJobsAhead().ToList();
                Assert.That(explanation.Parts.Sum(part => part.Ticks), Is.EqualTo(EndOf(schedule, job)));
                Assert.That(explanation.Parts.All(part => part.Ticks > 0));
                Assert.That(explanation.Parts.Select(part => (part.Use, part.Machine)), Is.Unique);
                Assert.That(waits.Sum(wait => wait.Ticks), Is.EqualTo(explanation.TicksOf(TimeUse.Waiting)));
                Assert.That(waits.Select(wait => wait.Ticks), Is.Ordered.Descending);
                Assert.That(waits.TrueForAll(wait => wait.Job != job));
                if (shop.PastOf(job, machine: 0) is null)
                {
                    Assert.That(explanation.TicksOf(TimeUse.Work), Is.EqualTo(shop.JobLengths[job]));
                    Assert.That(explanation.TicksOf(TimeUse.Release), Is.EqualTo(shop.ReleaseTick(job)));
                }

                if (!shop.Rules.HasFlag(ShopRules.Calendar))
                {
                    Assert.That(explanation.TicksOf(TimeUse.Closed) + explanation.TicksOf(TimeUse.Unbroken), Is.Zero);
                }
            }
        );

    [Test]
    public void Parts_UnderEveryCombinationOfRules_AreThoseOfAWalkThroughTheTicks() =>
        ForEveryJob(
            (schedule, explanation) =>
            {
                var walk = new TickWalk(schedule, explanation.Job);

                // The walk knows no past, so it judges the machines that the job has yet to begin on.
                var parts = explanation.Parts.Where(part => part.Machine >= walk.FirstMachine);
                Assert.That(parts, Is.EquivalentTo(walk.Parts));
                Assert.That(explanation.FindJobsAhead(), Is.EquivalentTo(walk.JobsAhead));
            }
        );

    [Test]
    public void IsLateInEveryOrder_UnderEveryCombinationOfRules_IsNeverFalselyClaimed() =>
        ForEveryJob(
            (schedule, explanation) =>
            {
                var shop = schedule.Instance;
                var job = explanation.Job;
                var first = new Schedule(shop, [job, .. schedule.Sequence.Remove(job)]);
                var soonest = Math.Min(EndOf(first, job), explanation.EndTick);
                Assert.That(shop.EarliestEndTick(job), Is.LessThanOrEqualTo(soonest));
                Assert.That(!explanation.IsLateInEveryOrder || soonest > shop.DueTick(job));
            }
        );

    [Test]
    public void FindJobsAhead_InALongQueue_GivesTheLongestWaitsFirst()
    {
        var shop = Instance.FromTimes(Enumerable.Range(0, 20_000).Select(job => new decimal[] { job == 7 ? 9 : 1 }));
        var schedule = Schedule.InListedOrder(shop);

        var longest = schedule.Sequence.Skip(8).Select(job => schedule.Explain(job).FindJobsAhead().First());

        Assert.That(longest.Distinct(), Is.EqualTo(new JobAhead[] { new(Job: 7, Machine: 0, Ticks: 9) }));
    }

    [Test]
    public void FindBottleneck_GoesByTheShareOfOpenTime()
    {
        var builder = new InstanceBuilder(["Cut", "Paint"]).AddJob("A", [6, 2]).AddJob("B", [6, 2]);
        builder.AddClosedTime(machine: 1, from: 0, to: 19);

        var bottleneck = Schedule.InListedOrder(builder.Build()).FindBottleneck()!;

        Assert.That((bottleneck.Machine, bottleneck.BusyTicks, bottleneck.OpenTicks), Is.EqualTo((1, 4L, 4L)));
    }

    [Test]
    public void FindBottleneck_WithAPast_CountsFromNow()
    {
        var builder = new InstanceBuilder(["Cut", "Paint"]).AddJob("A", [10, 2]).AddJob("B", [1, 3]);
        builder.SetNow(8).SetProgress(0, 0, start: 0, end: 10);

        var bottleneck = Schedule.InListedOrder(builder.Build()).FindBottleneck()!;

        Assert.That((bottleneck.Machine, bottleneck.BusyTicks, bottleneck.OpenTicks), Is.EqualTo((1, 5L, 7L)));
    }

    [Test]
    public void FindBottleneck_UnderEveryCombinationOfRules_IsBusyForAtMostItsOpenTime() =>
        RandomSchedules.ForAll(Seeds, schedule => Assert.That(schedule.FindBottleneck()?.Share ?? 1, Is.InRange(0, 1)));

    private static long EndOf(Schedule schedule, int job) => schedule.EndTick(job, schedule.Instance.MachineCount - 1);

    private static void ForEveryJob(Action<Schedule, JobExplanation> check) => RandomSchedules.ForAll(Seeds, schedule =>
        {
            foreach (var job in schedule.Sequence)
            {
                check(schedule, schedule.Explain(job));
            }
        });
}
