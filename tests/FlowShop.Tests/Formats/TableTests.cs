using System.Globalization;
using System.Text;

namespace FlowShop.Tests;

public class TableTests
{
    private const string Named = "Cut Weld Coat | Frame 14 30 9 | Gate 22 8 41 | Rail 6 17 25 | Post 33 12 5";
    private const string Numbered = "1 2 3 | 1 14 30 9 | 2 22 8 41 | 3 6 17 25 | 4 33 12 5";
    private const string Rows = "Frame,14,30,9\nGate,22,8,41\nRail,6,17,25\nPost,33,12,5\n";
    private const string Plain = $"Job,Cut,Weld,Coat\n{Rows}";

    /// <summary>The machines, then each job with its times, and its weight unless that is 1.</summary>
    public static string Describe(Instance shop) =>
        string.Join(
            " | ",
            Enumerable
                .Range(0, shop.JobCount)
                .Select(job =>
                    FormattableString.Invariant(
                        $"{shop.JobNames[job]} {string.Join(' ', shop.TimesOf(job).ToArray().Select(time => shop.ToTime(time).ToString(CultureInfo.InvariantCulture)))}{(shop.ToWeight(shop.Weights[job]) is var weight && weight == 1 ? "" : FormattableString.Invariant($" w{weight}"))}"
                    )
                )
                .Prepend(string.Join(' ', shop.MachineNames))
        );

    [TestCase(Plain, Named, "")]
    [TestCase(
        "sep=|\r JOB | Cut |Weld|Coat\r\r\"Frame\"| 14 |30|9\rGate|22|8|41\r||\rRail|6|17|25\rPost|33|12|5",
        Named,
        ""
    )]
    [TestCase("Job  Cut Weld Coat\nFrame 14  30  9\nGate  22   8 41\nRail   6  17 25\nPost  33  12  5", Named, "")]
    [TestCase($"Plan\nWeek,14\n\n{Plain}", Named, "taken for a title")]
    [TestCase($"Job,Cut,Weld,Coat\n,min,min,min\n{Rows}\nChecked on Monday\n", Named, "'Checked on Monday'")]
    [TestCase($"{Plain}Yhteensä,75,67,80\nKeskiarvo,18.75,16.75,20\n", Named, "'Yhteensä', 'Keskiarvo'")]
    [TestCase($"{Plain}\nJob,Cut,Weld,Coat\nFrame,14,44,53\nGate,36,52,94\n", Named, "another table")]
    [TestCase(
        ",,,,\n,Nr,Osa,Cut,Weld,Coat,Kaikki\n,7,Frame,14,30,9,53\n,8,Gate,22,8,41,71\n,9,Rail,6,17,25,48\n,10,Post,33,12,5,50",
        Named,
        "'Kaikki' (a total)"
    )]
    [TestCase(
        "Job,Kunde,Cut,Weld,Coat,Takaraja\nFrame,A,14,30,9,90\nGate,B,22,8,41,150\nRail,A,6,17,25,60\nPost,A,33,12,5,120",
        Named,
        "'Takaraja' (looks like due dates)"
    )]
    [TestCase(
        "Job,Cut,Weld,Coat,Liefertermin\nFrame,14,30,9,2027-01-04\nGate,22,8,41,\nRail,6,17,25,2027-01-05\nPost,33,12,5,",
        Named,
        "'Liefertermin' is not used"
    )]
    [TestCase(
        "Maschine;Frame;Gate;Rail;Post;Σ\nCut;14;22;6;33;75\nWeld;30;8;17;12;67\nCoat;9;41;25;5;80\nAlle;53;71;48;50;222",
        Named,
        "'Alle' (a total)"
    )]
    [TestCase(
        "a,b,c\nFrame,Cut,14\nFrame,Weld,30\nFrame,Coat,9\nGate,Cut,22\nGate,Weld,8\nGate,Coat,41\nRail,Cut,6\nRail,Weld,17\nRail,Coat,25\nPost,Cut,33\nPost,Weld,12\nPost,Coat,5",
        Named,
        "--time-column"
    )]
    [TestCase(
        "Machine,Order,Step,Duration\nCoat,Frame,30,9\nCut,Frame,10,14\nWeld,Frame,20,30\nCut,Gate,10,22\nCoat,Gate,30,41",
        "Cut Weld Coat | Frame 14 30 9 | Gate 22 0 41",
        "'Gate' on 'Weld'"
    )]
    [TestCase("14,30,9\n22,8,41\n6,17,25\n33,12,5", Numbered, "--jobs-in columns")]
    [TestCase("14 30 9\n22 8 41\n6 17 25\n33 12 5", Numbered, "--jobs-in columns")]
    [TestCase("4,3\n14,22,6,33\n30,8,17,12\n9,41,25,5", Numbered, "")]
    [TestCase("1\t14\t30\t9\n2\t22\t8\t41\n3\t6\t17\t25\n4\t33\t12\t5", Numbered, "taken for the jobs' names")]
    [TestCase("Job,1,2,3\n1,14,30,9\n2,22,8,41\n3,6,17,25\n4,33,12,5", Numbered, "")]
    [TestCase(",1,2,3\n1,14,30,9\n2,22,8,41\n3,6,17,25\n4,33,12,5", Numbered, "table.header=no")]
    [TestCase(
        "Tilaus,M1,M2,Paino\n007,1,5,2\n3.10,2,7,4",
        "M1 M2 | 007 1 5 | 3.10 2 7",
        "'Paino' (not numbered like the machines)"
    )]
    [TestCase("X,Y,Osa\n4,5,A\n9,7,B", "X Y | A 4 5 | B 9 7", "--jobs-in")]
    [TestCase("Job,X,Y\nTotal,8,11\nA,5,7\nB,3,4", "X Y | A 5 7 | B 3 4", "'Total'")]
    [TestCase("Job,X,Y,SAP\nA,5,7,4500012\nB,3,4,4500077", "X Y | A 5 7 | B 3 4", "'SAP' (far too large")]
    [TestCase("Job,X,Y\nEva,5,7\nMax,3,9\nLea,4,4", "X Y | Eva 5 7 | Max 3 9 | Lea 4 4", "")]
    [TestCase("Tilaus;101;205;310\nT1;5;7;2\nT2;3;4;9", "101 205 310 | T1 5 7 2 | T2 3 4 9", "table.header=no")]
    [TestCase("job,machine,time\n,,-\nA,Säge,1\nA,Y,2\nB,sa\u0308ge,3\nB,Y,5", "Säge Y | A 1 2 | B 3 5", "")]
    [TestCase("M1,M2\n1,5\n2,7\n3,4", "M1 M2 | 1 1 5 | 2 2 7 | 3 3 4", "")]
    [TestCase(
        "Job,Weight check,Order picking,Peso\nA,1,5,0.5\nB,2,7,3",
        "Weight check Order picking | A 1 5 w0.5 | B 2 7 w3",
        "'Peso' gives the weights"
    )]
    [TestCase("Job;X;Y\nA;1.234,5;7\nB;2.000;0,25", "X Y | A 1234.5 7 | B 2000 0.25", "")]
    [TestCase("Job,X,Y\nA,\"1,234.5\",1 000\nB,0.30000000000000004,1e2", "X Y | A 1234.5 1000 | B 0.3 100", "")]
    [TestCase("Job;X;Y\nA;1.234;7\nB;2;3", "X Y | A 1234 7 | B 2 3", "table.decimal=point")]
    [TestCase("Job,X,Y\nA,1:10,26:00:30\nB,1.5 h,0", "X Y | A 70 1560.5 | B 90 0", "table.clock=m:ss")]
    [TestCase("Job,X,Y,Z\nA,1,,4\nB,-,2,9", "X Y Z | A 1 0 4 | B 0 2 9", "C2, 'A' on 'Y'")]
    public void ATable_IsRead_AndSaysWhatItAssumed(string text, string expected, string notice)
    {
        var shop = Engines.Shipped.ReadText(text);
        Assert.That(Describe(shop), Is.EqualTo(expected));
        Assert.That(
            shop.Diagnostics.Select(found => found.Message),
            notice.Length == 0 ? Is.Empty : Has.Some.Contains(notice)
        );
    }

    [TestCase("Job,X,Y\nA,1,2\nB,soon,4\nC,5,6", "shop.txt(3), at B3: error FS1004: 'soon' is not a time")]
    [TestCase("Job,X,Y\nA,1,?\nB,3,?\nC,5,6", "at C2: error FS1004: '?'")]
    [TestCase("Job,X,Y\nA,1,2\nB,n/a,n/a\nC,5,6", "at B3")]
    [TestCase("Job,X,Y\nA,1,2\nB,3,-4", "at C3, job B, machine Y: error FS1004: The time -4")]
    [TestCase("Job,X,Y\nA,1,2\nA,3,5\nC,9,8", "at A3: error FS1007")]
    [TestCase("Job,X,Y\nA,1,0:20:00\nB,3,1:00:00", "has no unit")]
    [TestCase("Job;X;Y\nA;1,5;2,5\nB;3.5;4", "Decimals follow a comma")]
    [TestCase("Job,X,Y\nA,1,2\n\"B,3,4\nC,5,6", "double quote is not closed")]
    [TestCase("Job X Y\nA 1 2\nB 4\nC 5 6", "cannot be told which is missing")]
    [TestCase("Job,Cut (min),Dry (h)\nA,50,2\nB,30,1.5", "different units")]
    [TestCase("Job,Cut,Dry\n,min,h\nA,50,2\nB,30,1.5", "at C2: error FS1004: 'min' and 'h' are in different units")]
    [TestCase("Job,X,Y\nA,1,2\nB,3,5,4\nC,5,6", "at D3: error FS1005: '4' has no heading")]
    [TestCase("Job,Cut,Weld\n", "has no numbers")]
    [TestCase("Job,X\nA,1e30", "limit")]
    [TestCase("job,machine,time\nA,X,1\nA,Y,2\nB,Y,3\nB,X,4", "job shop")]
    [TestCase("job,machine,time\nA,X,1\nA,Y,2\nA,X,3", "a second time")]
    [TestCase("Job,a,b,c,d\nA,Cut,4,Weld,6\nB,Weld,5,Cut,2\nC,Cut,1,Weld,9", "job shop")]
    [TestCase("2 3\n5 6 7\n8 9 4\n1 2 3\n2 1 3", "job shop")]
    public void AWrongTable_IsRefusedAtItsCell(string text, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Engines.Shipped.ReadText(text)).Message, Does.Contain(message));

    [Test]
    public void Flags_GoBeforeEveryGuess()
    {
        Assert.That(
            Describe(
                Engines.Shipped.ReadText(
                    "Total,Due,Job,Cut\n1,2,3,A\n4,5,6,B",
                    new()
                    {
                        JobColumn = "cut",
                        WeightColumn = "C",
                        MachineColumns = ["2", "Total"],
                    }
                )
            ),
            Is.EqualTo("Due Total | A 2 1 w3 | B 5 4 w6")
        );
        Assert.That(
            Describe(Engines.Shipped.ReadText(Plain, new() { JobsIn = JobsIn.Columns })),
            Does.StartWith("Frame Gate Rail Post | Cut 14 22 6 33")
        );
        Assert.That(
            Describe(
                Engines.Shipped.ReadText(
                    "p,q,r,s\nX,A,1,2\nY,A,3,4",
                    new()
                    {
                        JobColumn = "q",
                        MachineColumns = ["p"],
                        TimeColumn = "s",
                    }
                )
            ),
            Is.EqualTo("X Y | A 2 4")
        );
        Assert.That(
            Assert.Throws<InputException>(() => Engines.Shipped.ReadText(Plain, new() { JobColumn = "Jbo" })).Message,
            Does.Contain("'Job', 'Cut'")
        );
        Assert.That(
            Assert.Throws<InputException>(() => Engines.Shipped.ReadText(Plain, new() { Sheet = "2" })).Message,
            Does.Contain("nothing for --sheet")
        );
    }

    [TestCase("utf-16", "Säge")]
    [TestCase("utf-32", "Säge")]
    [TestCase("windows-1252", "Säge€")]
    [TestCase("windows-1251", "Токарная обработка и шлифование")]
    public void Encodings_AreTold(string name, string machine)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        Assert.That(
            Engines
                .Shipped.ReadStream(
                    new MemoryStream(encoding.GetBytes($"Job;{machine};Y\r\nA;1,5;2\r\nB;3;4\r\n")),
                    "shop"
                )
                .MachineNames[0],
            Is.EqualTo(machine)
        );
    }

    [Test]
    [SetCulture("de-DE")]
    public void TheLocale_ChangesNothing() =>
        Assert.That(
            Describe(Engines.Shipped.ReadText("JOB,X,WEIGHT\nA,1.250,2.5\nB,1.5,1")),
            Is.EqualTo("X | A 1.25 w2.5 | B 1.5")
        );

    [TestCase("Job,M1,M2\n", "J#,1,2\n", "")]
    [TestCase("[", "[1,2],", "[3,4]]")]
    [TestCase("30000 2\n", "1 2\n", "")]
    public void AnInputPastTheLimit_IsRefusedBeforeItIsParsed(string start, string row, string end)
    {
        var content = Encoding.UTF8.GetBytes(
            start
                + string.Concat(
                    Enumerable.Range(0, 300_000).Select(job => row.Replace("#", $"{job}", StringComparison.Ordinal))
                )
                + end
        );
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(
            Assert
                .Throws<InputException>(() =>
                    Engines.Shipped.ReadStream(new MemoryStream(content), "big", new() { MaxOperations = 50_000 })
                )
                .Message,
            Does.Contain("--max-operations")
        );
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(content.Length + 12_000_000));
    }
}
