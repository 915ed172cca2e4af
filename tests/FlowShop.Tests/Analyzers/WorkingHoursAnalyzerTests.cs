#nullable enable

using System.Text.RegularExpressions;

namespace FlowShop.Tests;

/// <summary>What the shipped analyzers say under a calendar, transport and a past.</summary>
public class WorkingHoursAnalyzerTests
{
    private const string Bottleneck = "FS2001";
    private const string TimeInOtherUnit = "FS2002";
    private const string IdenticalJobs = "FS2003";
    private const string NoWork = "FS2004";
    private const string SolvedExactly = "FS2005";
    private const string AlwaysLate = "FS2006";
    private const string CriticalPath = "FS2103";
    private const string MostIdle = "FS2104";
    private const string BetterSwap = "FS2105";

    [Test]
    public void Bottleneck_GoesByOpenHours()
    {
        var shop = TwoJobs().AddClosedTime(machine: 1, from: 2, to: 30);

        Assert.That(
            MessageOf(shop, Bottleneck),
            Does.StartWith("Machine 'Paint' is the bottleneck, with 5 of work, which fills its open hours until 33.")
        );
    }

    [Test]
    public void Bottleneck_LeavesOutThePast()
    {
        var shop = TwoJobs().SetNow(10).SetProgress(0, 0, start: 0, end: 6).SetProgress(1, 0, start: 6, end: 12);

        Assert.That(MessageOf(shop, Bottleneck), Does.Match("'Paint'.* 5 of work left.* until 15."));
    }

    [Test]
    public void AlwaysLate_CountsClosedHoursAndTransport()
    {
        var shop = TwoJobs().SetDue(0, 12).AddClosedTime(machine: 0, from: 1, to: 4).SetTransport(0, 2);

        Assert.That(MessageOf(shop, AlwaysLate), Does.Contain("due at 12, and even alone ends at 13, closed hours"));
    }

    [Test]
    public void AlwaysLate_ADueDateAtMidnight_IsTheEndOfTheDayBefore()
    {
        var shop = TwoJobs().SetDue(0, 2);
        shop.Clock = new Clock(new DateTime(2027, 1, 4, 22, 0, 0), TimeSpan.FromHours(1));

        Assert.That(MessageOf(shop, AlwaysLate), Does.Contain("due at the end of 2027-01-04, and"));
    }

    [Test]
    public void AlwaysLate_AJobThatIsDone_IsLeftOut()
    {
        var shop = TwoJobs().SetDue(0, 5).SetNow(9);
        shop.SetProgress(0, 0, start: 0, end: 6).SetProgress(0, 1, start: 6, end: 8);

        Assert.That(MessageOf(shop, AlwaysLate), Is.Null);
    }

    [Test]
    public void MostIdle_LeavesOutClosedTime()
    {
        // Paint is free from 8 until B comes at 12, and closed for three of those four.
        var shop = TwoJobs().AddClosedTime(machine: 1, from: 8, to: 11);

        Assert.That(MessageOf(shop, MostIdle), Does.Contain("'Paint' is idle longest: for 1 of open time between"));
    }

    [Test]
    public void MostIdle_CountsFromNow()
    {
        var shop = TwoJobs().SetNow(50).SetProgress(0, 0, start: 0, end: 6).SetProgress(0, 1, start: 6, end: 8);

        Assert.That(MessageOf(shop, MostIdle), Does.Contain("for 6 between now and its last job, beside 3 of work"));
    }

    [Test]
    public void CriticalPath_NamesWhatElseTheMakespanHolds()
    {
        var shop = TwoJobs().AddClosedTime(machine: 0, from: 1, to: 4).SetTransport(0, 2);

        Assert.That(
            MessageOf(shop, CriticalPath),
            Does.Contain("makespan of 20, the critical path spends 12 on machine 'Cut'")
                .And.Contain("beside waiting for open hours and transport")
                .And.EndWith("unless closed hours take it up.")
        );
    }

    [Test]
    public void BetterSwap_NeverMovesAJobThatHasBegun()
    {
        var shop = new InstanceBuilder(machines: 2).AddJob("A", [1, 9]).AddJob("B", [1, 1], weight: 100).SetNow(1);

        Assert.That(MessageOf(shop, BetterSwap, Objective.WeightedCompletion), Does.StartWith("Putting job 'B'"));
        shop.SetProgress(0, 0, start: 0, end: 1);
        Assert.That(MessageOf(shop, BetterSwap, Objective.WeightedCompletion), Is.Null);
    }

    [Test]
    public void IdenticalJobs_AreThoseThatHaveNotBegun()
    {
        var shop = TwoJobs().AddJob("C", [6, 2]).AddJob("D", [6, 2]).SetTransport(0, 1);
        shop.AddClosedTime(machine: null, from: 7, to: 9).SetNow(1).SetProgress(0, 0, start: 0, end: 6);

        Assert.That(MessageOf(shop, IdenticalJobs), Does.StartWith("Jobs 'C', 'D' have"));
    }

    [Test]
    public void ATimeThatTheFloorShortened_IsNoMistake()
    {
        var shop = new InstanceBuilder(machines: 1);
        for (var job = 0; job < 8; job++)
        {
            shop.AddJob(name: null, [100 + job]);
        }

        shop.SetNow(5).SetProgress(0, 0, start: 0, end: 1).SetProgress(1, 0, start: 1, end: 1);

        Assert.That(MessageOf(shop, TimeInOtherUnit), Is.Null);
        Assert.That(MessageOf(shop, NoWork), Is.Null);
    }

    [Test]
    public void SolvedExactly_IsNotClaimedUnderACalendar() =>
        Assert.That(MessageOf(TwoJobs().AddClosedTime(machine: 1, from: 2, to: 30), SolvedExactly), Is.Null);

    [Test]
    public void Bottleneck_UnderEveryCombinationOfRules_NamesATimeThatNoOrderBeats() =>
        RandomSchedules.ForAll(seeds: 1, schedule =>
        {
            var finding = Engines.Shipped.Analyze(schedule.Instance).FirstOrDefault(found => found.Id == Bottleneck);
            if (Regex.Match(finding?.Message ?? "", @"until (\d+)") is { Success: true } match)
            {
                Assert.That(
                    schedule.Makespan,
                    Is.GreaterThanOrEqualTo(int.Parse(match.Groups[1].Value, provider: null))
                );
            }
        });

    private static InstanceBuilder TwoJobs() =>
        new InstanceBuilder(["Cut", "Paint"]).AddJob("A", [6, 2]).AddJob("B", [6, 3]);

    private static string? MessageOf(InstanceBuilder shop, string id, Objective objective = Objective.Makespan)
    {
        var result = Engines.Shipped.Evaluate(Schedule.InListedOrder(shop.Build()), new() { Objective = objective });
        return result.Diagnostics.SingleOrDefault(finding => finding.Id == id)?.Message;
    }
}
