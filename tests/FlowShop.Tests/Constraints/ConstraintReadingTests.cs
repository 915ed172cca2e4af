namespace FlowShop.Tests;

/// <summary>Deadlines and precedence from tables and JSON, and the faults in them.</summary>
public class ConstraintReadingTests
{
    [TestCase("Job,Cut,Weld,After\nA,1,2,\nB,3,4,a\nC,5,6,\"A, B\"\n", "B<A C<A C<B")]
    [TestCase("Job,Predecessors,Cut,Weld\n1,0,1,2\n2,1,3,4\n3,1 2,5,6\n", "2<1 3<1 3<2")]
    [TestCase("Job;Cut;Weld;After\n1;1;2;-\n2;3;4;3\n3;5;6;none\n", "2<3")]
    [TestCase(
        "Job,Cut,Weld,After\nGate 1,1,2,\n\"Rail, long\",3,4,Gate 1\nC,5,6,\"Rail, long; Gate 1\"\n",
        "Rail, long<Gate 1 C<Gate 1 C<Rail, long"
    )]
    [TestCase("Job,A,B,C\nCut,1,2,3\nWeld,3,4,5\nAfter,,C,\n", "B<C", JobsIn.Columns)]
    [TestCase("Job,Machine,Time,After\nA,Cut,1,B\nA,Weld,2,B\nB,Cut,3,\nB,Weld,4,\n", "A<B")]
    public void ATable_GivesPrecedence(string table, string expected, JobsIn? jobsIn = null)
    {
        var shop = Engines.Shipped.ReadText(table, new() { JobsIn = jobsIn });

        Assert.That(PairsOf(shop), Is.EqualTo(expected));
        Assert.That(shop.MachineNames, Is.EqualTo(["Cut", "Weld"]));
    }

    [Test]
    public void JobsBetweenCommas_DoNotDecideTheDecimalMark()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,Weld,After\n1,1.250,2,\n2,3,4,\n3,5,6,\"1,2\"\n");

        Assert.That((shop.ToTime(shop.Time(0, 0)), PairsOf(shop)), Is.EqualTo((1.25m, "3<1 3<2")));
    }

    [Test]
    public void AColumnAfter_IsPrecedence_IfTheMachinesAreNamed()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,After\n1,5,0\n2,3,1\n", new() { MachineColumns = ["Cut"] });

        Assert.That(PairsOf(shop), Is.EqualTo("2<1"));
    }

    [Test]
    public void AHeadingWithAUnit_IsNeverPrecedence()
    {
        var shop = Engines.Shipped.ReadText("Job,Cut,After (min)\n1,5,2\n2,3,-\n");

        Assert.That((shop.MachineCount, shop.HasConstraints), Is.EqualTo((2, false)));
    }

    [TestCase("Cut (h)", "1", "2027-01-11 07:00", "2027-01-11 08:10", "2027-01-11 09:20", "10")]
    [TestCase("Cut (h)", "1", "2027-01-11 07:00", "2027-01-11 08:20", "2027-01-11 09:40", "0:20:00")]
    [TestCase("Cut", "0:00:40", "6:00:40", "6:01:20", "6:02:00", "0")]
    [TestCase("Cut (s)", "40", "40 s", "120 s", "200 s", "0:00:40")]
    public void RoundingAlone_MissesNoDeadline(string machine, string time, string a, string b, string c, string setup)
    {
        using var scratch = new Scratch();
        var table = $"Job,{machine},Colour,By\nA,{time},R,{a}\nB,{time},G,{b}\nC,{time},R,{c}\n";
        var options = new ReadOptions
        {
            Start = new DateTime(2027, 1, 11, 6, 0, 0),
            DeadlineColumn = "By",
            SetupsFile = scratch.Write("setups.csv", $"From,To,Minutes\nR,G,{setup}\nG,R,{setup}\n"),
        };

        var shop = Engines.Shipped.ReadText(table, options);

        Assert.That(Engines.Shipped.Evaluate(Schedule.InListedOrder(shop)).Violations, Is.Empty);
        Assert.That(Engines.Shipped.Evaluate(new Schedule(shop, [1, 0, 2])).IsAllowed, Is.False);
    }

    [TestCase("Job,Before,After\n1,1,2\n2,3,1\n")]
    [TestCase("Job,Before,After\n1,1,2\n2,3,\n")]
    [TestCase("Job,Before,After\nA,1,2\nB,3,-\n")]
    public void AMachineCalledAfter_StaysAMachine_WithAWarning(string table)
    {
        var shop = Engines.Shipped.ReadText(table);

        Assert.That((shop.MachineCount, shop.HasConstraints), Is.EqualTo((2, false)));
        Assert.That(shop.Diagnostics.Select(found => found.Id), Has.Member("FS1019"));
    }

    [TestCase("""{ "p": [[1, 2], [3, 4], [5, 6]], "after": [null, 0, 1] }""")]
    [TestCase("Job,Machine,Time,Predecessor\nA,Cut,1,x\nA,Weld,2,y\nB,Cut,3,\nB,Weld,4,z\n")]
    [TestCase("Job,Op,Machine,Time,Predecessor\n1,1,Cut,5,\n1,2,Weld,9,1\n2,1,Cut,3,\n2,2,Weld,4,1\n")]
    [TestCase("Job,Cut,Weld,Depends on\nA,1,2,Material\nB,3,4,Drawing\n")]
    [TestCase("Job,Cut,Weld,Pred\n1,1,2,\n2,3,4,1\n")]
    [TestCase("Job,Cut,Weld,Hard deadline\nA,1,2,14\nB,3,4,40\n")]
    [TestCase("Job,Cut,Weld,Due,Deadline\nA,1,2,9,14\nB,3,4,9,40\n")]
    [TestCase("Job,Cut,Weld,Promised\nA,1,2,\nB,3,4,-\n", "Promised")]
    public void AConstraintThatIsNotRead_DrawsAWarning(string text, string deadlineColumn = null)
    {
        var shop = Engines.Shipped.ReadText(text, new() { DeadlineColumn = deadlineColumn });

        Assert.That(shop.HasConstraints, Is.False);
        Assert.That(shop.Diagnostics.Select(found => found.Id), Has.Member("FS1019"));
    }

    [Test]
    public void AColumnHeadedDeadline_IsADueDate_UnlessItIsNamed()
    {
        const string Table = "Job,Cut,Weld,Deadline\nA,1,2,2027-01-04\nB,3,4,2027-01-04 08:30\nC,1,1,\n";
        var options = new ReadOptions { Start = new DateTime(2027, 1, 4, 6, 0, 0) };

        var soft = Engines.Shipped.ReadText(Table, options);
        var hard = Engines.Shipped.ReadText(Table, options with { DeadlineColumn = "deadline" });

        Assert.That((soft.HasDueDates, soft.HasDeadlines, hard.HasDueDates), Is.EqualTo((true, false, false)));
        Assert.That(Enumerable.Range(0, 3).Select(hard.DeadlineTick), Is.EqualTo(new long?[] { 18 * 60, 150, null }));
    }

    [Test]
    public void ADeadlineThatMayBeADayNumber_IsADate_UnlessItsHeadingHasAUnit()
    {
        var options = new ReadOptions { Start = new DateTime(2027, 1, 11), DeadlineColumn = "D" };

        var inMinutes = Engines.Shipped.ReadText("Job,Cut,Weld,By (min)\nA,1,2,46398\n", options);
        var atNoon = Engines.Shipped.ReadText("Job,Cut,Weld,By\nA,1,2,46398.5\n", options);

        Assert.That(inMinutes.DeadlineTick(0), Is.EqualTo(46398));
        Assert.That(atNoon.DeadlineTick(0), Is.EqualTo(12 * 60));
        Assert.That(atNoon.Warnings(), Has.Some.Contains("spreadsheet's days"));
    }

    [Test]
    public void ALaterStart_KeepsADeadlineOnItsDate()
    {
        const string Shop = """
            { "formatVersion": 1, "start": "2027-01-04 06:00", "machines": ["Cut"],
              "jobs": [{ "deadline": 50, "times": [1] }] }
            """;

        var shop = Engines.Shipped.ReadText(Shop, new() { Start = new DateTime(2027, 1, 4, 7, 0, 0) });

        Assert.That(shop.DeadlineTick(0), Is.EqualTo(-10));
    }

    [TestCase("Job,Cut,Weld,After\nA,1,2,\nB,3,4,Z\n", "FS1007", "'Z', which is no job", "D3")]
    [TestCase("Job,Cut,Weld,After\nA,1,2,\nB,3,4,C\nC,1,1,B\n", "FS1017", "'B' comes after 'C' comes after 'B'", "A3")]
    [TestCase("Job,Cut,Weld,After\nA,1,2,A\nB,3,4,\n", "FS1017", "'A' comes after 'A'", "A2")]
    [TestCase(
        """{ "formatVersion": 1, "machines": ["M"], "jobs": [{ "times": [1], "after": ["9"] }] }""",
        "FS1007",
        "'9' is no job",
        "jobs[0].after[0]"
    )]
    [TestCase(
        """{"formatVersion":1,"machines":["M"],"jobs":[{"times":[1],"after":2},{"times":[1],"after":[1]}]}""",
        "FS1017",
        "cycle",
        "jobs[0]"
    )]
    public void AFault_IsRefusedWithItsPlace(string text, string id, string message, string cell)
    {
        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(text)).Diagnostic;

        Assert.That((refusal.Id, refusal.Location.Cell), Is.EqualTo((id, cell)));
        Assert.That(refusal.Message, Does.Contain(message));
    }

    private static string PairsOf(Instance shop) =>
        string.Join(
            ' ',
            from job in Enumerable.Range(0, shop.JobCount)
            from predecessor in shop.PredecessorsOf(job).ToArray()
            select $"{shop.JobNames[job]}<{shop.JobNames[predecessor]}"
        );
}
