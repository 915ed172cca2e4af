using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>Reads workbooks as programs other than Excel save them, and as Excel does in its rarer forms.</summary>
public class OtherProgramsWorkbookTests
{
    private const string Table = "Order,Cut,Weld\nA,1,2\nB,3,4";
    private const string Shop = "Cut Weld | A 1 2 | B 3 4";

    private static readonly ReadOptions FromMonday = new() { Start = new DateTime(2027, 1, 11, 6, 0, 0) };

    [Test]
    public void Read_BooleansAsWords_GiveTheCalendarAndTheHiddenRows()
    {
        // That is 1,462 days earlier in the calendar of 1900.
        var book = BookWithDueDate(new DateTime(2023, 1, 10, 8, 0, 0));
        var edited = WorkbookBuilding.Edit(book, xml =>
            xml.Replace("<x:workbookPr", "<x:workbookPr date1904=\"true\"", StringComparison.Ordinal)
                .Replace("<x:row r=\"2\"", "<x:row r=\"2\" hidden=\"true\"", StringComparison.Ordinal)
        );

        var shop = Engines.Shipped.ReadBook(edited, FromMonday);

        Assert.That(shop.DueDates(), Is.EqualTo("120"));
        Assert.That(shop.Warnings(), Has.One.Contains("hidden"));
    }

    [Test]
    public void Read_StrictFile_GivesItsDatesAndDurations([Values("00:20:00.00000000000111", "PT20M")] string duration)
    {
        var strict = WorkbookBuilding.Edit(BookWithDueDate(new DateTime(2027, 1, 1)), xml =>
        {
            xml = Regex.Replace(xml, "(r=\"B2\"[^>]*)><x:v>[^<]*", $"$1 t=\"d\"><x:v>{duration}");
            xml = Regex.Replace(xml, "(r=\"C2\"[^>]*)><x:v>[^<]*", "$1 t=\"d\"><x:v>2027-01-11T07:30:00.000");
            return Regex.Replace(
                xml,
                "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                "purl.oclc.org/ooxml/$1"
            );
        });

        var shop = Engines.Shipped.ReadBook(strict, FromMonday);

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut | A 20"));
        Assert.That(shop.DueDates(), Is.EqualTo("90"));
    }

    [Test]
    public void Read_ColumnWithNoWidth_IsRead()
    {
        const string Columns = "<x:cols><x:col min=\"1\" max=\"1\" style=\"0\" /></x:cols><x:sheetData>";
        var book = WorkbookBuilding.Edit(WorkbookBuilding.Of(("Orders", Table)), xml =>
            xml.Replace("<x:sheetData>", Columns, StringComparison.Ordinal)
        );

        Assert.That(TableTests.Describe(Engines.Shipped.ReadBook(book)), Is.EqualTo(Shop));
    }

    [TestCase(@"[$-x-systime]h:mm:ss\ AM/PM")]
    [TestCase("[Yellow]h:mm")]
    [TestCase("h:mm \"dry\"")]
    public void Read_TimeFormatWithLettersOfDates_IsADuration(string format)
    {
        var shop = Engines.Shipped.ReadBook(BookWithDueDate(new DateTime(2027, 1, 12), format), FromMonday);

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut | A 45"));
    }

    [Test]
    public void Read_MergedHeadingsOnTwoRows_TakeOnlyTheGroupForMachines()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddTable(
            "Line",
            [
                ["Order", "Asemat", ""],
                ["", "Aa", "Bb", "Nests"],
                ["A", 1, 2, 2],
                ["B", 3, 4, 2],
            ]
        );
        sheet.Range("B1:C1").Merge();
        sheet.Range("A1:A2").Merge();

        var shop = Engines.Shipped.ReadBook(book.ToBytes());

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Aa Bb | A 1 2 | B 3 4"));
        Assert.That(shop.Warnings(), Has.One.Contains("'Nests'"));
    }

    [Test]
    public void Read_FileThatIsOpenForWriting_IsRead()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "open.xlsx");
        File.WriteAllBytes(path, WorkbookBuilding.Of(("Orders", Table)));

        // Excel holds a file so.
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);

        Assert.That(TableTests.Describe(Engines.Shipped.Read(path)), Is.EqualTo(Shop));
        Assert.That(SavedPlan.LoadIfPlan(path), Is.Null);
    }

    private static byte[] BookWithDueDate(DateTime due, string timeFormat = "h:mm")
    {
        using var book = new XLWorkbook();
        var sheet = book.AddTable(
            "Orders",
            [
                ["Order", "Cut", "Due"],
                ["A", 45.0 / 1440, due],
            ]
        );
        sheet.Cell("B2").Style.NumberFormat.Format = timeFormat;
        sheet.Cell("C2").Style.NumberFormat.Format = "yyyy-mm-dd hh:mm";
        return book.ToBytes();
    }
}
