using System.Globalization;
using System.Text;

namespace FlowShop.Tests;

/// <summary>Reads shops from text tables.</summary>
public class TableTests
{
    // One shop of four jobs, as a table and as Describe gives it, with its names and without them.
    private const string Rows = "Frame,14,30,9\nGate,22,8,41\nRail,6,17,25\nPost,33,12,5\n";
    private const string Plain = $"Job,Cut,Weld,Coat\n{Rows}";
    private const string Named = "Cut Weld Coat | Frame 14 30 9 | Gate 22 8 41 | Rail 6 17 25 | Post 33 12 5";
    private const string Numbered = "1 2 3 | 1 14 30 9 | 2 22 8 41 | 3 6 17 25 | 4 33 12 5";

    private const string NoNotice = "";

    /// <summary>The machines, then each job with its times, and its weight unless that is 1.</summary>
    public static string Describe(Instance shop)
    {
        var machines = string.Join(' ', shop.MachineNames);
        var jobs = Enumerable.Range(0, shop.JobCount).Select(job => DescribeJob(shop, job));
        return string.Join(" | ", jobs.Prepend(machines));
    }

    [TestCase(Plain, Named, NoNotice, TestName = "Read_PlainTable")]
    [TestCase(
        "sep=|\r JOB | Cut |Weld|Coat\r\r\"Frame\"| 14 |30|9\rGate|22|8|41\r||\rRail|6|17|25\rPost|33|12|5",
        Named,
        NoNotice,
        TestName = "Read_DeclaredSeparatorWithPaddingAndEmptyRows"
    )]
    [TestCase(
        "Job  Cut Weld Coat\nFrame 14  30  9\nGate  22   8 41\nRail   6  17 25\nPost  33  12  5",
        Named,
        NoNotice,
        TestName = "Read_CellsBetweenSpaces"
    )]
    [TestCase($"Plan\nWeek,14\n\n{Plain}", Named, "taken for a title", TestName = "Read_TitleWithANumber")]
    [TestCase(
        $"Job,Cut,Weld,Coat\n,min,min,min\n{Rows}\nChecked on Monday\n",
        Named,
        "'Checked on Monday'",
        TestName = "Read_RowOfUnitsAndNote"
    )]
    [TestCase(
        $"{Plain}Yhteensä,75,67,80\nKeskiarvo,18.75,16.75,20\n",
        Named,
        "'Yhteensä', 'Keskiarvo'",
        TestName = "Read_SumAndMeanWithUnknownLabels"
    )]
    [TestCase(
        $"{Plain}\nJob,Cut,Weld,Coat\nFrame,14,44,53\nGate,36,52,94\n",
        Named,
        "another table",
        TestName = "Read_SecondTableBelow"
    )]
    [TestCase(
        ",,,,\n,Nr,Osa,Cut,Weld,Coat,Kaikki\n,7,Frame,14,30,9,53\n,8,Gate,22,8,41,71\n"
            + ",9,Rail,6,17,25,48\n,10,Post,33,12,5,50",
        Named,
        "'Kaikki' (a total)",
        TestName = "Read_OffsetWithIdsAndColumnOfSums"
    )]
    [TestCase(
        "Job,Kunde,Cut,Weld,Coat,Takaraja\nFrame,A,14,30,9,90\nGate,B,22,8,41,150\n"
            + "Rail,A,6,17,25,60\nPost,A,33,12,5,120",
        Named,
        "'Takaraja' (looks like due dates)",
        TestName = "Read_DueDatesUnderUnknownHeading"
    )]
    [TestCase(
        "Job,Cut,Weld,Coat,Liefertermin\nFrame,14,30,9,2027-01-04\nGate,22,8,41,\n"
            + "Rail,6,17,25,2027-01-05\nPost,33,12,5,",
        Named,
        "'Liefertermin' is not used",
        TestName = "Read_DueDatesWithoutStart"
    )]
    [TestCase(
        "Maschine;Frame;Gate;Rail;Post;Σ\nCut;14;22;6;33;75\nWeld;30;8;17;12;67\n"
            + "Coat;9;41;25;5;80\nAlle;53;71;48;50;222",
        Named,
        "'Alle' (a total)",
        TestName = "Read_JobsInColumnsWithTotals"
    )]
    [TestCase(
        "a,b,c\nFrame,Cut,14\nFrame,Weld,30\nFrame,Coat,9\nGate,Cut,22\nGate,Weld,8\nGate,Coat,41\n"
            + "Rail,Cut,6\nRail,Weld,17\nRail,Coat,25\nPost,Cut,33\nPost,Weld,12\nPost,Coat,5",
        Named,
        "ReadOptions.TimeColumn",
        TestName = "Read_OperationsUnderUnknownHeadings"
    )]
    [TestCase(
        "Machine,Order,Step,Duration\nCoat,Frame,30,9\nCut,Frame,10,14\nWeld,Frame,20,30\n"
            + "Cut,Gate,10,22\nCoat,Gate,30,41",
        "Cut Weld Coat | Frame 14 30 9 | Gate 22 0 41",
        "'Gate' on 'Weld'",
        TestName = "Read_OperationsWithStepsAndOneMissing"
    )]
    [TestCase(
        "14,30,9\n22,8,41\n6,17,25\n33,12,5",
        Numbered,
        "ReadOptions.JobsIn = JobsIn.Columns",
        TestName = "Read_NoHeadings"
    )]
    [TestCase(
        "14 30 9\n22 8 41\n6 17 25\n33 12 5",
        Numbered,
        "ReadOptions.JobsIn = JobsIn.Columns",
        TestName = "Read_NoHeadingsBetweenSpaces"
    )]
    [TestCase("4,3\n14,22,6,33\n30,8,17,12\n9,41,25,5", Numbered, NoNotice, TestName = "Read_SizeLineAboveMachineRows")]
    [TestCase(
        "1\t14\t30\t9\n2\t22\t8\t41\n3\t6\t17\t25\n4\t33\t12\t5",
        Numbered,
        "taken for the jobs' names",
        TestName = "Read_NoHeadingsWithIds"
    )]
    [TestCase(
        "Job,1,2,3\n1,14,30,9\n2,22,8,41\n3,6,17,25\n4,33,12,5",
        Numbered,
        NoNotice,
        TestName = "Read_NumberedMachinesBesideCorner"
    )]
    [TestCase(
        ",1,2,3\n1,14,30,9\n2,22,8,41\n3,6,17,25\n4,33,12,5",
        Numbered,
        "table.header=no",
        TestName = "Read_NumberedMachinesBesideEmptyCorner"
    )]
    [TestCase(
        "Tilaus,M1,M2,Paino\n007,1,5,2\n3.10,2,7,4",
        "M1 M2 | 007 1 5 | 3.10 2 7",
        "'Paino' (not numbered like the machines)",
        TestName = "Read_ColumnNotNumberedLikeMachines"
    )]
    [TestCase(
        "X,Y,Osa\n4,5,A\n9,7,B",
        "X Y | A 4 5 | B 9 7",
        "ReadOptions.JobsIn",
        TestName = "Read_NamesInLastColumn"
    )]
    [TestCase("Job,X,Y\nTotal,8,11\nA,5,7\nB,3,4", "X Y | A 5 7 | B 3 4", "'Total'", TestName = "Read_TotalAboveJobs")]
    [TestCase(
        "Job,X,Y,SAP\nA,5,7,4500012\nB,3,4,4500077",
        "X Y | A 5 7 | B 3 4",
        "'SAP' (far too large",
        TestName = "Read_HugeIdsAfterTimes"
    )]
    [TestCase(
        "Job,X,Y\nEva,5,7\nMax,3,9\nLea,4,4",
        "X Y | Eva 5 7 | Max 3 9 | Lea 4 4",
        NoNotice,
        TestName = "Read_JobNamedMax"
    )]
    [TestCase(
        "Tilaus;101;205;310\nT1;5;7;2\nT2;3;4;9",
        "101 205 310 | T1 5 7 2 | T2 3 4 9",
        "table.header=no",
        TestName = "Read_MachineNumbersAboveCodes"
    )]
    [TestCase(
        "job,machine,time\n,,-\nA,Säge,1\nA,Y,2\nB,sa\u0308ge,3\nB,Y,5",
        "Säge Y | A 1 2 | B 3 5",
        NoNotice,
        TestName = "Read_OperationsWithOneMachineSpeltTwice"
    )]
    [TestCase(
        "M1,M2\n1,5\n2,7\n3,4",
        "M1 M2 | 1 1 5 | 2 2 7 | 3 3 4",
        NoNotice,
        TestName = "Read_FirstMachineCountsUp"
    )]
    [TestCase(
        "Job,Weight check,Order picking,Peso\nA,1,5,0.5\nB,2,7,3",
        "Weight check Order picking | A 1 5 w0.5 | B 2 7 w3",
        "'Peso' as weights",
        TestName = "Read_MachinesWithKnownWordsInNames"
    )]
    [TestCase(
        "Job;X;Y\nA;1.234,5;7\nB;2.000;0,25",
        "X Y | A 1234.5 7 | B 2000 0.25",
        NoNotice,
        TestName = "Read_DecimalCommas"
    )]
    [TestCase(
        "Job,X,Y\nA,\"1,234.5\",1 000\nB,0.30000000000000004,1e2",
        "X Y | A 1234.5 1000 | B 0.3 100",
        NoNotice,
        TestName = "Read_GroupedNoisyAndExponentNumbers"
    )]
    [TestCase(
        "Job;X;Y\nA;1.234;7\nB;2;3",
        "X Y | A 1234 7 | B 2 3",
        "table.decimal=point",
        TestName = "Read_AmbiguousDecimalMark"
    )]
    [TestCase(
        "Job,X,Y\nA,1:10,26:00:30\nB,1.5 h,0",
        "X Y | A 70 1560.5 | B 90 0",
        "table.clock=m:ss",
        TestName = "Read_Durations"
    )]
    [TestCase(
        "Job,X,Y,Z\nA,1,,4\nB,-,2,9",
        "X Y Z | A 1 0 4 | B 0 2 9",
        "C2, 'A' on 'Y'",
        TestName = "Read_BlankAndDash"
    )]
    public void Read_Table_GivesShopAndNotice(string text, string expected, string notice)
    {
        var shop = Engines.Shipped.ReadText(text);

        var messages = shop.Diagnostics.Select(diagnostic => diagnostic.Message);
        Assert.That(Describe(shop), Is.EqualTo(expected));
        Assert.That(messages, notice == NoNotice ? Is.Empty : Has.Some.Contains(notice));
    }

    [TestCase(
        "Job,X,Y\nA,1,2\nB,soon,4\nC,5,6",
        "shop.txt(3), at B3: error FS1004: 'soon' is not a time",
        TestName = "Read_Refuses_TextAmongTimes"
    )]
    [TestCase(
        "Job,X,Y\nA,1,?\nB,3,?\nC,5,6",
        "at C2: error FS1004: '?'",
        TestName = "Read_Refuses_MachineWithMostlyTexts"
    )]
    [TestCase("Job,X,Y\nA,1,2\nB,n/a,n/a\nC,5,6", "at B3", TestName = "Read_Refuses_JobWithOnlyTexts")]
    [TestCase(
        "Job,X,Y\nA,1,2\nB,3,-4",
        "at C3, job B, machine Y: error FS1004: The time -4",
        TestName = "Read_Refuses_NegativeTime"
    )]
    [TestCase("Job,X,Y\nA,1,2\nA,3,5\nC,9,8", "at A3: error FS1007", TestName = "Read_Refuses_RepeatedJobName")]
    [TestCase("Job,X,Y\nA,1,0:20:00\nB,3,1:00:00", "has no unit", TestName = "Read_Refuses_NumberAmongDurations")]
    [TestCase("Job;X;Y\nA;1,5;2,5\nB;3.5;4", "Decimals follow a comma", TestName = "Read_Refuses_MixedDecimalMarks")]
    [TestCase("Job,X,Y\nA,1,2\n\"B,3,4\nC,5,6", "double quote is not closed", TestName = "Read_Refuses_UnclosedQuote")]
    [TestCase(
        "Job X Y\nA 1 2\nB 4\nC 5 6",
        "cannot be told which is missing",
        TestName = "Read_Refuses_ShortRowBetweenSpaces"
    )]
    [TestCase(
        "Job,X,Y\nA,1,2\nB,3,5,4\nC,5,6",
        "at D3: error FS1005: '4' has no heading",
        TestName = "Read_Refuses_CellWithoutHeading"
    )]
    [TestCase("Job,Cut,Weld\n", "has no numbers", TestName = "Read_Refuses_HeadingsAlone")]
    [TestCase("Job,X\nA,1e30", "limit", TestName = "Read_Refuses_HugeTime")]
    [TestCase(
        "job,machine,time\nA,X,1\nA,Y,2\nB,Y,3\nB,X,4",
        "job shop",
        TestName = "Read_Refuses_OperationsOfAJobShop"
    )]
    [TestCase("job,machine,time\nA,X,1\nA,Y,2\nA,X,3", "a second time", TestName = "Read_Refuses_RepeatedOperation")]
    [TestCase(
        "Job,a,b,c,d\nA,Cut,4,Weld,6\nB,Weld,5,Cut,2\nC,Cut,1,Weld,9",
        "job shop",
        TestName = "Read_Refuses_RoutesOfAJobShop"
    )]
    [TestCase("2 3\n5 6 7\n8 9 4\n1 2 3\n2 1 3", "job shop", TestName = "Read_Refuses_MatricesOfAJobShop")]
    public void Read_WrongTable_IsRefusedAtItsCell(string text, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(text));

        Assert.That(refusal.Message, Does.Contain(message));
    }

    [Test]
    public void Read_ColumnsNamedByHeadingLetterOrNumber_GoBeforeTheirHeadings()
    {
        var options = new ReadOptions
        {
            JobColumn = "cut",
            WeightColumn = "C",
            MachineColumns = ["2", "Total"],
        };

        var shop = Engines.Shipped.ReadText("Total,Due,Job,Cut\n1,2,3,A\n4,5,6,B", options);

        Assert.That(Describe(shop), Is.EqualTo("Due Total | A 2 1 w3 | B 5 4 w6"));
    }

    [Test]
    public void Read_JobsInColumnsRequested_GoesBeforeTheCorner()
    {
        var shop = Engines.Shipped.ReadText(Plain, new() { JobsIn = JobsIn.Columns });

        Assert.That(Describe(shop), Does.StartWith("Frame Gate Rail Post | Cut 14 22 6 33"));
    }

    [Test]
    public void Read_TimeColumnNamed_TakesEachRowForAnOperation()
    {
        var options = new ReadOptions
        {
            JobColumn = "q",
            MachineColumns = ["p"],
            TimeColumn = "s",
        };

        var shop = Engines.Shipped.ReadText("p,q,r,s\nX,A,1,2\nY,A,3,4", options);

        Assert.That(Describe(shop), Is.EqualTo("X Y | A 2 4"));
    }

    [Test]
    public void Read_UnknownColumn_IsRefusedWithTheHeadings()
    {
        var options = new ReadOptions { JobColumn = "Jbo" };

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(Plain, options));

        Assert.That(refusal.Message, Does.Contain("'Job', 'Cut'"));
    }

    [Test]
    public void Read_SheetOfAText_IsRefused()
    {
        var options = new ReadOptions { Sheet = "2" };

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(Plain, options));

        Assert.That(refusal.Message, Does.Contain("nothing for ReadOptions.Sheet"));
    }

    [TestCase("utf-16", "Säge")]
    [TestCase("utf-32", "Säge")]
    [TestCase("windows-1252", "Säge€")]
    [TestCase("windows-1251", "Токарная обработка и шлифование")]
    public void Read_AnyEncoding_KeepsTheNames(string encodingName, string machine)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName)
            ?? Encoding.GetEncoding(encodingName);
        var content = encoding.GetBytes($"Job;{machine};Y\r\nA;1,5;2\r\nB;3;4\r\n");

        var shop = Engines.Shipped.ReadStream(new MemoryStream(content), "shop");

        Assert.That(shop.MachineNames[0], Is.EqualTo(machine));
    }

    [Test]
    [SetCulture("de-DE")]
    public void Read_InALocaleWithDecimalCommas_GivesTheSameShop()
    {
        var shop = Engines.Shipped.ReadText("JOB,X,WEIGHT\nA,1.250,2.5\nB,1.5,1");

        Assert.That(Describe(shop), Is.EqualTo("X | A 1.25 w2.5 | B 1.5"));
    }

    [TestCase("Job,M1,M2\n", "J#,1,2\n", "", TestName = "Read_RefusesBeforeParsing_LargeTable")]
    [TestCase("[", "[1,2],", "[3,4]]", TestName = "Read_RefusesBeforeParsing_LargeJson")]
    [TestCase("30000 2\n", "1 2\n", "", TestName = "Read_RefusesBeforeParsing_LargeMatrix")]
    public void Read_InputPastTheLimit_IsRefusedBeforeItIsParsed(string start, string row, string end)
    {
        const int BytesAllowedBesideContent = 12_000_000;
        var rows = Enumerable.Range(0, 300_000).Select(job => row.Replace("#", $"{job}", StringComparison.Ordinal));
        var content = Encoding.UTF8.GetBytes(start + string.Concat(rows) + end);
        var options = new ReadOptions { MaxOperations = 50_000 };

        var before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<InputException>(() =>
            Engines.Shipped.ReadStream(new MemoryStream(content), "big", options)
        );
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That(refusal.Message, Does.Contain("ReadOptions.MaxOperations"));
        Assert.That(allocated, Is.LessThan(content.Length + BytesAllowedBesideContent));
    }

    private static string DescribeJob(Instance shop, int job)
    {
        var times = shop.TimesOf(job).ToArray().Select(ticks => Format(shop.ToTime(ticks)));
        var description = $"{shop.JobNames[job]} {string.Join(' ', times)}";
        var weight = shop.ToWeight(shop.Weights[job]);
        return weight == 1 ? description : $"{description} w{Format(weight)}";
    }

    private static string Format(decimal number) => number.ToString(CultureInfo.InvariantCulture);
}
