using System.IO.Compression;
using ClosedXML.Excel;

namespace FlowShop.Tests;

public class WorkbookTests
{
    [Test]
    public void TheFirstSheetWithATable_IsRead_WhereverItStands()
    {
        var shop = Read(Book());
        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld | 1.10 1.234 0.3 | Gate 0.333333 8"));
        Assert.That(shop.Diagnostics[0].Message, Does.Contain("'Times' was read").And.Contain("--sheet"));
        Assert.That(shop.Locate(1, 1).ToString(), Does.StartWith("book, sheet Times, at E6"));
    }

    [TestCase("clock")]
    [TestCase("3")]
    public void CellsFormattedAsTimes_AreMinutes(string sheet) =>
        Assert.That(
            TableTests.Describe(Read(Book(), new() { Sheet = sheet })),
            Is.EqualTo("Cut Weld | Frame 75 1560 | Gate 0.5 30")
        );

    [Test]
    public void AFormulasError_IsNoBlank() =>
        Assert.That(
            Assert.Throws<InputException>(() => Read(Book(), new() { Sheet = "Broken" })).Message,
            Does.Contain("at B3").And.Contain("#DIV/0!")
        );

    [Test]
    public void HiddenRowsAndFormulasWithNoValue_AreMentioned()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet();
        sheet
            .Cell("A1")
            .InsertData(
                new object[][] { ["Job", "Cut", "Weld", "Coat"], ["Frame", 1, 2], ["Gate", 7, 8], ["Rail", 3, 9] }
            );
        sheet.Row(3).Hide();
        sheet.Cell("D2").FormulaA1 = "B2*2";
        Assert.That(
            Read(Saved(book)).Diagnostics.Select(found => found.Message),
            Has.Some.Contains("like the others: '3'.").And.Some.Contains("saved with no value")
        );
    }

    [Test]
    public void Limits_HoldAfterUnzipping() =>
        Assert.That(
            Assert.Throws<InputException>(() => Read(Book(), new() { MaxBytes = Book().Length + 1 })).Message,
            Does.Contain("Unzipped")
        );

    [Test]
    public void TooManyOperations_AreRefusedBeforeTheWorkbookIsParsed()
    {
        using var stream = new MemoryStream();
        stream.Write(BookOfSizes((100, 50)));
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry("xl/workbook.xml").Delete();
        }

        Assert.That(
            Assert.Throws<InputException>(() => Read(stream.ToArray())).Message,
            Does.Contain("not a workbook")
        );
        Assert.That(
            Assert.Throws<InputException>(() => Read(stream.ToArray(), new() { MaxOperations = 3000 })).Message,
            Does.Contain("limit of 3000 operations")
        );
    }

    [TestCase(100, 50)]
    [TestCase(2000, 2)]
    [TestCase(3, 1000)]
    public void TheLimitOnOperations_IsExact_AndIgnoresOtherSheets(int jobs, int machines)
    {
        foreach (var book in new[] { BookOfSizes((jobs, machines)), BookOfSizes((jobs, machines), (200, 100)) })
        {
            Assert.That(Read(book, new() { MaxOperations = jobs * machines }).JobCount, Is.EqualTo(jobs));
            Assert.That(
                Assert
                    .Throws<InputException>(() => Read(book, new() { MaxOperations = (jobs * machines) - 1 }))
                    .Message,
                Does.Contain("--max-operations")
            );
        }
    }

    [Test]
    public void AWrongSheetOrADamagedFile_IsRefused()
    {
        Assert.That(
            Assert.Throws<InputException>(() => Read(Book(), new() { Sheet = "Tims" })).Message,
            Does.Contain("'Cover', 'Times', 'Clock'")
        );
        Assert.That(Assert.Throws<InputException>(() => Read(Book()[..900])).Message, Does.Contain("not a workbook"));
    }

    [Test]
    public void AnOldWorkbook_IsRead() =>
        Assert.That(
            TableTests.Describe(
                Engines.Shipped.Read(Path.Combine(Places.Repository, "tests/FlowShop.Tests/Formats/old.xls"))
            ),
            Is.EqualTo("Säge Weld | Frame 14 30.5 | Gate 22 8")
        );

    [Test]
    public void TheWalkThrough_ShowsWhatTheToolPrints()
    {
        var shown = File.ReadAllText(Path.Combine(Places.Repository, "docs/planning.md"))
            .Split("```text\n")[1]
            .Split("```")[0];
        Assert.That(
            new ToolProcess("solve", "samples/planning/orders.xlsx") { Folder = Places.Repository }
                .Run()
                .Output,
            Does.StartWith(shown).And.Contain("(optimal)")
        );
    }

    private static Instance Read(byte[] content, ReadOptions options = null) =>
        Engines.Shipped.ReadStream(new MemoryStream(content), "book", options);

    private static byte[] BookOfSizes(params (int Jobs, int Machines)[] sizes)
    {
        using var book = new XLWorkbook();
        var random = new Random(1);
        foreach (var (jobs, machines) in sizes)
        {
            object[] Row(string first, Func<int, object> cell) =>
                [first, .. Enumerable.Range(1, machines).Select(cell)];
            book.AddWorksheet()
                .Cell("A1")
                .InsertData(
                    Enumerable
                        .Range(1, jobs)
                        .Select(job => Row($"J{job}", _ => random.Next(1, 100)))
                        .Prepend(Row("Job", machine => $"M{machine}"))
                        .ToList()
                );
        }

        return Saved(book);
    }

    private static byte[] Book()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell("A1").InsertData(new object[][] { ["Week", 14] });
        book.AddWorksheet("Times")
            .Cell("C4")
            .InsertData(new object[][] { ["Job", "Cut", "Weld"], ["1.10", 1.234, 0.1 + 0.2], ["Gate", 1.0 / 3, "8"] });
        var clock = book.AddWorksheet("Clock");
        clock
            .Cell("A1")
            .InsertData(
                new object[][]
                {
                    ["Job", "Cut", "Weld"],
                    ["Frame", 75 / 1440.0, 26 / 24.0],
                    ["Gate", 0.5 / 1440, 30 / 1440.0],
                }
            );
        (clock.Range("B2:B3").Style.NumberFormat.Format, clock.Range("C2:C3").Style.NumberFormat.Format) = (
            "h:mm:ss",
            "[h]:mm"
        );
        book.AddWorksheet("Broken")
            .Cell("A1")
            .InsertData(
                new object[][]
                {
                    ["Job", "Cut", "Weld"],
                    ["Frame", 1, 2],
                    ["Gate", XLError.DivisionByZero, 8],
                    ["Rail", 3, 9],
                }
            );
        return Saved(book);
    }

    private static byte[] Saved(XLWorkbook book)
    {
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }
}
