using System.Text;
using ClosedXML.Excel;

namespace FlowShop.Tests;

public class ChangeoverTests
{
    private const string Orders = "Order,Customer,Colour,Cut,Paint\nA,Ann,Red,4,5\nB,Bo,Blue,2,6\nC,Cy,red,3,1";

    /// <summary>For each machine, the setups from A to B, from B to C and from C to A.</summary>
    private static string Setups(Instance shop) =>
        string.Join(
            " | ",
            Enumerable
                .Range(0, shop.MachineCount)
                .Select(machine =>
                    string.Join(
                        ' ',
                        Enumerable
                            .Range(0, 3)
                            .Select(job => shop.ToTime(shop.SetupTicksBetween(job, (job + 1) % 3)[machine]))
                    )
                )
        );

    [TestCase(",Red,Blue\nRed,1,7\nBlue,9,0", "7 9 1 | 7 9 1", "A row was taken for what comes before")]
    [TestCase(
        "Changeovers\n\nTo \\ From;BLUE;Red;Green\nRed;9;x;5\nBlue;-;7;5\nGreen;5;5;-",
        "7 9 0 | 7 9 0",
        "The shop has no 'Green'"
    )]
    [TestCase(
        "Machine,From,Red,Blue\nCut,Red,0,1\n,Blue,2,0\nPaint,Red,0,7\nPaint,Blue,9,0",
        "1 2 0 | 7 9 0",
        "on 'Cut', 'Paint'"
    )]
    [TestCase(
        "Paint\n,Red,Blue\nRed,0,7\nBlue,9,0\n\nMachine: Cut\n,Red,Blue\nRed,0,1\nBlue,2,0",
        "1 2 0 | 7 9 0",
        "2 families"
    )]
    [TestCase("Paint,Red,Blue\nRed,0,7\nBlue,9,0\nCut,Red,Blue\nRed,0,1\nBlue,2,0", "1 2 0 | 7 9 0", "2 families")]
    [TestCase("from,to,time\nRed,Blue,7\nBlue,Red,9", "7 9 0 | 7 9 0", "every machine")]
    [TestCase("Red,Blue,7\nBlue,Red,9", "7 9 0 | 7 9 0", "every machine")]
    [TestCase(
        "nach;von;Maschine;Dauer\nBlue;Red;Paint;7\nBlue;Red;;1",
        "1 0 0 | 7 0 0",
        "No time is given for 1 of the changes"
    )]
    [TestCase("From,To,Paint,Cut\nRed,Blue,7,1\nBlue,Red,9,2", "1 2 0 | 7 9 0", "2 families")]
    [TestCase("before,after,setup\nRed,Blue,0:07\nBlue,Red,1:30", "7 90 0 | 7 90 0", "a duration is in minutes")]
    [TestCase(",A,B,C\nA,999,1,2\nB,3,999,4\nC,5,6,999", "1 4 5 | 1 4 5", "3 jobs")]
    [TestCase("From,To,Paint (min)\nRed,Blue,7\nBlue,Red,9", "0 0 0 | 7 9 0", "on 'Paint'")]
    [TestCase("Changeover times for paint\n,Red,Blue\nRed,0,7\nBlue,9,0", "0 0 0 | 7 9 0", "on 'Paint'")]
    [TestCase(",,From,\n,,Red,Blue\nTo,Red,0,9\n,Blue,7,0", "7 9 0 | 7 9 0", "in the unit of the jobs' times")]
    [TestCase("From,To,Minutes,Cost\nRed,Blue,7,100\nBlue,Red,9,200", "7 9 0 | 7 9 0", "not used: 'Cost'")]
    public void ATable_IsRead_AndSaysWhatItMadeOfIt(string table, string expected, string notice)
    {
        var shop = Read(Orders, table);
        Assert.That(Setups(shop), Is.EqualTo(expected));
        Assert.That(shop.Diagnostics.Select(found => found.Message), Has.Some.Contains(notice));
    }

    [TestCase("Changeovers (minutes)\n,Red,Blue\nRed,0,30\nBlue,90,0")]
    [TestCase("von;nach;Rüstzeit in Minuten\nRed;Blue;30\nBlue;Red;90")]
    [TestCase("From,To,Time,Unit\nRed,Blue,30,min\nBlue,Red,1.5,h")]
    [TestCase("From,To,Time\nRed,Blue,0:30\nBlue,Red,90 min")]
    public void ATablesOwnUnit_IsConverted(string table) =>
        Assert.That(
            Setups(Read(Orders.Replace("Cut,Paint", "Cut (h),Paint (h)", StringComparison.Ordinal), table)),
            Is.EqualTo("0.5 1.5 0 | 0.5 1.5 0")
        );

    [Test]
    public void AWorkbookOfItsOwn_HasASheetForEachMachine_AndNamesAnyOther()
    {
        using var scratch = new Scratch();
        using var book = new XLWorkbook();
        book.AddWorksheet("Paint booth")
            .Cell("A1")
            .InsertData(new object[][] { ["", "Red", "Blue"], ["Red", 0, 7], ["Blue", 9, 0] });
        book.AddWorksheet("Sheet2")
            .Cell("A1")
            .InsertData(new object[][] { ["Cut"], ["", "Red", "Blue"], ["Red", 0, 1], ["Blue", 2, 0] });
        book.AddWorksheet("Old")
            .Cell("A1")
            .InsertData(new object[][] { ["", "Red", "Blue"], ["Red", 0, 5], ["Blue", 5, 0] });
        book.SaveAs(Path.Combine(scratch.Folder, "setups.xlsx"));
        var shop = Engines.Shipped.ReadText(Orders, new() { SetupsFile = Path.Combine(scratch.Folder, "setups.xlsx") });
        Assert.That(Setups(shop), Is.EqualTo("1 2 0 | 7 9 0"));
        Assert.That(shop.Diagnostics.Select(found => found.Message), Has.Some.Contains("not used: 'Old'"));
    }

    [TestCase(",1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0")]
    [TestCase("1,2,1\n2,3,4\n3,1,5")]
    [TestCase("from,to,1,2\n1,2,1,1\n2,3,4,4\n3,1,5,5")]
    public void NumberedJobs_OfAnyLayout_TakeATable(string table) =>
        Assert.That(Setups(Read("3 2\n4 2 3\n5 6 1", table)), Is.EqualTo("1 4 5 | 1 4 5"));

    [TestCase(",Red,Blue\nRed,0,-7\nBlue,9,0", "at C2: error FS1004: '-7' is not a setup")]
    [TestCase("from,to,time\nRed,Blue,soon\nBlue,Red,9", "at C2: error FS1004: 'soon' is not a setup")]
    [TestCase(",Red,Bleu\nRed,0,7\nBleu,9,0", "lacks the family 'Blue'")]
    [TestCase(",Steel,Zinc\nSteel,0,7\nZinc,9,0", "--family-column")]
    [TestCase("from,to,machine,time\nRed,Blue,Pant,7", "at C2: error FS1003: 'Pant' is no machine")]
    [TestCase("from,to,time\nRed,Blue,7\nRed,Blue,8", "a second time from 'Red' to 'Blue'")]
    [TestCase("0,1,2\n3,0,4\n5,6,0", "neither the shop's jobs nor its families")]
    [TestCase(
        "Cut\n,Red,Blue\nRed,0,7\nBlue,9,0\n\nPainting\n,Red,Blue\nRed,0,7\nBlue,9,0",
        "'Painting' is no machine"
    )]
    public void AWrongTable_IsRefused(string table, string message) =>
        Assert.That(
            () => Read(Orders, table),
            Throws.TypeOf<InputException>().With.Message.Contains("setups.csv").And.Message.Contains(message)
        );

    [Test]
    public void ASheet_IsTakenByItsName_AndCanBeLeftOut()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Rüstzeiten")
            .Cell("B2")
            .InsertData(new object[][] { ["", "Red", "Blue"], ["Red", 0, 7], ["Blue", 9, 0] });
        book.AddWorksheet("Orders").Cell("A1").InsertData(Orders.Split('\n').Select(row => row.Split(',')));
        book.AddWorksheet("Slow")
            .Cell("A1")
            .InsertData(new object[][] { ["From", "To", "Time"], ["Red", "Blue", 70], ["Blue", "Red", 90] });
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        string Sheet(string name) =>
            Setups(
                Engines.Shipped.ReadStream(
                    new MemoryStream(stream.ToArray()),
                    "book",
                    new() { SetupsSheet = name, Sheet = name == "Slow" ? "Orders" : null }
                )
            );
        Assert.That(
            new[] { null, "Slow", "none" }.Select(Sheet),
            Is.EqualTo(["7 9 0 | 7 9 0", "70 90 0 | 70 90 0", "0 0 0 | 0 0 0"])
        );
    }

    [TestCase(
        "3 2\n0 4 1 5\n0 2 1 6\n0 3 1 1\nSSD\nM0\n0 1 9\n9 0 2\n3 9 0\nM1\n0 4 9\n9 0 5\n6 9 0\nReldue\n-1 5 -1 1\n-1 5 -1 1\n-1 5 -1 1"
    )]
    [TestCase("3 2\n2 4 1 5\n2 2 1 6\n2 3 1 1\nSSD\n-1 4 9\n9 -1 5\n6 9 -1\n-1 1 9\n9 -1 2\n3 9 -1")]
    public void TheSsdLayout_IsRead_AndTakesNoTableBesideIt(string text)
    {
        Assert.That(Setups(Engines.Shipped.ReadText(text)), Is.EqualTo("1 2 3 | 4 5 6"));
        Assert.That(
            () => Read(text, "1,2,1"),
            Throws.TypeOf<InputException>().With.Message.Contains("setups of its own")
        );
    }

    [Test]
    public void OurJson_KeepsEveryRule_AndMeetsItsSchema([Range(0, 31)] int rules) =>
        Line.Any((ShopRules)rules, 5, 3)
            .ForAll(3, line =>
            {
                var shop = line.Whole.WithClock(
                    line.Whole.HorizonTick < 1e7 && line.Jobs[0].Due is > -10_000_000 and < 10_000_000 and not 0
                        ? new(new(2027, 3, 15, 6, 0, 30), TimeSpan.FromMinutes(1))
                        : null
                );
                var written = Write(shop);
                var read = Engines.Shipped.ReadText(written);
                line.Check(Schedule.InListedOrder(read));
                Assert.That(
                    (Write(read), read.Rules, read.Clock, DateTests.Dates(read)),
                    Is.EqualTo((written, shop.Rules, shop.Clock, DateTests.Dates(shop)))
                );
                Assert.That(
                    JsonAndCollectionTests
                        .Schema.Evaluate(System.Text.Json.JsonDocument.Parse(written).RootElement)
                        .IsValid
                );
            });

    [TestCase(",Red,Blue\nRed,1,7\nBlue,9,0\n\nPaint\nfrom,to,time\nRed,Blue,0:07")]
    [TestCase("Machine,From,Red,Blue\nCut,Red,0,1\n,Blue,2,0\nPaint,Red,0,7\nPaint,Blue,9,0")]
    [TestCase("From,To,Paint,Cut\nA,B,7,1\nB,C,9,2")]
    public void AnyDamage_GivesAShopOrADiagnostic(string table)
    {
        using var scratch = new Scratch();
        JsonAndCollectionTests.Damage(table, 400, damaged =>
            Engines.Shipped.ReadText(Orders, new() { SetupsFile = scratch.Write("setups.csv", damaged) })
        );
    }

    private static string Write(Instance shop)
    {
        using var stream = new MemoryStream();
        Engines.Shipped.Export(
            Engines.Shipped.Evaluate(Schedule.InListedOrder(shop), new() { Analyze = false }),
            stream,
            ".shop.json"
        );
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Instance Read(string orders, string table)
    {
        using var scratch = new Scratch();
        return Engines.Shipped.ReadText(orders, new() { SetupsFile = scratch.Write("setups.csv", table) });
    }
}
