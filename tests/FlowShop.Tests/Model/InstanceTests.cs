namespace FlowShop.Tests;

public class InstanceTests
{
    [Test]
    public void Decimals_ComeBackExactly()
    {
        var shop = Instance.FromTimes([
            [7, 30.55m],
            [0.1m, 0.2m],
            [1.000m, 0.005m],
        ]);
        Assert.That(shop.TimeDecimals, Is.EqualTo(3));
        Assert.That(shop.TimesOf(0).ToArray(), Is.EqualTo(new[] { 7000, 30550 }));
        Assert.That(FormattableString.Invariant($"{Schedule.InListedOrder(shop).Makespan}"), Is.EqualTo("37.755"));
    }

    [Test]
    public void TrailingZeros_DoNotRefineTheScale() =>
        Assert.That(
            Instance
                .FromTimes([
                    [2.500000000000000m],
                ])
                .TimeDecimals,
            Is.EqualTo(1)
        );

    [Test]
    public void TrivialBound_IsTheLongestJobOrTheHeaviestMachine()
    {
        Assert.That(
            Instance
                .FromTimes([
                    [5, 5, 5],
                    [1, 1, 1],
                ])
                .TrivialBound,
            Is.EqualTo(15)
        );
        Assert.That(
            Instance
                .FromTimes([
                    [1, 5],
                    [1, 5],
                    [1, 5],
                ])
                .TrivialBound,
            Is.EqualTo(15)
        );
    }

    [Test]
    public void TrivialBound_IsNeverAboveTheOptimum([WithoutDueDates] Objective objective) =>
        Shops
            .Any(5, 4)
            .ForAll(100, shop =>
                Assert.That(shop.TrivialBoundFor(objective), Is.LessThanOrEqualTo(Reference.Optimum(shop, objective)))
            );

    [TestCase("-1", "FS1004")]
    [TestCase("0.0000000000001", "FS1006")]
    [TestCase("1000000000000000000", "FS1006")]
    [TestCase("79228162514264337593543950335", "FS1006")]
    public void AddJob_RefusesABadTimeAndKeepsTheRest(decimal time, string id)
    {
        var builder = new InstanceBuilder(["Cut", "Weld"]).AddJob("Frame", [1, 2]);
        var fault = Assert.Throws<InputException>(() => builder.AddJob("Door", [3, time])).Diagnostic;
        Assert.That((fault.Id, fault.Location.Job, fault.Location.Machine), Is.EqualTo((id, "Door", "Weld")));
        Assert.That(builder.AddJob(null, [4, 5]).Build() is { JobNames: ["Frame", "2"], TotalTime: 12 });
    }

    [Test]
    public void AFinerScale_ThatWouldOverflowEarlierTimes_IsRefused()
    {
        Assert.That(
            Instance
                .FromTimes([
                    [Instance.MaxCost - 1],
                    [1],
                ])
                .TotalTime,
            Is.EqualTo(Instance.MaxCost)
        );
        Assert.That(
            Assert
                .Throws<InputException>(() =>
                    Instance.FromTimes([
                        [Instance.MaxCost / 10],
                        [0.1m],
                    ])
                )
                .Diagnostic.Id,
            Is.EqualTo("FS1006")
        );
    }

    [Test]
    public void WeightedCosts_ThatCouldOverflow_AreRefusedWhileTheMakespanWorks()
    {
        var schedule = Schedule.InListedOrder(
            Shops.Build(
                [
                    [1e12m],
                    [1e12m],
                ],
                [1e6m, 1]
            )
        );
        Assert.That(schedule.Makespan, Is.EqualTo(2e12m));
        Assert.That(
            Assert.Throws<InputException>(() => schedule.Value(Objective.WeightedCompletion)).Diagnostic.Id,
            Is.EqualTo("FS1006")
        );
    }

    [Test]
    public void Build_RefusesEmptyRaggedAndRepeated()
    {
        static string Fault(Func<Instance> build) => Assert.Throws<InputException>(() => build()).Diagnostic.Id;
        Assert.That(Fault(() => Instance.FromTimes([])), Is.EqualTo("FS1002"));
        Assert.That(
            Fault(() =>
                Instance.FromTimes([
                    [],
                ])
            ),
            Is.EqualTo("FS1002")
        );
        Assert.That(
            Fault(() =>
                Instance.FromTimes([
                    [1, 2],
                    [3],
                ])
            ),
            Is.EqualTo("FS1005")
        );
        Assert.That(
            Fault(() => new InstanceBuilder(1).AddJob("A", [1]).AddJob("A", [2]).Build()),
            Is.EqualTo("FS1007")
        );
    }

    [Test]
    public void Build_IsNotReachedByLaterChanges()
    {
        var builder = new InstanceBuilder(1).AddJob(null, [1]);
        var shop = builder.Build();
        builder.SetTime(0, 0, 9.5m);
        Assert.That(shop.Time(0, 0), Is.EqualTo(1));
    }

    [Test]
    public void Subset_KeepsNamesTicksAndWeights()
    {
        var subset = Shops
            .Build(
                [
                    [1, 2],
                    [3.5m, 4],
                    [5, 6],
                ],
                [1, 2, 3]
            )
            .Subset([2, 0]);
        Assert.That(subset.JobNames, Is.EqualTo(new[] { "3", "1" }));
        Assert.That(subset.TimesOf(0).ToArray(), Is.EqualTo(new[] { 50, 60 }));
        Assert.That(subset.Weights.ToArray(), Is.EqualTo(new[] { 3, 1 }));
    }

    [Test]
    public void Taillard_GivesThePublishedOptimumOfTheFirstInstance() =>
        Assert.That(
            Schedule
                .FromNames(Instances.Taillard(1), "17 3 9 14 11 15 6 4 5 18 7 8 16 10 19 1 2 13 20 12".Split(' '))
                .Makespan,
            Is.EqualTo(1278)
        );

    [Test]
    public void Families_HaveTheirKnownOptima()
    {
        Assert.That(
            Enumerable.Range(1, 7).Select(jobs => Reference.Optimum(Instances.Potts(jobs))),
            Is.EqualTo(new[] { 2, 3, 3, 4, 4, 4, 5 })
        );
        Assert.That(Reference.Optimum(Instances.Tight(6)), Is.EqualTo(2));
    }
}
