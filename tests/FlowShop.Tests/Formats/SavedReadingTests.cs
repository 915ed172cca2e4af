using System.Text;

namespace FlowShop.Tests;

/// <summary>Shows a reading, saves it, and gives it again.</summary>
public class SavedReadingTests
{
    private const string Week = "Order,Qty,Kappaleet,Cut,Weld,Paint\nA,2,9,1,2,\nB,3,8,3,4,";

    private Scratch _scratch;

    private string ReadingFile => Path.Combine(_scratch.Folder, "weekly.json");

    [SetUp]
    public void CreateFolder() => _scratch = new Scratch();

    [TearDown]
    public void DeleteFolder() => _scratch.Dispose();

    [TestCase("14,30,9\n22,8,41\n6,17,25")]
    [TestCase(",1,2,3\n1,14,30,9\n2,22,8,41\n3,6,17,25")]
    [TestCase("Job;X;Y\nA;1.234;\nB;2;3\nNote\nC;4;5")]
    [TestCase("Job,X,Y\nA,1:10,0:20\nB,0:05,0:06")]
    [TestCase("Job,X (mm:ss),Y\nA,1:10,0:20\nB,0:05,0:06")]
    [TestCase("a,b,c\nA,Cut,14\nA,Weld,30\nB,Cut,22\nB,Weld,8")]
    [TestCase("Osa,Door,Lid\nCut,1,2\nWeld,3,4")]
    [TestCase("Job,Cut,Due\nA,1,46398.5\nB,2,46399")]
    [TestCase("Job,Cut,Due\nA,1,30\nB,2,50")]
    [TestCase("Job,Priority,Cut (s),Weld,Dry (h)\nA,1,5,3,2\nB,2,5,3,1")]
    [TestCase("2 2\n1 2\n3 4")]
    [TestCase("[{\"p\": [[1, 2, 3]]}, {\"p\": [[4, 5, 6]]}]")]
    public void ASavedReading_SettlesEveryGuess_AndGivesTheSameShop(string text)
    {
        var options = new ReadOptions { Start = new DateTime(2027, 1, 11) };
        var guessed = Save(text, options).Instance;

        var again = Engines.Shipped.ReadText(text, options with { ReadingFile = ReadingFile, Strict = true });

        Assert.That(guessed.Warnings(), Is.Not.Empty);
        Assert.That(TableTests.Describe(again), Is.EqualTo(TableTests.Describe(guessed)));
        Assert.That(again.DueDates(), Is.EqualTo(guessed.DueDates()));
    }

    [TestCase("Job,Qty,Qty done,Cut each\nA,10,0,1", "Job,Qty,Qty done,Cut each\nA,10,9,1", "'Qty done'")]
    [TestCase("Job,Plant,Cut\nA,North,1\nB,North,2", "Job,Plant,Cut\nA,North,1\nB,South,2", "several factories")]
    [TestCase("Job,Remarks,Cut\nA,by rail,1\nB,,2", "Job,Remarks,Cut\nA,,1\nB,cancelled,2", "cancelled")]
    [TestCase("Job,Cut,Weld\nA,1,2\nC,2,5\nPrinted by Bob", "Job,Cut,Weld\nA,1,2\nB,,\nC,2,5", "'B'")]
    public void ASavedReading_DoesNotHideWhatHasChanged(string first, string next, string warning)
    {
        Save(first, new ReadOptions());

        Assert.That(ReadAgain(next).Warnings(), Has.One.Contains(warning));
    }

    [Test]
    public void ARowOfUnits_GoesBeforeTheSavedUnit()
    {
        Save("Job,Cut,Weld\n,min,min\nA,3,2", new ReadOptions());

        Assert.That(ReadAgain("Job,Cut,Weld\n,h,min\nA,3,2").TimesOf(0).ToArray(), Is.EqualTo([180, 2]));
    }

    [TestCase("Order,Qty,Cut\nA,2,1\nB,3,4", "for a piece or for an order")]
    [TestCase("Order,Status,Cut\nA,done,1\nB,open,4", "finished or cancelled")]
    public void ASavedReading_DoesNotAnswerAQuestion(string table, string warning)
    {
        Save(table, new ReadOptions());

        Assert.That(ReadAgain(table).Warnings(), Has.One.Contains(warning));
    }

    [Test]
    public void ACorrectedReading_HoldsForNextWeek_WhereverItsColumnsAre()
    {
        Save(Week, new() { TimeBasis = TimeBasis.PerPiece, MachineColumns = ["Weld", "Cut"] });
        File.WriteAllText(
            ReadingFile,
            File.ReadAllText(ReadingFile).Replace("unused", "weight", StringComparison.Ordinal)
        );

        var shop = ReadAgain("cut,Weld,Order,Kappaleet,Qty\n1,2,C,7,10");

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Weld Cut | C 20 10 w7"));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void AColumnThatIsNewOrNoLongerEmpty_DrawsAWarning()
    {
        Save("Order,Cut,Weld,Paint\nA,1,,2\nB,3,,4", new ReadOptions());

        var shop = ReadAgain("Order,Cut,Weld,Paint,Hinta\nA,1,5,2,3\nB,3,6,4,4");

        Assert.That(shop.MachineNames, Is.EqualTo(new[] { "Cut", "Weld", "Paint" }));
        Assert.That(shop.Warnings(), Has.One.Contains("'Weld'").And.One.Contains("'Hinta'"));
    }

    [Test]
    public void AColumnThatIsGone_IsRefusedByName()
    {
        Save(Week, new() { TimeBasis = TimeBasis.PerPiece });

        Assert.That(
            () => ReadAgain("Order,Kappaleet,Cut,Weld\nA,9,1,2"),
            Throws.TypeOf<InputException>().With.Message.Contains("takes the quantities from 'Qty'")
        );
    }

    [Test]
    public void ASavedReading_KeepsTheOrderOfDayAndMonth_TheRules_AndASecondRole()
    {
        var options = new ReadOptions { Start = new DateTime(2027, 2, 1) };
        Save(
            "Job,Cut (h),Due\nA,1,16/01/2027 00:00",
            options with
            {
                Rules = ShopRules.Blocking,
                DueColumn = "Due",
                DeadlineColumn = "Due",
            }
        );

        var shop = Engines.Shipped.ReadText(
            "Job,Cut (h),Due\nA,1,03/02/2027 00:00",
            options with
            {
                ReadingFile = ReadingFile,
            }
        );

        Assert.That(shop.DueDates(), Is.EqualTo("48"));
        Assert.That(shop.DeadlineTick(0), Is.EqualTo(48));
        Assert.That(shop.Rules, Is.EqualTo(ShopRules.Blocking));
    }

    [TestCase("""{ "shet": "A" }""", "no key 'shet'. Did you mean 'sheet'")]
    [TestCase("""{ "columns": [{ "heading": "Cut", "role": "tme" }] }""", "Did you mean 'time'")]
    [TestCase("""{ "columns": [{ "heading": "Cut", "role": "time", "units": "h" }] }""", "no key 'units'")]
    [TestCase("""{ "columns": [null] }""", "lacks its 'heading'")]
    [TestCase("""{ "columns": 3 }""", "wrong kind of value")]
    [TestCase("""{ "formatVersion": 2, "new": 1 }""", "reads 1")]
    [TestCase("[]", "no saved reading")]
    [TestCase("{", "not valid JSON")]
    public void AFaultyReading_IsRefused(string json, string message)
    {
        File.WriteAllText(ReadingFile, json);

        Assert.That(() => ReadAgain(Week), Throws.TypeOf<InputException>().With.Message.Contains(message));
    }

    [Test]
    public void Read_ShowsEachColumnWithItsReason_EvenIfTheShopIsRefused()
    {
        var outcome = new ToolProcess("read", "-") { Input = "Order,Cut (pcs/h),Price\nA,30,9" }.Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Output, Does.Match(@"Cut \(pcs/h\) +30 +pieces per hour on .* headed by a kind of work"));
        Assert.That(outcome.Output, Does.Match("Price +9 +unused +not a machine"));
    }

    [Test]
    public void TheTool_SavesAReadingThatFindsItsRoutings_AndNeverReplacesThem()
    {
        var orders = _scratch.Write("orders.csv", "Order,Item,Qty\nA,Door,2");
        var routings = _scratch.Write("routings.csv", "Item,Cut,Weld\nDoor,1,2");
        string[] save = ["read", "orders.csv", "--routings", "routings.csv", "--per-piece", "--output", "weekly.json"];
        new ToolProcess(save) { Folder = _scratch.Folder }.Run();

        var solved = new ToolProcess("solve", orders, "--reading", ReadingFile, "--strict", "--json").Run();
        var replacing = new ToolProcess("solve", orders, "--reading", ReadingFile, "--output", routings).Run();

        Assert.That(solved.Json.GetProperty("makespan").GetInt32(), Is.EqualTo(6));
        Assert.That(replacing.Status, Is.EqualTo(2));
        Assert.That(File.ReadAllText(routings), Does.StartWith("Item"));
    }

    [Test]
    public void TheStarter_UsesEverySheetWithNoGuess_AndIsNotReplaced()
    {
        var path = Path.Combine(_scratch.Folder, "shop.xlsx");
        var written = new ToolProcess("generate", "starter", "--output", path).Run();
        var again = new ToolProcess("generate", "starter", "--output", path).Run();

        var shop = Engines.Shipped.Read(path, new() { Strict = true });

        Assert.That((written.Status, again.Status), Is.EqualTo((0, 2)));
        Assert.That(TableTests.Describe(shop), Does.StartWith("Cut Sand Paint | A-101 58 72 60 | A-102 63 60 36 w3"));
        const ShopRules OfSetups = ShopRules.Setups | ShopRules.FirstSetups;
        Assert.That(shop.Rules, Is.EqualTo(ShopRules.Releases | OfSetups | ShopRules.Calendar | ShopRules.Transport));
        Assert.That(shop.TransportTicks.ToArray().Select(shop.ToTime), Is.EqualTo([5m, 10m, 0m]));
        Assert.That(shop.IsUnbroken(2), Is.True);
        Assert.That(shop.Clock.Start.DayOfWeek, Is.EqualTo(DayOfWeek.Monday));
        Assert.That(shop.DueDates(), Does.StartWith("300 240"));
    }

    private Reading Save(string text, ReadOptions options)
    {
        var reading = Engines.Shipped.InspectStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), "week", options);
        using var file = File.Create(ReadingFile);
        reading.Save(file, ReadingFile);
        return reading;
    }

    private Instance ReadAgain(string text) => Engines.Shipped.ReadText(text, new() { ReadingFile = ReadingFile });
}
