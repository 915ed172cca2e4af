using System.Text;
using System.Text.Json;
using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>Reads setups from changeover tables and from the other layouts that hold them.</summary>
public class ChangeoverTests
{
    private static IEnumerable<ShopRules> RulesThatCanBeSaved =>
        Line.EveryCombination.Where(rules => !rules.HasFlag(ShopRules.FrozenJobs));

    /// <summary>The jobs A and C of the family Red, and B of the family Blue.</summary>
    private const string ColouredJobs = "Order,Customer,Colour,Cut,Paint\nA,Ann,Red,4,5\nB,Bo,Blue,2,6\nC,Cy,red,3,1";

    /// <summary>The jobs 1, 2 and 3 in the matrix layout, which the table reader does not read.</summary>
    private const string NumberedJobs = "3 2\n4 2 3\n5 6 1";

    [TestCase(
        ",Red,Blue\nRed,1,7\nBlue,9,0",
        "7 9 1 | 7 9 1",
        "A row of changeovers was taken for what comes before",
        TestName = "Read_MatrixWithEmptyCorner"
    )]
    [TestCase(
        "Changeovers\n\nTo \\ From;BLUE;Red;Green\nRed;9;x;5\nBlue;-;7;5\nGreen;5;5;-",
        "7 9 0 | 7 9 0",
        "'Green', which the shop lacks",
        TestName = "Read_MatrixWithToInRowsAndSpareFamily"
    )]
    [TestCase(
        "Machine,From,Red,Blue\nCut,Red,0,1\n,Blue,2,0\nPaint,Red,0,7\nPaint,Blue,9,0",
        "1 2 0 | 7 9 0",
        "on 'Cut', 'Paint'",
        TestName = "Read_MatricesWithColumnOfMachines"
    )]
    [TestCase(
        "Paint\n,Red,Blue\nRed,0,7\nBlue,9,0\n\nMachine: Cut\n,Red,Blue\nRed,0,1\nBlue,2,0",
        "1 2 0 | 7 9 0",
        "2 families",
        TestName = "Read_MatricesUnderMachineTitles"
    )]
    [TestCase(
        "Paint,Red,Blue\nRed,0,7\nBlue,9,0\nCut,Red,Blue\nRed,0,1\nBlue,2,0",
        "1 2 0 | 7 9 0",
        "2 families",
        TestName = "Read_MatricesWithMachinesInCorners"
    )]
    [TestCase(
        "from,to,time\nRed,Blue,7\nBlue,Red,9",
        "7 9 0 | 7 9 0",
        "every machine",
        TestName = "Read_ListWithHeadings"
    )]
    [TestCase("Red,Blue,7\nBlue,Red,9", "7 9 0 | 7 9 0", "every machine", TestName = "Read_ListWithoutHeadings")]
    [TestCase(
        "nach;von;Maschine;Dauer\nBlue;Red;Paint;7\nBlue;Red;;1",
        "1 0 0 | 7 0 0",
        "No time is given for 1 of the changes",
        TestName = "Read_ListForOneMachineAndForAll"
    )]
    [TestCase(
        "From,To,Paint,Cut\nRed,Blue,7,1\nBlue,Red,9,2",
        "1 2 0 | 7 9 0",
        "2 families",
        TestName = "Read_ListWithAColumnForEachMachine"
    )]
    [TestCase(
        "before,after,setup\nRed,Blue,0:07\nBlue,Red,1:30",
        "7 90 0 | 7 90 0",
        "a duration is in minutes",
        TestName = "Read_ListOfDurations"
    )]
    [TestCase(",A,B,C\nA,999,1,2\nB,3,999,4\nC,5,6,999", "1 4 5 | 1 4 5", "3 jobs", TestName = "Read_MatrixOfJobs")]
    [TestCase(
        "From,To,Paint (min)\nRed,Blue,7\nBlue,Red,9",
        "0 0 0 | 7 9 0",
        "on 'Paint'",
        TestName = "Read_ListWithMachineAsHeading"
    )]
    [TestCase(
        "Changeover times for paint\n,Red,Blue\nRed,0,7\nBlue,9,0",
        "0 0 0 | 7 9 0",
        "on 'Paint'",
        TestName = "Read_MatrixWithMachineInSentence"
    )]
    [TestCase(
        ",,From,\n,,Red,Blue\nTo,Red,0,9\n,Blue,7,0",
        "7 9 0 | 7 9 0",
        "for 2 families, on every machine",
        TestName = "Read_MatrixWithFromAndToOutside"
    )]
    [TestCase(
        "From,To,Minutes,Cost\nRed,Blue,7,100\nBlue,Red,9,200",
        "7 9 0 | 7 9 0",
        "'Cost' are not used",
        TestName = "Read_ListWithUnusedColumn"
    )]
    public void Read_ChangeoverTable_GivesSetupsAndNotice(string table, string expected, string notice)
    {
        var shop = Read(ColouredJobs, table);

        Assert.That(DescribeSetups(shop), Is.EqualTo(expected));
        Assert.That(shop.Diagnostics.Select(diagnostic => diagnostic.Message), Has.Some.Contains(notice));
    }

    [TestCase("Changeovers (minutes)\n,Red,Blue\nRed,0,30\nBlue,90,0", TestName = "Read_ConvertsUnit_InTitle")]
    [TestCase("von;nach;Rüstzeit in Minuten\nRed;Blue;30\nBlue;Red;90", TestName = "Read_ConvertsUnit_InHeading")]
    [TestCase("From,To,Time,Unit\nRed,Blue,30,min\nBlue,Red,1.5,h", TestName = "Read_ConvertsUnit_InColumn")]
    [TestCase("From,To,Time\nRed,Blue,0:30\nBlue,Red,90 min", TestName = "Read_ConvertsUnit_OfDurations")]
    public void Read_TableWithItsOwnUnit_IsConverted(string table)
    {
        var jobsInHours = ColouredJobs.Replace("Cut,Paint", "Cut (h),Paint (h)", StringComparison.Ordinal);

        var shop = Read(jobsInHours, table);

        Assert.That(DescribeSetups(shop), Is.EqualTo("0.5 1.5 0 | 0.5 1.5 0"));
    }

    [Test]
    public void Read_WorkbookOfChangeovers_TakesASheetForEachMachineAndNamesTheOthers()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "setups.xlsx");
        using var book = new XLWorkbook();
        book.AddTable("Paint booth", RedAndBlue(7, 9));
        book.AddTable(
            "Sheet2",
            [
                ["Cut"],
                .. RedAndBlue(1, 2),
            ]
        );
        book.AddTable("Old", RedAndBlue(5, 5));
        book.SaveAs(path);

        var shop = Engines.Shipped.ReadText(ColouredJobs, new() { SetupsFile = path });

        Assert.That(DescribeSetups(shop), Is.EqualTo("1 2 0 | 7 9 0"));
        Assert.That(shop.Diagnostics.Select(diagnostic => diagnostic.Message), Has.Some.Contains("not used: 'Old'"));
    }

    [TestCase(",1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0", TestName = "Read_NumberedJobs_InMatrix")]
    [TestCase("1,2,1\n2,3,4\n3,1,5", TestName = "Read_NumberedJobs_InList")]
    [TestCase("from,to,1,2\n1,2,1,1\n2,3,4,4\n3,1,5,5", TestName = "Read_NumberedJobs_InListWithNumberedMachines")]
    public void Read_ShopOfAnotherReader_TakesAChangeoverTable(string table)
    {
        var shop = Read(NumberedJobs, table);

        Assert.That(DescribeSetups(shop), Is.EqualTo("1 4 5 | 1 4 5"));
    }

    [TestCase(
        ",Red,Blue\nRed,0,-7\nBlue,9,0",
        "at C2: error FS1004: '-7' is not a setup",
        TestName = "Read_RefusesChangeovers_WithNegativeTime"
    )]
    [TestCase(
        "from,to,time\nRed,Blue,soon\nBlue,Red,9",
        "at C2: error FS1004: 'soon' is not a setup",
        TestName = "Read_RefusesChangeovers_WithTextAsTime"
    )]
    [TestCase(
        ",Red,Bleu\nRed,0,7\nBleu,9,0",
        "lacks the family 'Blue'",
        TestName = "Read_RefusesChangeovers_WithMisspeltFamily"
    )]
    [TestCase(
        ",Steel,Zinc\nSteel,0,7\nZinc,9,0",
        "ReadOptions.FamilyColumn",
        TestName = "Read_RefusesChangeovers_OfOtherFamilies"
    )]
    [TestCase(
        "from,to,machine,time\nRed,Blue,Pant,7",
        "at C2: error FS1003: 'Pant' is no machine",
        TestName = "Read_RefusesChangeovers_WithMisspeltMachine"
    )]
    [TestCase(
        "from,to,time\nRed,Blue,7\nRed,Blue,8",
        "a second time from 'Red' to 'Blue'",
        TestName = "Read_RefusesChangeovers_WithTwoTimesForAPair"
    )]
    [TestCase(
        "0,1,2\n3,0,4\n5,6,0",
        "neither the shop's jobs nor its families",
        TestName = "Read_RefusesChangeovers_WithoutNames"
    )]
    [TestCase(
        "Cut\n,Red,Blue\nRed,0,7\nBlue,9,0\n\nPainting\n,Red,Blue\nRed,0,7\nBlue,9,0",
        "'Painting' is no machine",
        TestName = "Read_RefusesChangeovers_WithMisspeltTitle"
    )]
    public void Read_WrongChangeoverTable_IsRefusedInItsOwnName(string table, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Read(ColouredJobs, table));

        Assert.That(refusal.Message, Does.Contain("setups.csv").And.Contain(message));
    }

    [Test]
    public void Read_SheetNamedLikeChangeovers_IsTaken()
    {
        var shop = ReadBookWithTwoChangeoverSheets(new ReadOptions());

        Assert.That(DescribeSetups(shop), Is.EqualTo("7 9 0 | 7 9 0"));
    }

    [Test]
    public void Read_SetupsSheetNamed_TakesThatSheet()
    {
        var shop = ReadBookWithTwoChangeoverSheets(new() { Sheet = "Orders", SetupsSheet = "Slow" });

        Assert.That(DescribeSetups(shop), Is.EqualTo("70 90 0 | 70 90 0"));
    }

    [Test]
    public void Read_SetupsSheetNone_GivesNoSetups()
    {
        var shop = ReadBookWithTwoChangeoverSheets(new() { SetupsSheet = "none" });

        Assert.That(DescribeSetups(shop), Is.EqualTo("0 0 0 | 0 0 0"));
    }

    [Test]
    public void Read_ChangeoversInText_AreParsedOnce()
    {
        // These cells are blank, so they cost memory only while they are parsed.
        var padding = string.Concat(Enumerable.Repeat("\u00A0,\u00A0,\u00A0\n", 100_000));
        using var scratch = new Scratch();
        var options = new ReadOptions { SetupsFile = scratch.Write("setups.csv", $"1,2,1\n2,3,4\n3,1,5\n{padding}") };

        AssertParsedOnce(
            readWithTableReader: () => Engines.Shipped.ReadText("Job,Cut,Paint\n1,4,5\n2,2,6\n3,3,1", options),
            readWithMatrixReader: () => Engines.Shipped.ReadText(NumberedJobs, options)
        );
    }

    [Test]
    public void Read_ChangeoversInTheWorkbookOfTheShop_AreParsedOnce()
    {
        var padding = Enumerable.Repeat<object[]>([" ", " ", " "], 10_000);
        using var book = new XLWorkbook();
        book.AddTable(
            "Jobs",
            [
                ["Job", "Cut", "Paint"],
                [1, 4, 5],
                [2, 2, 6],
                [3, 3, 1],
            ]
        );
        book.AddTable(
            "Setups",
            [
                [1, 2, 1],
                [2, 3, 4],
                [3, 1, 5],
                .. padding,
            ]
        );
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "shop.xlsx");
        book.SaveAs(path);

        AssertParsedOnce(
            readWithTableReader: () => Engines.Shipped.Read(path),
            readWithMatrixReader: () =>
                Engines.Shipped.ReadText(NumberedJobs, new() { SetupsFile = path, SetupsSheet = "Setups" })
        );
    }

    [Test]
    public void Read_NoteFromParsingTheChangeovers_IsReported()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "setups.csv");
        File.WriteAllText(path, "Rüstzeiten\n,Red,Blue\nRed,0,7\nBlue,9,0", Encoding.Latin1);

        var shop = Engines.Shipped.ReadText(ColouredJobs, new() { SetupsFile = path });

        Assert.That(
            shop.Diagnostics.Select(diagnostic => diagnostic.Message),
            Has.One.Contains("was read as windows-1252")
        );
    }

    [Test]
    public void Read_ChangeoversThatCannotBeParsed_AreRefusedInTheirOwnName()
    {
        var refusal = Assert.Throws<InputException>(() => Read(ColouredJobs, "From,To,Time\n"));

        Assert.That(refusal.Message, Does.Contain("setups.csv").And.Contain("has no numbers"));
    }

    [TestCase(
        "3 2\n0 4 1 5\n0 2 1 6\n0 3 1 1\nSSD\nM0\n0 1 9\n9 0 2\n3 9 0\nM1\n0 4 9\n9 0 5\n6 9 0\n"
            + "Reldue\n-1 5 -1 1\n-1 5 -1 1\n-1 5 -1 1",
        TestName = "Read_SsdSection_WithMachineLinesAndDates"
    )]
    [TestCase(
        "3 2\n2 4 1 5\n2 2 1 6\n2 3 1 1\nSSD\n-1 4 9\n9 -1 5\n6 9 -1\n-1 1 9\n9 -1 2\n3 9 -1",
        TestName = "Read_SsdSection_WithMachinesRoutedBackwards"
    )]
    public void Read_SsdSection_GivesSetupsAndTakesNoTableBesideIt(string text)
    {
        var shop = Engines.Shipped.ReadText(text);
        var refusal = Assert.Throws<InputException>(() => Read(text, "1,2,1"));

        Assert.That(DescribeSetups(shop), Is.EqualTo("1 2 3 | 4 5 6"));
        Assert.That(refusal.Message, Does.Contain("setups of its own"));
    }

    [Test]
    public void ShopJson_AnyRules_AreKeptAndMeetTheSchema([ValueSource(nameof(RulesThatCanBeSaved))] ShopRules rules) =>
        Line.Any(rules, 5, 3)
            .ForAll(3, line =>
            {
                var clock = new Clock(new DateTime(2027, 3, 15, 6, 0, 30), TimeSpan.FromMinutes(1));
                var shop = line.WholeShop.WithClock(FitsOnCalendar(line) ? clock : null);

                var written = ToJson(shop);
                var read = Engines.Shipped.ReadText(written);

                line.Check(Schedule.InListedOrder(read));
                Assert.That(ToJson(read), Is.EqualTo(written));
                Assert.That(read.Rules, Is.EqualTo(shop.Rules));
                Assert.That(read.Clock, Is.EqualTo(shop.Clock));
                Assert.That(DateTests.Dates(read), Is.EqualTo(DateTests.Dates(shop)));
                Assert.That(JsonAndCollectionTests.Schema.Evaluate(JsonDocument.Parse(written).RootElement).IsValid);
            });

    [TestCase(
        ",Red,Blue\nRed,1,7\nBlue,9,0\n\nPaint\nfrom,to,time\nRed,Blue,0:07",
        TestName = "Read_Damaged_MatrixAndList"
    )]
    [TestCase(
        "Machine,From,Red,Blue\nCut,Red,0,1\n,Blue,2,0\nPaint,Red,0,7\nPaint,Blue,9,0",
        TestName = "Read_Damaged_MatricesOfMachines"
    )]
    [TestCase("From,To,Paint,Cut\nA,B,7,1\nB,C,9,2", TestName = "Read_Damaged_ListOfJobs")]
    public void Read_DamagedChangeoverTable_GivesAShopOrADiagnostic(string table)
    {
        using var scratch = new Scratch();

        JsonAndCollectionTests.Damage(table, rounds: 400, damaged =>
            Engines.Shipped.ReadText(ColouredJobs, new() { SetupsFile = scratch.Write("setups.csv", damaged) })
        );
    }

    /// <summary>For each machine, the setups from the first job to the second, on to the third, and back.</summary>
    private static string DescribeSetups(Instance shop)
    {
        return string.Join(" | ", Enumerable.Range(0, shop.MachineCount).Select(DescribeMachine));

        string DescribeMachine(int machine) => $"{Setup(0, 1, machine)} {Setup(1, 2, machine)} {Setup(2, 0, machine)}";

        decimal Setup(int from, int to, int machine) => shop.ToTime(shop.SetupTicksBetween(from, to)[machine]);
    }

    /// <summary>
    /// The table reader needs the changeovers in two calls, and after the matrix reader they are needed in only one.
    /// Parsing them takes most of the memory, so doing it in both calls would about double what is allocated.
    /// </summary>
    private static void AssertParsedOnce(Func<Instance> readWithTableReader, Func<Instance> readWithMatrixReader)
    {
        // These first reads also load the plugin and its libraries.
        Assert.That(DescribeSetups(readWithTableReader()), Is.EqualTo("1 4 5 | 1 4 5"));
        Assert.That(DescribeSetups(readWithMatrixReader()), Is.EqualTo("1 4 5 | 1 4 5"));

        var bytesForOneParse = BytesAllocatedBy(readWithMatrixReader);
        Assert.That(BytesAllocatedBy(readWithTableReader), Is.LessThan(1.25 * bytesForOneParse));
    }

    private static long BytesAllocatedBy(Func<Instance> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        read();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>Whether the horizon and the first due date, if not 0, are within twenty years of minutes.</summary>
    private static bool FitsOnCalendar(Line line) =>
        line.WholeShop.HorizonTick < 10_000_000 && line.Jobs[0].Due is > -10_000_000 and < 10_000_000 and not 0;

    private static Instance ReadBookWithTwoChangeoverSheets(ReadOptions options)
    {
        using var book = new XLWorkbook();
        book.AddTable("Rüstzeiten", RedAndBlue(7, 9), corner: "B2");
        book.AddTable("Orders", RowsOf(ColouredJobs));
        book.AddTable(
            "Slow",
            [
                ["From", "To", "Time"],
                ["Red", "Blue", 70],
                ["Blue", "Red", 90],
            ]
        );
        return Engines.Shipped.ReadStream(new MemoryStream(book.ToBytes()), "book", options);
    }

    private static object[][] RedAndBlue(int redToBlue, int blueToRed) =>
        [
            ["", "Red", "Blue"],
            ["Red", 0, redToBlue],
            ["Blue", blueToRed, 0],
        ];

    private static object[][] RowsOf(string csv) => [.. csv.Split('\n').Select(row => row.Split(','))];

    private static string ToJson(Instance shop)
    {
        var result = Engines.Shipped.Evaluate(Schedule.InListedOrder(shop), new() { Analyze = false });
        using var stream = new MemoryStream();
        Engines.Shipped.Export(result, stream, ".shop.json");
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Instance Read(string shop, string changeovers)
    {
        using var scratch = new Scratch();
        return Engines.Shipped.ReadText(shop, new() { SetupsFile = scratch.Write("setups.csv", changeovers) });
    }
}
