using System.Globalization;

namespace FlowShop.Tests;

public class InstanceTests
{
    [Test]
    public void Decimals_ComeBackExactly()
    {
        var shop = ShopOf([7, 30.55m], [0.1m, 0.2m], [1.000m, 0.005m]);

        var makespan = Schedule.InListedOrder(shop).Makespan;

        Assert.That(shop.TimeDecimals, Is.EqualTo(3));
        Assert.That(shop.TimesOf(0).ToArray(), Is.EqualTo(new[] { 7000, 30550 }));
        Assert.That(makespan.ToString(CultureInfo.InvariantCulture), Is.EqualTo("37.755"));
    }

    [Test]
    public void TrailingZeros_DoNotRefineTheScale()
    {
        var shop = ShopOf([2.500000000000000m]);

        Assert.That(shop.TimeDecimals, Is.EqualTo(1));
    }

    [Test]
    public void TrivialBound_IsTheLongestJobOrTheHeaviestMachine()
    {
        var withLongJob = ShopOf([5, 5, 5], [1, 1, 1]);
        var withHeavyMachine = ShopOf([1, 5], [1, 5], [1, 5]);

        Assert.That(withLongJob.TrivialBound, Is.EqualTo(15));
        Assert.That(withHeavyMachine.TrivialBound, Is.EqualTo(15));
    }

    [Test]
    public void TrivialBound_IsNeverAboveTheOptimum([WithoutDueDates] Objective objective)
    {
        Shops.Any(mostJobs: 5, mostMachines: 4).ForAll(count: 100, Check);

        void Check(Instance shop)
        {
            var optimum = Reference.Optimum(shop, objective);
            Assert.That(shop.TrivialBoundFor(objective), Is.LessThanOrEqualTo(optimum));
        }
    }

    [TestCase("-1", "FS1004", TestName = "{m}(negative)")]
    [TestCase("0.0000000000001", "FS1006", TestName = "{m}(thirteen decimal places)")]
    [TestCase("1000000000000000000", "FS1006", TestName = "{m}(sum past the limit)")]
    [TestCase("79228162514264337593543950335", "FS1006", TestName = "{m}(largest decimal)")]
    public void AddJob_RefusesABadTimeAndKeepsTheRest(decimal time, string id)
    {
        var builder = new InstanceBuilder(["Cut", "Weld"]).AddJob("Frame", [1, 2]);

        var fault = RefusalOf(() => builder.AddJob("Door", [3, time]));
        var shop = builder.AddJob(name: null, [4, 5]).Build();

        Assert.That(fault.Id, Is.EqualTo(id));
        Assert.That(fault.Location.Job, Is.EqualTo("Door"));
        Assert.That(fault.Location.Machine, Is.EqualTo("Weld"));
        Assert.That(shop.JobNames, Is.EqualTo(new[] { "Frame", "2" }));
        Assert.That(shop.TotalTime, Is.EqualTo(12));
    }

    [Test]
    public void AFinerScale_ThatWouldOverflowEarlierTimes_IsRefused()
    {
        var atTheLimit = ShopOf([Instance.MaxCost - 1], [1]);
        var fault = RefusalOf(() => ShopOf([Instance.MaxCost / 10], [0.1m]));

        Assert.That(atTheLimit.TotalTime, Is.EqualTo(Instance.MaxCost));
        Assert.That(fault.Id, Is.EqualTo("FS1006"));
    }

    [Test]
    public void WeightedCosts_ThatCouldOverflow_AreRefusedWhileTheMakespanWorks()
    {
        var shop = new InstanceBuilder(machines: 1).AddJob("Heavy", [1e12m], weight: 1e6m).AddJob("Light", [1e12m]);
        var schedule = Schedule.InListedOrder(shop.Build());

        var fault = RefusalOf(() => schedule.Value(Objective.WeightedCompletion));

        Assert.That(schedule.Makespan, Is.EqualTo(2e12m));
        Assert.That(fault.Id, Is.EqualTo("FS1006"));
    }

    [Test]
    public void AfterFreezing_AJobWhoseWeightedCostOverflows_LeavesTheMakespanWorking()
    {
        var shop = new InstanceBuilder(machines: 1).AddJob("Heavy", [1e12m], weight: 1e9m).AddJob("Light", [1]);

        var rest = Schedule.InListedOrder(shop.Build().AfterFreezing([0]));

        Assert.That(rest.Makespan, Is.EqualTo(1e12m + 1));
        Assert.That(RefusalOf(() => rest.Value(Objective.WeightedCompletion)).Id, Is.EqualTo("FS1006"));
    }

    [Test]
    public void Build_RefusesEmptyRaggedAndRepeated()
    {
        var noJob = RefusalOf(() => ShopOf());
        var noMachine = RefusalOf(() => ShopOf(Array.Empty<decimal>()));
        var ragged = RefusalOf(() => ShopOf([1, 2], [3]));
        var repeatedName = RefusalOf(() => new InstanceBuilder(machines: 1).AddJob("A", [1]).AddJob("A", [2]).Build());

        Assert.That(noJob.Id, Is.EqualTo("FS1002"));
        Assert.That(noMachine.Id, Is.EqualTo("FS1002"));
        Assert.That(ragged.Id, Is.EqualTo("FS1005"));
        Assert.That(repeatedName.Id, Is.EqualTo("FS1007"));
    }

    [Test]
    public void Build_IsNotReachedByLaterChanges()
    {
        var builder = new InstanceBuilder(machines: 1).AddJob(name: null, [1]);
        var shop = builder.Build();

        builder.SetTime(job: 0, machine: 0, time: 9.5m);

        Assert.That(shop.Time(0, 0), Is.EqualTo(1));
    }

    [Test]
    public void Subset_KeepsNamesTicksAndWeights()
    {
        var shop = new InstanceBuilder(machines: 2)
            .AddJob(name: null, [1, 2], weight: 1)
            .AddJob(name: null, [3.5m, 4], weight: 2)
            .AddJob(name: null, [5, 6], weight: 3)
            .Build();

        var subset = shop.Subset([2, 0]);

        Assert.That(subset.JobNames, Is.EqualTo(new[] { "3", "1" }));
        Assert.That(subset.TimesOf(0).ToArray(), Is.EqualTo(new[] { 50, 60 }));
        Assert.That(subset.Weights.ToArray(), Is.EqualTo(new[] { 3, 1 }));
    }

    [Test]
    public void Taillard_GivesThePublishedOptimumOfTheFirstInstance()
    {
        var published = "17 3 9 14 11 15 6 4 5 18 7 8 16 10 19 1 2 13 20 12".Split(' ');

        var schedule = Schedule.FromNames(Instances.Taillard(1), published);

        Assert.That(schedule.Makespan, Is.EqualTo(1278));
    }

    [Test]
    public void PottsAndTight_HaveTheirKnownOptima()
    {
        var pottsOptima = Enumerable.Range(1, 7).Select(jobs => Reference.Optimum(Instances.Potts(jobs)));

        Assert.That(pottsOptima, Is.EqualTo(new[] { 2, 3, 3, 4, 4, 4, 5 }));
        Assert.That(Reference.Optimum(Instances.Tight(6)), Is.EqualTo(2));
    }

    private static Instance ShopOf(params decimal[][] jobs) => Instance.FromTimes(jobs);

    private static Diagnostic RefusalOf(Func<object> work) => Assert.Throws<InputException>(() => work()).Diagnostic;
}
