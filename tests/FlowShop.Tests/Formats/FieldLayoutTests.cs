namespace FlowShop.Tests;

/// <summary>Reads the field's layouts that are more than a matrix, and refuses its other problems by name.</summary>
public class FieldLayoutTests
{
    private const string Rows = "15 26\n37 8\n19 21";
    private const string Shop = "1 2 | 1 15 26 | 2 37 8 | 3 19 21";
    private const string Setups = "0 1 2\n3 0 4\n5 6 0";
    private const string OtherSetups = "0 7 7\n8 0 7\n7 7 0";

    [TestCase($"3\n2\n{Rows}")]
    [TestCase($"3 # jobs\n2 # machines\n15\t37\t19\n26\t8\t21")]
    [TestCase("3\n2\n0 15 1 26\n0 37 1 8\n0 19 1 21")]
    [TestCase($"3 2\n1\n{Rows}")]
    [TestCase("3 2\n1 15 26\n2 37 8\n3 19 21")]
    [TestCase("3 2\nJob M1 M2\n1 15 26\n2 37 8\n3 19 21")]
    [TestCase("3 2\nM1: 15 37 19\nM2: 26 8 21")]
    [TestCase($"3 2\n{Rows}\n92\n2 1 3")]
    [TestCase($"n = 3\nm = 2\n\ntimes =\n{Rows}")]
    [TestCase($"JOBS 3\nMACHINES 2\n{Rows}")]
    [TestCase("[JOBS]\n3\n[MACHINES]\n2\n[PROCESSING_TIMES]\n15 37 19\n26 8 21\n[BEST]\n92")]
    [TestCase("Number of jobs: 3\nNumber of machines: 2\nProcessing times:\nJob 1: 15 26\nJob 2: 37 8\nJob 3: 19 21")]
    [TestCase("% data\njobs = 3; machines = 2;\nduration = [| 15, 26 | 37,\n8 | 19, 21 |];")]
    [TestCase("n = 3; m = 2; d = array2d(1..n, 1..m, [15, 26, 37, 8, 19, 21]);")]
    [TestCase("n = 3; m = 2; p = array2d(MACHINES, JOBS, [15, 37, 19, 26, 8, 21]);")]
    [TestCase("nbJobs = 3; /* OPL */ nbMchs = 2;\nOpDurations = [\n[15, 26],\n[37, 8],\n[19, 21]];")]
    [TestCase("param n := 3;\nparam m := 2;\nparam p : 1 2 :=\n1 15 26\n2 37 8\n3 19 21;")]
    [TestCase("""[{ "jobs": 3, "times": [[15, 26], [37, 8], [19, 21]], "best": 92 }]""")]
    public void Read_Layout_GivesTheShopWithNoGuess(string text)
    {
        var shop = Engines.Shipped.ReadText(text, new() { Strict = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
    }

    [TestCase("3 2\nA 15 26\nB 37 8\nC 19 21", "1 2 | A 15 26 | B 37 8 | C 19 21")]
    [TestCase("3,2\n1,15,26\n2,37,8\n3,19,21", Shop)]
    [TestCase("M1: 15 37 19\nM2: 26 8 21", "M1 M2 | 1 15 26 | 2 37 8 | 3 19 21")]
    [TestCase("Machine 1: 15 37 19\nMachine 2: 26 8 21", "Machine 1 Machine 2 | 1 15 26 | 2 37 8 | 3 19 21")]
    [TestCase(",Machine 1\nJ1,4\nJ2,7", "Machine 1 | J1 4 | J2 7")]
    [TestCase("Week,12\n,A,B\nProcessing time 1,26,24\nWeight,1,5", "Processing time 1 | A 26 | B 24 w5")]
    public void Read_LabelsAndIds_AreNoTimes(string text, string expected) =>
        Assert.That(TableTests.Describe(Engines.Shipped.ReadText(text)), Is.EqualTo(expected));

    [TestCase($"3\n2\n50 90 70\n{Rows}", true)]
    [TestCase($"3\n2\n{Rows}\n50 90 70", true)]
    [TestCase($"3 2\n50 90 70\n{Rows}\n{Setups}", true)]
    [TestCase($"3\n2\ndue\n50 90 70\ntimes\n{Rows}", false)]
    [TestCase($"n: 3\nm: 2\ntimes:\n{Rows}\ndue dates:\n1 50\n2 90\n3 70", false)]
    public void Read_DueDates_AreAGuessUnlessTheyAreNamed(string text, bool isGuess)
    {
        var shop = Engines.Shipped.ReadText(text);

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.DueDates(), Is.EqualTo("50 90 70"));
        Assert.That(shop.Warnings(), Has.Count.EqualTo(isGuess ? 1 : 0));
    }

    [TestCase($"3\n2\n{Rows}\n{Setups}\n{OtherSetups}", 8)]
    [TestCase($"3 2\n{Rows}\nM1\n{Setups}\nM2\n{OtherSetups}", 8)]
    [TestCase($"3 2\n{Rows}\n{Setups}", 3)]
    [TestCase($"n = 3\nm = 2\ntimes =\n{Rows}\nSetup times\nMachine 1\n{Setups}\nMachine 2\n{OtherSetups}", 8)]
    public void Read_Setups_AreForEachMachineOrForAll(string text, int onSecondMachine)
    {
        var shop = Engines.Shipped.ReadText(text, new() { Strict = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.SetupTicksBetween(before: 1, job: 0).ToArray(), Is.EqualTo(new[] { 3, onSecondMachine }));
    }

    [Test]
    public void Read_MiniZincLists_GiveReleasesAndWeights()
    {
        var shop = Engines.Shipped.ReadText("p = [|15, 26|37, 8|19, 21|]; release = [0, 30, 5]; w = [1, 2, 1];");

        Assert.That(TableTests.Describe(shop), Is.EqualTo("1 2 | 1 15 26 | 2 37 8 w2 | 3 19 21"));
        Assert.That(shop.ReleaseTick(1), Is.EqualTo(30));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [TestCase($"n = 3\nm = 2\nbuffer = 1\ntimes =\n{Rows}", "'buffer'")]
    [TestCase($"3\n2\n{Rows}\n4 1 4", "too small for due dates")]
    [TestCase("""{ "jobs": 3, "p": [[15, 26], [37, 8], [19, 21]], "quantity": [4, 1, 4] }""", "'quantity'")]
    public void Read_NumbersWithNoUse_DrawAWarning(string text, string warning) =>
        Assert.That(Engines.Shipped.ReadText(text).Warnings(), Has.One.Contains(warning));

    [TestCase($"one:\n2 3\n1 2 3\n4 5 6\nbest:\n16\n1 2\n\ntwo:\n3 2\n{Rows}\nbest:\n92\n2 1 3", "two")]
    [TestCase($"3 2\n1 2\n3 4\n5 6\n15\n1 2 3\n3 2\n{Rows}\n92\n2 1 3", "2")]
    [TestCase($"3 2\n1 2\n3 4\n5 6\nLower and upper bound\n14 15\n3 2\n{Rows}", "2")]
    [TestCase("""[[[1, 2, 3]], [[15, 37, 19], [26, 8, 21]]]""", "2", JobsIn.Columns)]
    [TestCase("""{ "all": [{ "name": "a", "p": [[1]] }, { "name": "b", "p": [[15, 26], [37, 8], [19, 21]] }] }""", "b")]
    [TestCase("""{ "a": { "p": [[1]] }, "b": { "p": [[15, 26], [37, 8], [19, 21]] } }""", "b")]
    public void Read_Collection_GivesTheInstanceAskedFor_OrWarns(string text, string instance, JobsIn? jobsIn = null)
    {
        var picked = Engines.Shipped.ReadText(text, new() { Instance = instance, JobsIn = jobsIn });

        Assert.That(TableTests.Describe(picked), Is.EqualTo(Shop));
        Assert.That(Engines.Shipped.ReadText(text).Warnings(), Has.One.Contains("has 2 instances"));
    }

    [TestCase("3 2\n2\n0 15 1 26\n0 37 1 8\n0 19 1 21", "several factories")]
    [TestCase($"3 2\n4\n{Rows}", "several factories")]
    [TestCase($"3 2 2\n{Rows}", "several factories")]
    [TestCase("n = 2; m = 2; f = 3; p = [|1, 2|3, 4|];", "several factories")]
    [TestCase("""{ "factories": 2, "p": [[1, 2], [3, 4]] }""", "several factories")]
    [TestCase($"3 2\n2 3\n{Rows}", "parallel machines")]
    [TestCase("3 2\n2 3\n15 37 19\n26 8 21", "parallel machines")]
    [TestCase($"jobs = 3\nstages = 2\nmachines per stage = 2 2\ntimes =\n{Rows}", "parallel machines")]
    [TestCase("""{ "machines_per_stage": [2, 1], "p": [[1, 2], [3, 4]] }""", "parallel machines")]
    [TestCase("2 3 1.5\n2 2 1 5 2 6 1 3 4\n1 2 1 5 3 2", "flexible job shop")]
    [TestCase("n = 2; m = 2; d = [|1, 2|3, 4|]; mc = [|0, 1|1, 0|];", "a job shop")]
    [TestCase("2\n2\n0 1 1 2\n1 3 0 4", "a job shop")]
    [TestCase("lot,n,Puesto,min.\nA,1,Cut,5\nA,2,Weld,6\nB,2,Cut,7\nB,1,Weld,8\nC,1,Cut,9\nC,2,Weld,3", "a job shop")]
    [TestCase($"type: open shop\nn = 3\nm = 2\ntimes =\n{Rows}", "an open shop")]
    public void Read_AnotherProblem_IsRefusedByItsName(string text, string name)
    {
        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(text));

        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1011"));
        Assert.That(refusal.Message, Does.Contain(name));
    }

    [TestCase("n = 3; m = 2;\np = [|15, 26\n|37, x|19, 21|];", null, "shop.txt(3,6): error FS1004: 'x'")]
    [TestCase($"n = 3\nm = 2\ntimes =\n{Rows}\ndue = 5 6", null, "2 due dates for 3 jobs")]
    [TestCase($"n = 3\nm = 2\ntimes =\n{Rows}\nw = 5 6 7", JobsIn.Columns, "3 weights for 2 jobs")]
    [TestCase($"n = 3\nm = 2\ntimes =\n{Rows}\nsetups =\n0 1 2", null, "3 setups in 1 rows")]
    public void Read_FaultySections_AreRefusedAtTheirPlace(string text, JobsIn? jobsIn, string message) =>
        Assert.That(
            () => Engines.Shipped.ReadText(text, new() { JobsIn = jobsIn }),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );
}
