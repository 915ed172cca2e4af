using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>Reads shops from workbooks.</summary>
public class WorkbookTests
{
    [Test]
    public void Read_NoSheetNamed_TakesTheFirstWithATable()
    {
        var shop = Read(SampleBook());

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld | 1.10 1.234 0.3 | Gate 0.33333333 8"));
        Assert.That(shop.Diagnostics[0].Message, Does.Contain("Sheets not used: 'Cover'"));
        Assert.That(shop.Warnings(), Has.One.Contains("'Times' was read").And.One.Contains("ReadOptions.Sheet"));
        Assert.That(shop.Locate(job: 1, machine: 1).ToString(), Does.StartWith("book, sheet Times, at E6"));
    }

    [TestCase("clock", TestName = "Read_SheetOfClockTimesByName_GivesMinutes")]
    [TestCase("3", TestName = "Read_SheetOfClockTimesByNumber_GivesMinutes")]
    public void Read_CellsFormattedAsTimes_AreMinutes(string sheet)
    {
        var shop = Read(SampleBook(), new() { Sheet = sheet });

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld | Frame 75 1560 | Gate 0.5 30"));
    }

    [Test]
    public void Read_ErrorOfAFormula_IsRefusedAtItsCell()
    {
        var refusal = Assert.Throws<InputException>(() => Read(SampleBook(), new() { Sheet = "Broken" }));

        Assert.That(refusal.Message, Does.Contain("at B3").And.Contain("#DIV/0!"));
    }

    [Test]
    public void Read_HiddenRowsAndFormulasWithNoValue_AreReported()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddTable(
            "Times",
            [
                ["Job", "Cut", "Weld", "Coat"],
                ["Frame", 1, 2],
                ["Gate", 7, 8],
                ["Rail", 3, 9],
            ]
        );
        sheet.Row(3).Hide();
        sheet.Cell("D2").FormulaA1 = "B2*2";

        var shop = Read(book.ToBytes());

        var messages = shop.Diagnostics.Select(diagnostic => diagnostic.Message).ToList();
        Assert.That(messages, Has.Some.Contains("like the others: '3'."));
        Assert.That(messages, Has.Some.Contains("saved with no value"));
    }

    [Test]
    public void Read_TooLargeOnlyWhenUnzipped_IsRefused()
    {
        var book = SampleBook();

        var refusal = Assert.Throws<InputException>(() => Read(book, new() { MaxBytes = book.Length + 1 }));

        Assert.That(refusal.Message, Does.Contain("Unzipped"));
    }

    [Test]
    public void Read_TooManyOperations_AreRefusedBeforeTheSheetIsParsed()
    {
        // The sheet's end cannot be parsed, so a refusal of its size must have come before that.
        var whole = BookOfRandomShops((Jobs: 2000, Machines: 50));
        var book = WorkbookBuilding.Edit(whole, xml =>
            xml.Replace("</x:sheetData>", "<damaged", StringComparison.Ordinal)
        );

        var withinLimit = Assert.Throws<InputException>(() => Read(book));
        var pastLimit = Assert.Throws<InputException>(() => Read(book, new() { MaxOperations = 90_000 }));

        Assert.That(withinLimit.Message, Does.Contain("not a workbook"));
        Assert.That(pastLimit.Message, Does.Contain("limit of 90000 operations"));
    }

    [TestCase(100, 50)]
    [TestCase(2000, 2)]
    [TestCase(3, 1000)]
    public void Read_LimitOnOperations_IsExactAndIgnoresOtherSheets(int jobs, int machines)
    {
        var alone = BookOfRandomShops((jobs, machines));
        var beforeLargerSheet = BookOfRandomShops((jobs, machines), (Jobs: 200, Machines: 100));
        var operations = jobs * machines;

        foreach (var book in new[] { alone, beforeLargerSheet })
        {
            var shop = Read(book, new() { MaxOperations = operations });
            var refusal = Assert.Throws<InputException>(() => Read(book, new() { MaxOperations = operations - 1 }));

            Assert.That(shop.JobCount, Is.EqualTo(jobs));
            Assert.That(refusal.Message, Does.Contain("ReadOptions.MaxOperations"));
        }
    }

    [Test]
    public void Read_UnknownSheet_IsRefusedWithTheSheetsNames()
    {
        var refusal = Assert.Throws<InputException>(() => Read(SampleBook(), new() { Sheet = "Tims" }));

        Assert.That(refusal.Message, Does.Contain("'Cover', 'Times', 'Clock'"));
    }

    [Test]
    public void Read_TruncatedFile_IsRefused()
    {
        var truncated = SampleBook()[..900];

        var refusal = Assert.Throws<InputException>(() => Read(truncated));

        Assert.That(refusal.Message, Does.Contain("not a workbook"));
    }

    [Test]
    public void Read_OldXlsFormat_GivesTheShop()
    {
        var shop = Engines.Shipped.Read(Path.Combine(Places.Repository, "tests/FlowShop.Tests/Formats/old.xls"));

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Säge Weld | Frame 14 30.5 | Gate 22 8"));
    }

    [Test]
    public void Solve_SampleOfOrders_IsProvenOptimal()
    {
        var tool = new ToolProcess("solve", "samples/planning/orders.xlsx") { Folder = Places.Repository };

        var output = tool.Run().Output;

        Assert.That(output, Does.StartWith("Instance     orders: 12 jobs × 5 machines").And.Contain("(optimal)"));
    }

    private static Instance Read(byte[] content, ReadOptions options = null) =>
        Engines.Shipped.ReadStream(new MemoryStream(content), "book", options);

    /// <summary>A cover sheet, then a shop in numbers, one in clock times, and one with a formula's error.</summary>
    private static byte[] SampleBook()
    {
        using var book = new XLWorkbook();
        book.AddTable(
            "Cover",
            [
                ["Week", 14],
            ]
        );
        book.AddTable(
            "Times",
            [
                ["Job", "Cut", "Weld"],
                ["1.10", 1.234, 0.1 + 0.2],
                ["Gate", 1.0 / 3, "8"],
            ],
            corner: "C4"
        );

        // A spreadsheet stores a time as a number of days.
        const double MinutesPerDay = TimeSpan.MinutesPerDay;
        var clock = book.AddTable(
            "Clock",
            [
                ["Job", "Cut", "Weld"],
                ["Frame", 75 / MinutesPerDay, 1560 / MinutesPerDay],
                ["Gate", 0.5 / MinutesPerDay, 30 / MinutesPerDay],
            ]
        );
        clock.Range("B2:B3").Style.NumberFormat.Format = "h:mm:ss";
        clock.Range("C2:C3").Style.NumberFormat.Format = "[h]:mm";

        book.AddTable(
            "Broken",
            [
                ["Job", "Cut", "Weld"],
                ["Frame", 1, 2],
                ["Gate", XLError.DivisionByZero, 8],
                ["Rail", 3, 9],
            ]
        );
        return book.ToBytes();
    }

    /// <summary>A workbook with a sheet for each size.</summary>
    private static byte[] BookOfRandomShops(params (int Jobs, int Machines)[] sizes)
    {
        using var book = new XLWorkbook();
        var random = new Random(1);
        foreach (var (jobCount, machineCount) in sizes)
        {
            var machines = Enumerable.Range(1, machineCount);
            List<object[]> rows =
            [
                ["Job", .. machines.Select(machine => $"M{machine}")],
            ];
            for (var job = 1; job <= jobCount; job++)
            {
                rows.Add([$"J{job}", .. machines.Select(_ => random.Next(1, 100))]);
            }

            book.AddTable($"Sheet{book.Worksheets.Count + 1}", [.. rows]);
        }

        return book.ToBytes();
    }
}
