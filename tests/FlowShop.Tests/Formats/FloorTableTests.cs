using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace FlowShop.Tests;

/// <summary>The CSV file and the workbook of a plan in working hours.</summary>
public class FloorTableTests
{
    [Test]
    public void Csv_TellsWorkFromPauses_AndKnowsSummerTime()
    {
        string[] expected =
        [
            "position,job,machine,start,end,duration,starts_at,ends_at,setup,due,late_by,paused,setup_starts,state",
            "1,SO-1041,Cut,0,100,100,03-26 06:00,03-26 07:40,0,03-27 00:00,0,0,,done",
            "1,SO-1041,Paint,400,460,60,03-26 12:40,03-26 13:40,0,03-27 00:00,0,0,,running",
            "2,SO-1042,Cut,420,4320,120,03-26 13:00,03-29 07:00,0,03-27 00:00,3315,3780,,planned",
            "2,SO-1042,Paint,4350,4395,45,03-29 07:30,03-29 08:15,30,03-27 00:00,3315,0,03-29 07:00,planned",
        ];

        var csv = FloorPlans.ExportText(FloorPlans.OverTheWeekend, ".csv");
        var withShortDates = Regex.Replace(csv, @"2027-(.{11}):00", "$1");

        Assert.That(withShortDates.Split("\r\n")[..5], Is.EqualTo(expected));
    }

    [Test]
    public void Csv_CountsOvertimeAsWork()
    {
        string[] expected = ["1,A,Cut,0,10,10,0,done", "2,B,Cut,10,20,8,2,done", "3,C,Cut,30,32,2,0,planned"];

        var lines = FloorPlans.ExportText(FloorPlans.WithOvertime, ".csv").Split("\r\n");

        Assert.That(lines[1..4], Is.EqualTo(expected));
    }

    [Test]
    public void WorkList_HasARowForEachDayOfAnOperation()
    {
        string[] expected =
        [
            "Day|Start|End|Job|Product|Qty|Drawing|Work (min)|State|Due|Late by (min)|Note",
            "Fri 26 Mar|06:00|07:40|SO-1041|Shelf|40|007|100|done|2027-03-26||",
            "Fri 26 Mar|13:00|14:00|SO-1042|=Door|5||60|planned|2027-03-26|3315|goes on",
            "Mon 29 Mar|06:00|07:00|SO-1042|=Door|5||60|planned|2027-03-26|3315|continued",
            "Mon 29 Mar|07:00|07:10|SO-1043||||10|planned|2027-03-29 08:00|30|",
        ];

        using var book = Open(FloorPlans.OverTheWeekend);
        var list = book.Worksheet("Cut");
        var mondayMorning = new DateTime(2027, 3, 29, 6, 0, 0);

        Assert.That(RowsOf(list), Is.EqualTo(expected));
        Assert.That(list.Cell("B4").Value.GetUnifiedNumber(), Is.EqualTo(mondayMorning.ToOADate()).Within(1e-6));
        Assert.That(list.Cell("F2").DataType, Is.EqualTo(XLDataType.Number));
        Assert.That(list.Cell("J2").GetDateTime(), Is.EqualTo(new DateTime(2027, 3, 26)));
        Assert.That(list.CellsUsed().Where(cell => cell.HasFormula), Is.Empty);
    }

    [Test]
    public void WorkList_KeepsANightsWorkInOneRow_AndListsASetupOnItsOwnDay()
    {
        const string Nights = """
            {
              "formatVersion": 1,
              "start": "2027-01-11 22:00",
              "machines": ["Oven"],
              "calendar": [{ "days": "Mon-Fri", "from": "22:00", "to": "02:00" }],
              "setups": [{ "between": ["A", "B"], "times": [[0, 30], [30, 0]] }],
              "jobs": [{ "name": "A", "times": [220] }, { "name": "B", "times": [20] }]
            }
            """;
        string[] expected =
        [
            "Day|Set up at|Start|End|Job|Setup (min)|Work (min)",
            "Mon 11 Jan||22:00|Tue 01:40|A||220",
            "Tue 12 Jan|01:40|22:10|22:30|B|30|20",
        ];
        string[] byDay = ["Mon 11 Jan|09:40|||B|20||setup only", "Tue 12 Jan|06:00|06:10|06:30|B|10|20|"];

        using var nights = Open(Nights);
        using var days = Open(Nights.Replace("22:00", "06:00").Replace("02:00", "10:00"));

        Assert.That(RowsOf(nights.Worksheet("Oven")), Is.EqualTo(expected));
        Assert.That(RowsOf(days.Worksheet("Oven")).Skip(2), Is.EqualTo(byDay));
    }

    [Test]
    public void WorkList_GoesByTime_WhereThePastLeftTheOrder()
    {
        string[] expected = ["Mon 11 Jan|06:00|06:50|B|50|done", "Mon 11 Jan|07:00|07:40|A|40|done"];

        using var book = Open(FloorPlans.DoneOutOfOrder);

        Assert.That(RowsOf(book.Worksheet("Cut")).Skip(1), Is.EqualTo(expected));
        Assert.That(book.Worksheet("Cut").Row(1).Height, Is.EqualTo(30), "The heading of the work takes two lines.");
    }

    [Test]
    public void WorkList_OfManyColumns_KeepsTheProductAndTheQuantity()
    {
        var notes = Enumerable.Range(1, 12).Select(number => $"\"Remark {number}\": \"Handle with care\"");
        var shop = FloorPlans.OverTheWeekend.Replace(
            "\"Product\": \"Shelf\"",
            $"{string.Join(',', notes)}, \"Product\": 1"
        );

        using var book = Open(shop);

        Assert.That(RowsOf(book.Worksheet("Cut"))[0], Does.Contain("|Product|Qty|").And.Not.Contain("Remark 12"));
        Assert.That(RowsOf(book.Worksheet("Jobs"))[0], Does.Contain("Remark 12"));
    }

    [Test]
    public void Workbook_PrintsOnePageWide_WithItsHeadingsOnEachPage()
    {
        var file = FloorPlans.Export(FloorPlans.OverTheWeekend.Replace("Cut", "Cut & <trim>"), ".xlsx");

        using var book = new XLWorkbook(new MemoryStream(file));
        using var package = SpreadsheetDocument.Open(new MemoryStream(file), isEditable: false);

        var setups = book.Worksheets.Select(sheet => sheet.PageSetup);
        var settings = setups.Select(setup => (setup.PagesWide, setup.PagesTall, setup.LastRowToRepeatAtTop));
        Assert.That(settings.ToList(), Has.Count.EqualTo(5).And.All.EqualTo((1, 0, 1)));
        Assert.That(new OpenXmlValidator().Validate(package).Select(error => error.Description), Is.Empty);
    }

    private static XLWorkbook Open(string shop) => new(new MemoryStream(FloorPlans.Export(shop, ".xlsx")));

    /// <summary>Each row as a spreadsheet shows it.</summary>
    private static List<string> RowsOf(IXLWorksheet sheet) =>
        [
            .. sheet
                .RangeUsed()
                .Rows()
                .Select(row => row.Cells().Select(cell => cell.GetFormattedString(CultureInfo.InvariantCulture)))
                .Select(cells => string.Join('|', cells)),
        ];
}
