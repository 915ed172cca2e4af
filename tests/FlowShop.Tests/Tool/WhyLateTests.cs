#nullable enable

using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>What the tool says of late jobs, as text and as JSON.</summary>
public class WhyLateTests
{
    private const string Orders = """
        Order,Cut,Paint,Due
        A,4,2,2027-01-04
        B,3,2,2027-01-04
        C,2,7,2027-01-04
        """;

    [Test]
    public void AResultWithLateJobs_SaysInBriefWhy()
    {
        var output = Evaluate("--time-zone", "Europe/Berlin").Output;

        const string Expected = """
            Calendar     2027-01-04 06:00 to 2027-01-05 14:00, Europe/Berlin
            Open         Mon-Fri 06:00-14:00
            Late         2 jobs: B by 7, C by 14
            Why          C (latest) spends 16 h in closed hours, 9 h in work, 7 h behind jobs such as A on Cut.
                         Late in every order: C. Add --why JOB for more.
            Bottleneck   Paint, busy for 68% of its open time
            """;
        Assert.That(output, Does.Contain(Expected.ReplaceLineEndings("\n")));
    }

    [Test]
    public void Why_ShowsAllOfAJobsTime()
    {
        var output = Evaluate("--why", "A", "--why", "B").Output;

        const string Expected = """
            Job          B
            Ends         2027-01-05 07:00, 7 h late; it is due at the end of 2027-01-04
            At best      2027-01-04 11:00, with the machines to itself: another order may have it on time
            Work          5 h  3 on Cut, 2 on Paint
            Waiting       4 h  4 for Cut
            Closed       16 h  16 on Paint
            In all       25 h  from 2027-01-04 06:00
            Behind       A on Cut for 4 h
            Path         Cut: A, B
                         Paint: B

            """;
        Assert.That(output, Does.EndWith(Expected.ReplaceLineEndings("\n")).And.Contain("2027-01-04 12:00, on time"));
    }

    [Test]
    public void Why_AnUnknownJob_IsRefusedWithTheNamesThatAreLikeIt()
    {
        var outcome = RunInShifts("solve", "--why", "b");

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("--why cannot be 'b'. Give it the whole name of one job: 'B'."));
    }

    [Test]
    public void Json_HasTheSplitTheBottleneckAndThePath()
    {
        var json = Evaluate("--json", "--why", "B").Json;

        var late = json.GetProperty("late")[1];
        var why = json.GetProperty("why")[0];
        Assert.That(
            Compact(late.GetProperty("time")),
            Is.EqualTo("{release:0,beforeNow:0,work:9,setup:0,waiting:7,closed:16,unbroken:0,transport:0}")
        );
        Assert.That(late.GetProperty("lateInEveryOrder").GetBoolean());
        Assert.That(Compact(late.GetProperty("behind")), Does.StartWith("[{job:A,machine:Cut,time:4},{job:B,"));
        Assert.That(
            Compact(json.GetProperty("bottleneck")),
            Is.EqualTo("{machine:Paint,busy:11,open:16,share:0.6875}")
        );
        Assert.That(Compact(json.GetProperty("criticalPath")), Does.EndWith("{job:C,machine:Paint}]"));
        Assert.That(Compact(why.GetProperty("parts")), Does.StartWith("[{use:waiting,machine:Cut,time:4},"));
        Assert.That(why.GetProperty("earliestEnd").GetInt32(), Is.EqualTo(5));
    }

    [Test]
    public void Json_OfManyLateJobs_ListsAllAndExplainsTheLatest()
    {
        var rows = Enumerable.Range(1, 1200).Select(job => $"J{job},1,2,0\n");
        var tool = new ToolProcess("evaluate", "-", "--json") { Input = "Order,Cut,Paint,Due\n" + string.Concat(rows) };

        var late = tool.Run().Json.GetProperty("late").EnumerateArray();

        var isExplained = late.Select(job => job.TryGetProperty("time", out _));
        Assert.That(isExplained, Is.EqualTo(Enumerable.Range(1, 1200).Select(job => job > 200)));
    }

    [Test]
    public void AShopWithAPast_ShowsNow()
    {
        const string Shop = """
            { "formatVersion": 1, "machines": ["Cut"], "now": 3, "closed": [{ "from": 8, "to": 9 }],
              "jobs": [{ "times": [2] }, { "times": [2] }, { "times": [2] }],
              "progress": [{ "job": "1", "machine": "Cut", "start": 0, "end": 2 },
                           { "job": "2", "machine": "Cut", "start": 2, "end": 4 }] }
            """;

        var output = new ToolProcess("evaluate", "-") { Input = Shop }
            .Run()
            .Output;

        Assert.That(output, Does.Contain("Closed       8 to 9\nNow          3; 1 job done, 1 begun, 1 to come\n"));
    }

    [Test]
    public void Why_AJobThatHasBegun_IsNotPromisedAnotherOrder()
    {
        const string Shop = """
            { "formatVersion": 1, "machines": ["Cut", "Paint"], "now": 2,
              "jobs": [{ "times": [1, 9] }, { "times": [1, 1], "due": 5 }],
              "progress": [{ "job": "1", "machine": "Cut", "start": 0, "end": 1 },
                           { "job": "2", "machine": "Cut", "start": 1, "end": 2 }] }
            """;

        var output = new ToolProcess("evaluate", "-", "--why", "2") { Input = Shop }
            .Run()
            .Output;

        Assert.That(output, Does.Contain("so keeps its place").And.Not.Contain("another order"));
    }

    [TestCase("read")]
    [TestCase("evaluate")]
    public void ADeadlineAtMidnight_IsTheEndOfTheDayBefore(string command)
    {
        var outcome = RunInShifts(command, "--deadline-column", "Due");

        Assert.That(outcome.Output, Does.Contain("the end of 2027-01-04").And.Not.Contain("2027-01-05 00:00"));
    }

    private static Outcome Evaluate(params string[] flags) => RunInShifts("evaluate", flags);

    private static Outcome RunInShifts(string command, params string[] flags)
    {
        string[] calendar = ["--start", "2027-01-04T06:00", "--time-unit", "hours", "--shifts", "Mon-Fri 06:00-14:00"];
        return new ToolProcess([command, "-", .. calendar, .. flags]) { Input = Orders }.Run();
    }

    private static string Compact(JsonElement json) =>
        JsonSerializer.Serialize(json).Replace("\"", "", StringComparison.Ordinal);
}
