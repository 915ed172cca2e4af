using CsCheck;

namespace FlowShop.Tests;

/// <summary>Each column has its own unit, and converting it makes no job late.</summary>
public class TimeUnitTests
{
    private static readonly DateTime Monday = new(2027, 1, 11, 6, 0, 0);
    private static readonly ReadOptions FromMonday = new() { Start = Monday };

    [TestCase("Job,Cut (min),Dry (h)\nA,50,2", "Cut (min) Dry | A 50 120", 60)]
    [TestCase("Job,Cut min,Dry hours\nA,50,1.5", "Cut min Dry | A 50 90", 60)]
    [TestCase("Job,Cut,Dry\n,s,h\nA,50,2", "Cut Dry | A 50 7200", 1)]
    [TestCase("Job,cut_h,dry_h\nA,5,2", "cut_h dry_h | A 5 2", 3600)]
    [TestCase("Job,Cut (h),Dry\nA,2,0:20:00", "Cut Dry | A 120 20", 60)]
    [TestCase("Job,First coat,Second coat\nA,50,2", "First coat Second coat | A 50 2", 60)]
    [TestCase("Job,Day shift cut,Std weld\nA,50,2", "Day shift cut Std weld | A 50 2", 60)]
    public void Read_ColumnsInTheirOwnUnits_AreConvertedToTheSmallest(string table, string expected, int unitSeconds)
    {
        var shop = Engines.Shipped.ReadText(table, FromMonday);

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Clock.Unit.TotalSeconds, Is.EqualTo(unitSeconds));
    }

    [Test]
    public void Read_ColumnWithNoUnitAmongDifferentOnes_IsAGuess()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut (s),Weld,Dry (h)\nA,50,3,2");

        Assert.That(shop.Warnings(), Has.One.Contains("'Weld' have no unit, and were taken for seconds"));
    }

    [Test]
    public void Read_InSeconds_ThreeTimesFortyAreExactlyTwoMinutes()
    {
        const string Table = "Job,Cut,Weld,Paint,Due\nA,0:00:40,0:00:40,0:00:40,2";

        var shop = Engines.Shipped.ReadText(Table, new() { TimeUnit = TimeSpan.FromSeconds(1) });

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld Paint | A 40 40 40"));
        Assert.That(shop.DueDates(), Is.EqualTo("120"));
    }

    /// <summary>Each job is due at the second at which it ends, or one before.</summary>
    [Test]
    public void Read_DurationsThatDoNotEnd_MakeExactlyTheLateJobsLate([Values(60, 3600, 86_400)] int unitSeconds)
    {
        var seconds = Gen.Int[1, 200].Array[3].Array[1, 8];
        Gen.Select(seconds, Gen.Bool.Array[8])
            .ForAll(count: 60, drawn =>
            {
                var (times, isLate) = drawn;
                var exact = Shops.Build(
                    [.. times.Select(row => Array.ConvertAll(row, time => (decimal)time))],
                    [.. times.Select(_ => 1m)]
                );
                int[] order = [.. Enumerable.Range(0, times.Length)];
                var ends = new Schedule(exact, order);
                var rows = order.Select(job =>
                {
                    var due = Monday.AddSeconds(ends.EndTick(job, machine: 2) - (isLate[job] ? 1 : 0));
                    return $"J{job},{string.Join(',', times[job].Select(time => TimeSpan.FromSeconds(time)))},{due:s}";
                });
                var options = FromMonday with { TimeUnit = TimeSpan.FromSeconds(unitSeconds) };

                var shop = Engines.Shipped.ReadText($"Job,Cut,Weld,Paint,Due\n{string.Join('\n', rows)}", options);

                var schedule = new Schedule(shop, order);
                Assert.That(order.Select(job => schedule.TardinessTicks(job) > 0), Is.EqualTo(isLate[..times.Length]));
            });
    }

    [Test]
    public void Evaluate_ThreeTimesFortySeconds_IsShownAsTwoMinutes()
    {
        const string Table = "Job,Cut,Weld,Paint,Due\nA,0:00:40,0:00:40,0:00:40,2027-01-11 06:02";

        var outcome = new ToolProcess("evaluate", "-", "--start", "2027-01-11T06:00") { Input = Table }.Run();

        Assert.That(outcome.Output, Does.Match(@"Value +2\b(?!\.)").And.Match("Late +no job").And.Contain("06:02\n"));
    }

    [Test]
    public void Export_ThreeTimesFortySeconds_AreTwoMinutesExactly([Values("plan.json", "plan.shop.json")] string file)
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,Weld,Paint\nA,0:00:40,0:00:40,0:00:40");
        using var saved = new MemoryStream();
        Engines.Shipped.Export(Engines.Shipped.Evaluate(Schedule.InListedOrder(shop), new()), saved, file);
        saved.Position = 0;

        var result = Engines.Shipped.Solve(Engines.Shipped.ReadStream(saved, file), new());

        Assert.That(result.Value, Is.EqualTo(2));
        Assert.That(result.LowerBound, Is.EqualTo(2));
    }

    [Test]
    public void Evaluate_DurationsThatDoNotEnd_GiveTheValuesOfTheSameShopInSeconds(
        [Values("makespan", "weighted-completion", "max-tardiness", "2*makespan+weighted-tardiness")] string objective
    )
    {
        Gen.Int[1, 200]
            .Array[3]
            .Array[1, 8]
            .ForAll(count: 40, times =>
            {
                var rows = times.Select(
                    (row, job) => $"J{job},{string.Join(',', row.Select(time => TimeSpan.FromSeconds(time)))},0:01:10"
                );
                var table = $"Job,Cut,Weld,Paint,Due\n{string.Join('\n', rows)}";

                var inSeconds = ValueOf(table, TimeSpan.FromSeconds(1));
                var inMinutes = ValueOf(table, TimeSpan.FromMinutes(1));

                var endsInMinutes = inSeconds % 3 == 0;
                Assert.That(inMinutes, Is.EqualTo(inSeconds / 60).Within(endsInMinutes ? 0 : 1e-8m));
            });

        decimal ValueOf(string table, TimeSpan unit)
        {
            var shop = Engines.Shipped.ReadText(table, new() { TimeUnit = unit });
            return Engines.Shipped.Evaluate(Schedule.InListedOrder(shop), new() { Minimize = objective }).Value;
        }
    }

    [TestCase("Dry (h)", "hours")]
    [TestCase("Dry (s)", "seconds")]
    public void Read_BareTimesBesideOneUnit_AreAGuess(string heading, string unit)
    {
        var table = $"Job,First coat,Second coat,{heading}\nA,10,20,1\nB,15,25,2";

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(table, new() { Strict = true }));

        Assert.That(refusal.Message, Does.Contain($"have no unit, and were taken for {unit}"));
    }

    [Test]
    public void ToTime_SumOfCutTimes_IsNotAfterAnEqualRelease()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,Release\nA,0:00:40,0:00:00\nB,0:00:40,0:00:00\nC,0:00:20,0:01:40");

        Assert.That(shop.ToTime(shop.TotalTime), Is.EqualTo(1.66666666m));
        Assert.That(shop.ToTime(shop.ReleaseTick(2)), Is.EqualTo(1.66666666m));
    }

    [Test]
    public void Evaluate_ASmallTermBesideCutTimes_IsNotLost()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,Weld,Paint,Due\nA,0:00:40,0:00:40,0:00:40,1");
        var request = new SolveRequest { Minimize = "makespan+0.0001*late-jobs" };

        var result = Engines.Shipped.Evaluate(Schedule.InListedOrder(shop), request);

        Assert.That(result.Value, Is.EqualTo(2.0001m).Within(1e-7m));
    }

    [Test]
    public void Read_TypedDecimals_AreNotTakenForCutOnes()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,Weld,Paint\nA,0.66666666,0.66666666,0.66666666");

        Assert.That(shop.ToTime(shop.TotalTime), Is.EqualTo(1.99999998m));
    }

    [TestCase("Job,Cut,Weld\nA,533333.3333333334,0.6666666666666666")]
    [TestCase("1 2\n533333.3333333334 0.6666666666666666")]
    [TestCase("[[533333.3333333334, 0.6666666666666666]]")]
    public void Read_UnroundedFloats_AreCutToWhatTheModelHolds(string text)
    {
        var shop = Engines.Shipped.ReadText(text);

        Assert.That(TableTests.Describe(shop), Does.EndWith(" 533333.33333333 0.66666666"));
    }

    [TestCase("Due\nA,1,46398.3125\nB,2,46399", "90 2520", "spreadsheet's days")]
    [TestCase("Due (min)\nA,1,46398\nB,2,46399", "46398 46399")]
    [TestCase("Due date,Due time\nA,1,2027-01-11,08:30\nB,2,2027-01-12,", "150 2520")]
    [TestCase("Liefertermin,Uhrzeit\nA,1,11.01.2027,2 pm\nB,2,13.01.2027,06:00", "480 2880")]
    [TestCase("Due,Time\nA,1,46398,08:30\nB,2,46399,06:00", "150 1440", "spreadsheet's days")]
    [TestCase("Requested delivery,Order date\nA,1,2027-01-11 07:00,2026-12-01\nB,2,,2026-12-02", "60 -")]
    public void Read_DueDates_AreNeverMinutesByMistake(string columns, string expected, string warning = null)
    {
        var shop = Engines.Shipped.ReadText($"Job,Cut (min),{columns}", FromMonday);

        Assert.That(shop.MachineCount, Is.EqualTo(1));
        Assert.That(shop.DueDates(), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), warning is null ? Is.Empty : Has.One.Contains(warning));
    }

    [TestCase("46398.5", "46399")]
    [TestCase("20270111", "20270112")]
    public void Read_NumbersOfDaysWithNoStart_AreLeftOutWithAWarning(string first, string second)
    {
        var shop = Engines.Shipped.ReadText($"Job,Cut,Due\nA,1,{first}\nB,2,{second}");

        Assert.That(shop.HasDueDates, Is.False);
        Assert.That(shop.Warnings(), Has.One.Contains("ReadOptions.Start"));
    }
}
