using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>Which sheets of a workbook are its calendar, and what is said of the others.</summary>
public class CalendarSheetTests
{
    private const string Jobs = "Job,Cut,Paint\nA,20,30\nB,40,10";
    private const string Shop = "Cut Paint | A 20 30 | B 40 10";
    private const string Shifts = "Days,From,To\nMon-Thu,6:00,14:00\nFri,6:00,12:00";
    private const string Hours = "Mon-Thu 06:00-14:00 | Fri 06:00-12:00";

    private static readonly ReadOptions Monday = new()
    {
        Start = new DateTime(2027, 1, 11, 6, 0, 0),
        TimeUnit = TimeSpan.FromMinutes(1),
    };

    [Test]
    public void Read_SheetsNamedAndShapedSo_AreUsedWithANote()
    {
        var shop = Read(Monday, ("Working hours", Shifts), ("Holidays 2027", "Date\n2027-01-13"), ("Jobs", Jobs));

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.Calendar(), Is.EqualTo($"{Hours} | closed 2027-01-13"));
        Assert.That(shop.Warnings(), Is.Empty);
        Assert.That(shop.Notes(), Has.One.Contains("'Working hours', 'Holidays 2027'"));
    }

    [TestCase("Sheet1", Shifts)]
    [TestCase("Shifts (old)", Shifts)]
    [TestCase("Changeover of shifts", Shifts)]
    [TestCase("Shifts", "We work from six to two")]
    [TestCase("Rota", "Machine,Mon,Tue,Wed,Thu,Fri\nCut,8,8,8,8,6\nPaint,8,8,8,8,6")]
    [TestCase("Info", "Early,Mon-Fri 06:00-14:00")]
    [TestCase("Data", "Machine,Unbroken\nPaint,yes")]
    public void Read_OtherSheetLikeACalendar_DrawsAWarningAndIsNotTheShop(string name, string table)
    {
        var shop = Read(Monday, (name, table), ("Jobs", Jobs));

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.Rules, Is.EqualTo(ShopRules.None));
        Assert.That(shop.Warnings(), Has.Count.EqualTo(1).And.One.Contains($"'{name}' seems to say when"));
    }

    [TestCase("Sheet1", Hours)]
    [TestCase("2", Hours)]
    [TestCase("none", "")]
    public void Read_RequestedSheet_SettlesIt(string sheet, string expected)
    {
        var shop = Read(Monday with { CalendarSheet = sheet, Strict = true }, ("Jobs", Jobs), ("Sheet1", Shifts));

        Assert.That(shop.Calendar(), Is.EqualTo(expected));
    }

    [TestCase("Night shift")]
    [TestCase("Maintenance")]
    public void Read_JobsOnASheetNamedLikeACalendar_AreTheShop(string name)
    {
        var shop = Read(new() { Strict = true }, ("Cover", "Week,14"), (name, Jobs));

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
    }

    [Test]
    public void Read_CellsOfTimesDatesAndMergedMachines()
    {
        using var book = new XLWorkbook(new MemoryStream(WorkbookBuilding.Of(("Jobs", Jobs))));
        var sheet = book.AddTable(
            "Calendar",
            [
                ["Machine", "Days", "From", "To", "Status"],
                ["Paint", "Mon", TimeSpan.FromHours(16), TimeSpan.FromHours(24), "open"],
                ["", new DateTime(2027, 1, 18), "", "", "holiday"],
            ]
        );
        sheet.Range("A2:A3").Merge();

        var shop = Engines.Shipped.ReadBook(book.ToBytes(), Monday);

        Assert.That(shop.Calendar(), Is.EqualTo("Paint Mon 16:00-00:00 | Paint closed 2027-01-18"));
    }

    [Test]
    public void Read_SheetOfMachines_GivesUnbrokenAndTransport_WhichOptionsReplace()
    {
        (string, string)[] sheets =
        [
            ("Machines", "Machine,Unbroken,Transport (h)\nCut,no,0.5\nPaint,yes,"),
            ("Jobs", Jobs),
        ];

        var shop = Read(Monday with { Strict = true }, sheets);
        var replaced = Read(Monday with { Transport = new Dictionary<string, decimal> { ["cut"] = 7 } }, sheets);

        Assert.That((shop.IsUnbroken(0), shop.IsUnbroken(1)), Is.EqualTo((false, true)));
        Assert.That(shop.ToTime(shop.TransportTicks[0]), Is.EqualTo(30));
        Assert.That(replaced.ToTime(replaced.TransportTicks[0]), Is.EqualTo(7));
    }

    [TestCase(false)]
    [TestCase(true)]
    public void Read_ZoneInTheSettings_ReachesTheDueDates(bool isStartRequested)
    {
        var options = new ReadOptions { Start = isStartRequested ? new DateTime(2027, 3, 27, 22, 0, 0) : null };

        var shop = Read(
            options,
            ("Jobs", "Job,Cut,Paint,Due\nA,20,30,2027-03-28 06:00\nB,40,10,2027-03-27 23:00"),
            ("Settings", "Setting,Value\nStart,2027-03-27 22:00\nTime zone,europe/berlin")
        );

        Assert.That(shop.Clock.TimeZone, Is.EqualTo("Europe/Berlin"));
        Assert.That(shop.DueDates(), Is.EqualTo("420 60"));
    }

    [Test]
    public void Read_OneWorkbookForChangeoversAndCalendar_GivesEachItsSheet()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "plant.xlsx");
        File.WriteAllBytes(path, WorkbookBuilding.Of(("Shifts", Shifts), ("Setups", "From \\ to,A,B\nA,0,5\nB,7,0")));

        var shop = Engines.Shipped.ReadText(Jobs, Monday with { SetupsFile = path, CalendarFile = path });

        Assert.That(shop.Rules, Is.EqualTo(ShopRules.Setups | ShopRules.Calendar));
        Assert.That(shop.Calendar(), Is.EqualTo(Hours));
    }

    [Test]
    public void TheSampleWeek_IsReadWithNoGuess()
    {
        var path = Path.Combine(Places.Repository, "samples", "planning", "week.xlsx");

        var shop = Engines.Shipped.Read(path, new() { Strict = true });

        Assert.That((shop.JobCount, shop.MachineCount), Is.EqualTo((14, 5)));
        Assert.That(shop.Calendar(), Does.EndWith("closed Mon-Fri 10:00-10:30 | Paint Mon-Fri 07:00-19:00"));
    }

    private static Instance Read(ReadOptions options, params (string Name, string Table)[] sheets) =>
        Engines.Shipped.ReadBook(WorkbookBuilding.Of(sheets), options);
}
