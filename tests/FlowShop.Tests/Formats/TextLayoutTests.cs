namespace FlowShop.Tests;

/// <summary>A text that is close to two layouts is read rightly, or draws a warning, or is refused.</summary>
public class TextLayoutTests
{
    private const string Rows = "15 26\n37 8\n19 21";
    private const string Shop = "1 2 | 1 15 26 | 2 37 8 | 3 19 21";
    private const string Sections = $"n = 3\nm = 2\ntimes\n{Rows}";
    private const string Square = "15 26 12\n37 8 14\n19 21 30";
    private const string Setups = "0 1 2\n3 0 4\n5 6 0";

    [TestCase("Jobs 2\nMachines 2\nMachine J1 J2\n1 5 6\n2 7 8", "1 2 | J1 5 7 | J2 6 8")]
    [TestCase("# n=2 m=2 p~U[1,99]\nJob,Machine,Time\n1,1,5\n1,2,6\n2,1,7\n2,2,8", "1 2 | 1 5 6 | 2 7 8")]
    [TestCase("Job,Note,Saw [min],Drill [min]\nA,t=4,5,6\nB,,7,8", "Saw Drill | A 5 6 | B 7 8")]
    [TestCase("n=2,m=2\nJob,Saw [min],Drill [min]\nA,5,6\nB,7,8", "Saw Drill | A 5 6 | B 7 8")]
    [TestCase(
        "Jobs 3\nMachines 2\nJob Saw Drill\n101 5 6\n205 7 8\n307 9 1",
        "Saw Drill | 101 5 6 | 205 7 8 | 307 9 1"
    )]
    [TestCase("Jobs,3\nMachines,2\n,1,2\n1,15,26\n2,37,8\n3,19,21", Shop)]
    [TestCase("instance a\nn=3, m=2, seed=5\n3 2\n0 15 1 26\n0 37 1 8\n0 19 1 21", Shop)]
    public void Read_TableOrCollectionWithNamedNumbers_IsNotTakenForSections(string text, string expected) =>
        Assert.That(TableTests.Describe(Read(text)).Replace(" [min]", ""), Is.EqualTo(expected));

    [TestCase($"3 2\n{Rows}\ndue dates:\n50 90 70")]
    [TestCase($"instance a\n3 2\n{Rows}\ndue dates of this instance:\n50 90 70")]
    [TestCase($"first:\n3 2\n{Rows}\ndue dates:\n50 90 70\nbest:\n92")]
    [TestCase($"first:\n3\n2\n{Rows}\nbest:\n92\ndue dates:\n50 90 70")]
    [TestCase($"{Sections}\njob_id_due\n2 90\n1 50\n3 70")]
    [TestCase($"{Sections}\ndue\nJ3 70\nJ1 50\nJ2 90")]
    [TestCase("param n := 3; param m := 2;\nparam p: 1 2 :=\n1 15 26\n2 37 8\n3 19 21;\nparam d := 1 50 2 90 3 70;")]
    [TestCase("n = 3; m = 2; Ops = [[<0,15>,<1,26>],[<0,37>,<1,8>],[<0,19>,<1,21>]]; due = [50, 90, 70];")]
    public void Read_NamedDueDates_AreNoGuess(string text)
    {
        var shop = Engines.Shipped.ReadText(text, new() { Strict = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.DueDates(), Is.EqualTo("50 90 70"));
    }

    [TestCase($"3 2\n{Rows}\n50\n90\n70", "taken for due dates")]
    [TestCase("[TIMES]\n1 15 26\n2 37 8\n3 19 21\n[DUE]\n50 90 70", "taken for an id")]
    [TestCase("[TIMES]\n0 15 1 26\n0 37 1 8\n0 19 1 21\n[DUE]\n50 90 70", "machine-and-time pairs")]
    public void Read_GuessedPart_IsUsedWithAWarning(string text, string warning)
    {
        var shop = Read(text);

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.DueDates(), Is.EqualTo("50 90 70"));
        Assert.That(shop.Warnings(), Has.One.Contains(warning));
    }

    [TestCase($"c:\n2 2\n1 2\n3 4\nd:\n3 2\n{Rows}")]
    [TestCase($"c:\n2\n2\n1 2\n3 4\nd:\n3\n2\n{Rows}")]
    [TestCase($"first instance\n2 2\ntimes:\n1 2\n3 4\nsecond instance\n3 2\ntimes:\n{Rows}")]
    public void Read_TitleThatLooksLikeAHeading_BeginsAnInstance(string text) =>
        Assert.That(TableTests.Describe(Engines.Shipped.ReadText(text, new() { Instance = "2" })), Is.EqualTo(Shop));

    [Test]
    public void Read_TightDueDatesInASquareShop_AreNoRowOfTimes() =>
        Assert.That(Read($"3\n3\n60 80 100\n{Square}").DueDates(), Is.EqualTo("60 80 100"));

    [TestCase($"3 2\n{Rows}\n2 1 3", "taken for a known answer")]
    [TestCase($"3 2\n{Rows}\n2", "taken for a known answer")]
    [TestCase($"3 3\n{Square}\nsequence\n1 2 3\n2 1 3\n3 1 2", "taken for a known answer")]
    [TestCase($"{Sections}\nsequence\n1 2\n2 1\n1 2", "'sequence'")]
    [TestCase($"{Sections}\nsequence independent setup times\n2 3\n6 4\n1 1", "'sequence independent")]
    [TestCase($"{Sections}\nmachine_release = [0, 50, 90]", "'machine_release'")]
    [TestCase($"{Sections}\nsetups\n50 1 2\n1 60 2\n1 2 70", "from a job to itself")]
    [TestCase($"problem = no-wait\n{Sections}", "'no-wait'")]
    [TestCase($"blocking = true\n{Sections}", "'blocking'")]
    [TestCase("3 3\nSaw 15 37 19\nDrill 26 8 21\nPaint 12 14 30", "job by job")]
    [TestCase("3 3\n1 15 37 19\n2 26 8 21\n3 12 14 30", "job by job")]
    [TestCase("param n := 2; param m := 2;\nparam p (tr): 1 2 :=\n1 5 6\n2 7 8;", "machine by machine")]
    [TestCase("3 3 2\n5 4 2\n3 7 4\n6 2 2", "machines and factories")]
    public void Read_OpenQuestion_DrawsAWarning(string text, string warning) =>
        Assert.That(Read(text).Warnings(), Has.One.Contains(warning));

    [TestCase($"blocking = false\n{Sections}", ShopRules.None)]
    [TestCase($"blocking = true\n{Sections}", ShopRules.Blocking)]
    public void Read_RuleThatAgreesWithTheRequest_DrawsNoWarning(string text, ShopRules rules) =>
        Assert.That(Engines.Shipped.ReadText(text, new() { Rules = rules }).Warnings(), Is.Empty);

    [TestCase("n = 2\nm = 2\ntimes\nM1 5 6\nM2 7 8", "1 2 | 1 5 7 | 2 6 8")]
    [TestCase("n = 2\nm = 2\ntimes\nJ1 J2\n5 6\n7 8", "1 2 | 1 5 7 | 2 6 8")]
    [TestCase("n = 2\nm = 2\ntimes (machines x jobs)\n5 6\n7 8", "1 2 | 1 5 7 | 2 6 8")]
    [TestCase("2 2\nJ1 J2\n5 6\n7 8", "1 2 | 1 5 7 | 2 6 8")]
    [TestCase("n = 2\nm = 2\ntimes\nJ2 5 6\nJ1 7 8\nweights\nJ1 3\nJ2 4", "1 2 | 2 5 6 w4 | 1 7 8 w3")]
    public void Read_LabelsInASquareShop_TellJobsFromMachines(string text, string expected) =>
        Assert.That(TableTests.Describe(Engines.Shipped.ReadText(text, new() { Strict = true })), Is.EqualTo(expected));

    [TestCase($"3 2\n{Rows}\nSequence dependent setup times\n{Setups}", 3)]
    [TestCase($"instance a\n3 2\n{Rows}\nSetups:\nM1\n{Setups}\nM2\n0 7 7\n8 0 7\n7 7 0", 8)]
    [TestCase($"{Sections}\nsetup = array3d(1..n, 1..n, 1..m, [0,0, 1,7, 2,7, 3,8, 0,0, 4,7, 5,7, 6,7, 0,0]);", 8)]
    [TestCase($"{Sections}\nsetup = [[[0,0],[1,7],[2,7]], [[3,8],[0,0],[4,7]], [[5,7],[6,7],[0,0]]];", 8)]
    public void Read_Setups_GoToTheirMachines(string text, int onSecondMachine)
    {
        var shop = Engines.Shipped.ReadText(text, new() { Strict = true });

        Assert.That(shop.SetupTicksBetween(before: 1, job: 0).ToArray(), Is.EqualTo(new[] { 3, onSecondMachine }));
    }

    [TestCase($"3 3\n{Square}\n1 2 3\n2 1 3\n3 1 2", "a job shop")]
    [TestCase($"{Sections}\nmachine_sequence\n1 2\n2 1\n1 2", "a job shop")]
    [TestCase("[TIMES]\n1 15 2 26\n2 37 1 8\n1 19 2 21\n[DUE]\n50 60 90", "a job shop")]
    [TestCase("nbJobs = 2; nbMchs = 2; Ops = [[<0,5>,<1,6>],[<1,8>,<0,9>]];", "a job shop")]
    [TestCase($"type: job shop\n{Sections}", "a job shop")]
    [TestCase($"type = \"Flexible job-shop\";\n{Sections}", "a flexible job shop")]
    [TestCase($"Problem: unrelated parallel machines\n{Sections}", "parallel machines")]
    [TestCase($"3 3 2\n{Square}", "several factories")]
    [TestCase($"number of jobs, number of machines, number of factories\n3 2 2\n{Rows}", "several factories")]
    public void Read_AnotherProblem_IsRefusedByItsName(string text, string name)
    {
        var refusal = Assert.Throws<InputException>(() => Read(text));

        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1011"));
        Assert.That(refusal.Message, Does.Contain(name));
    }

    [TestCase("times =\n1,5 2,5\n3,5 4,5\n7,5 1,5\ndue =\n100 200 300", "Use a point for decimals")]
    [TestCase("param n := 2; param m := 3;\nparam p: 3 1 2 :=\n1 5 6 7\n2 8 9 10;", "order of their numbers")]
    [TestCase($"{Sections}\nsetups\nM2\n{Setups}\nM1\n{Setups}", "order of their numbers")]
    [TestCase($"3 2\n{Rows}\nM2\n{Setups}", "each of the 2 machines")]
    [TestCase($"{Sections}\ndue\nJ1 50\nJ2 90\nJ7 70", "other jobs")]
    public void Read_TextThatWouldBeMisread_IsRefused(string text, string message) =>
        Assert.That(() => Read(text), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase(false)]
    [TestCase(true)]
    public void Read_SectionsAfterLongTimes_AreFound(bool hasLabels)
    {
        const int Jobs = 1500;
        var times = string.Join(' ', Enumerable.Range(10, 60));
        var rows = Enumerable.Range(1, Jobs).Select(job => hasLabels ? $"J{job} {times}" : times);
        var dueDates = string.Join(' ', Enumerable.Range(5000, Jobs));

        var shop = Read($"[TIMES]\n{string.Join('\n', rows)}\n[DUE]\n{dueDates}");

        Assert.That(shop.DueDates(), Is.EqualTo(dueDates));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void Read_SizeAfterLongTimes_IsHeldToTheLimit()
    {
        var text = $"p = [|{string.Concat(Enumerable.Repeat("5,6|", 50_001))}];\nn = 50001;\nm = 2;";

        var refusal = Assert.Throws<InputException>(() =>
            Engines.Shipped.ReadText(text, new() { MaxOperations = 100_000 })
        );

        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1006"));
    }

    private static Instance Read(string text) => Engines.Shipped.ReadText(text);
}
