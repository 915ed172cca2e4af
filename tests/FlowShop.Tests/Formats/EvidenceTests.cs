namespace FlowShop.Tests;

/// <summary>
/// Every number is used, or left out for a reason. A guess is a warning, and the rest one quiet line.
/// </summary>
public class EvidenceTests
{
    private const string Rows = "A,20,3,10\nB,12,9,5\nC,14,4,8\nD,7,6,9";

    [TestCase("Order,Cut,Weld,Paint")]
    [TestCase("Order,Sahaus,Poraus,Maalaus")]
    [TestCase("Order,Line 1,Step 2,Group 3")]
    [TestCase("Order,Power wash,Weight check,Size press")]
    [TestCase("Order,Primer,First coat,Second coat")]
    [TestCase("Osa,Cutting,Welding,Painting")]
    public void Read_ColumnsWithEvidence_AreMachinesWithNoWord(string headings)
    {
        var shop = Engines.Shipped.ReadText($"{headings}\n{Rows}");

        Assert.That(shop.MachineNames, Is.EqualTo(headings.Split(',')[1..]));
        Assert.That(shop.Diagnostics, Is.Empty);
    }

    [TestCase("Length (mm)")]
    [TestCase("Value EUR")]
    [TestCase("Margin %")]
    [TestCase("Weight (kg)")]
    [TestCase("Pieces done")]
    [TestCase("Lead time (days)")]
    [TestCase("Paint cost")]
    [TestCase("Order line")]
    public void Read_ColumnThatIsSurelyNoMachine_IsOnlyNoted(string heading)
    {
        var shop = Engines.Shipped.ReadText($"Order,{heading},Cut,Weld\n{Rows}");

        Assert.That(TableTests.Describe(shop), Does.StartWith("Cut Weld | A 3 10 | B 9 5"));
        Assert.That(shop.Diagnostics.Single().Message, Does.StartWith($"Not used for the schedule: '{heading}'"));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [TestCase($"Order,Kappaleet,Cut,Weld\n{Rows}", "Kappaleet Cut Weld", "'Kappaleet' (beside another machine")]
    [TestCase($"Order,Kappaleet,Cut (min),Weld (min)\n{Rows}", "Cut (min) Weld (min)", "has no unit of time")]
    [TestCase($"Order,Customer rating,Cut,Weld\n{Rows}", "Cut Weld", "'Customer rating'")]
    [TestCase($"Order,Cut,Weld,Wait (min)\n{Rows}", "Cut Weld Wait (min)", "a delay")]
    [TestCase($"Order,Start time,Cut,Weld\n{Rows}", "Cut Weld", "a moment")]
    [TestCase("Order,Hinta,Huomio,Cut,Weld\nA,900,x,1,2\nB,700,y,3,4", "Cut Weld", "nothing shows what it is")]
    [TestCase("Order,Hinta\nA,900\nB,700", "Hinta", "the only column of numbers")]
    [TestCase("Order,Aa,Bb,Cc\nA,0,5,7\nB,1,4,9\nC,0,6,3\nD,1,2,2", "Bb Cc", "like a flag")]
    [TestCase("Order,Plant,Cut\nA,North,1\nB,South,2", "Cut", "several factories")]
    [TestCase("Order,Cut,Wanted\nA,1,2027-01-12\nB,2,2027-01-13", "Cut", "may be due dates")]
    [TestCase("Order,Cut,Due,Delivery\nA,1,30,40\nB,2,50,60", "Cut", "'Due' gives the due dates")]
    [TestCase("Order,Stations,,Nests\n,Aa,Bb,\nA,1,2,2\nB,3,4,2", "Aa Bb", "outside the machines' group")]
    [TestCase("Machine,Count,J1,J2\nCut,2,5,6\nWeld,1,7,8", "Cut Weld", "Parallel machines")]
    public void Read_DoubtfulColumn_DrawsOneWarning_WhichStrictRefuses(string table, string machines, string warning)
    {
        var shop = Engines.Shipped.ReadText(table);
        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(table, new() { Strict = true }));

        Assert.That(string.Join(' ', shop.MachineNames), Is.EqualTo(machines));
        Assert.That(shop.Warnings(), Has.Count.EqualTo(1).And.One.Contains(warning));
        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1021"));
        Assert.That(refusal.Message, Does.Contain(warning));
    }

    [Test]
    public void Read_AllThatIsCertain_IsOneNote_WhichStrictAccepts()
    {
        const string Table = "Order,Customer,Due,Weight,Cut,Weld\nA,Acme,30,2,1,-\nB,Bolt,40,1,3,4\nTotal,,,,4,4";

        var shop = Engines.Shipped.ReadText(Table, new() { Strict = true });

        var note = shop.Diagnostics.Single();
        Assert.That(note.Id, Is.EqualTo("FS1020"));
        Assert.That(note.Message, Does.Contain("'Total'").And.Contain("'Due' as due dates").And.Contain("'Customer'"));
    }

    [TestCase("A,1,2,5\nB,1,2,5\nC,2,4,10\nD,7,8,9", "A B C D", true)]
    [TestCase("S-1,1,2,5\nS-2,3,4,5\nS-3,4,6,10", "S-1 S-2 S-3", true)]
    [TestCase("Door,1,2,5\nLid,3,4,5\nBox,4,6,10\nTray,7,8,9", "Door Lid Box Tray", true)]
    [TestCase("Door,1,2,5\nLid,3,4,5\nKaikki,4,6,10", "Door Lid", true)]
    [TestCase("Door,30,60,90\nLid,90,30,20\nSum,120,90,110\nIn hours,2,1.5,1.83", "Door Lid", false)]
    [TestCase("Door,1,2,5\nLid,3,4,5\nTotal,4,6,10\nCapacity,480,480,480", "Door Lid", true)]
    [TestCase("S-1,1,2,5\nS-2,3,4,5\nTotal,4,6,10\nS-3,9,1,1", "S-1 S-2 S-3", true)]
    [TestCase("Door,1,2,5\nLid,3,4,5\nTotal,4,6,10\nBox,7,8,9\nTray,1,1,1\nTotal,8,9,10", "Door Lid Box Tray", false)]
    public void Read_RowsThatAddUp_AreJobsOrTotals(string rows, string jobs, bool isGuess)
    {
        var table = $"Order,Cut,Weld,Paint\n{rows}";
        var accepting = new ReadOptions { Options = { ["table.accept"] = "totals" } };

        var shop = Engines.Shipped.ReadText(table);

        Assert.That(string.Join(' ', shop.JobNames), Is.EqualTo(jobs));
        Assert.That(shop.Warnings(), Has.Count.EqualTo(isGuess ? 1 : 0));
        Assert.That(Engines.Shipped.ReadText(table, accepting).Warnings(), Is.Empty);
    }

    [Test]
    public void Read_SeveralGuesses_AreAllNamedInTheLastRemedy()
    {
        var shop = Engines.Shipped.ReadText("Order,Cut,Weld\nA,1,\nB,,\nC,3,4");

        Assert.That(shop.Warnings()[^1], Does.EndWith("table.accept=empty-jobs,blanks."));
    }

    [TestCase("Job,Cut,Weld\n4100,53,64\n4107,99,79", ",Production plan")]
    [TestCase(",Notes,Cut,Weld\n1,rush,53,64\n2,rush,99,79", "Week,12")]
    [TestCase("Job,Cut,D,Weld\nA,53,5,64\nB,99,7,79", ",Production plan")]
    public void Read_TitleRightAboveTheHeadings_IsNoSecondRowOfThem(string table, string title)
    {
        var shop = Engines.Shipped.ReadText($"{title}\n{table}");

        Assert.That(TableTests.Describe(shop), Is.EqualTo(TableTests.Describe(Engines.Shipped.ReadText(table))));
    }
}
