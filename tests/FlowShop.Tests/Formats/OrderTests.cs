namespace FlowShop.Tests;

/// <summary>Reads orders as a factory keeps them: with quantities, rates, statuses and priorities.</summary>
public class OrderTests
{
    private const string Unclear = "Order,Qty,Cut,Weld\nA,10,2,3\nB,4,5,1";
    private const string WithStatuses = "Order,State,After,Cut\nA,Done,,1\nB,Not done,A,2\nC,storniert,,tbd\nD,,B,4";
    private const string WithPriorities = "Order,Priority,Cut\nA,1,5\nB,4,6\nC,,7";

    [TestCase("Order,Qty,Cut (min/pc),Weld (min/pc)\nA,10,2,0.5", "Cut Weld | A 20 5")]
    [TestCase("Auftrag;Menge;Sägen (min/Stk);Bohren (Stk/h)\nA;20;1,5;40", "Sägen Bohren | A 30 30")]
    [TestCase("Order,Planned quantity,Cut cycle time (s),Weld (min each)\nA,3,20,2", "Cut Weld | A 60 360")]
    [TestCase("Order,Lot size,Cut (h/100 pcs),Oven (h per order)\nA,50,3,2", "Cut Oven (h per order) | A 1.5 2")]
    [TestCase("Order,Batch (kg),Mix (kg/h),Pack (kg/min)\nA,500,250,10", "Mix Pack | A 120 50")]
    [TestCase("Order,Qty,Cut (pcs/h),Weld (pcs/h)\nA,20 pcs,30,0", "Cut Weld | A 40 0")]
    [TestCase("Order,Qty,Cut set-up,Cut per piece,Weld per piece,Weld fixed\nA,10,5,2,1,7", "Cut Weld | A 25 17")]
    [TestCase("Order,Weld setup,Cut setup,Cut run,Weld run\nA,5,1,20,7", "Cut Weld | A 21 12")]
    [TestCase("Order,Cut setup,Cut run,Weld\nA,5,20,7", "Cut Weld | A 25 7")]
    [TestCase("Order,Qty,Cut,,Weld,\n,,Setup,Per piece,Setup,Per piece\nA,10,5,2,4,1", "Cut Weld | A 25 14")]
    [TestCase("Order,Qty,Cut,Weld\n,pcs,min/pc,s/pc\nA,10,5,30", "Cut Weld | A 3000 300")]
    [TestCase("Times in hours per piece\nOrder,Qty,Cut,Weld\nA,10,5,3", "Cut Weld | A 50 30")]
    [TestCase("Order,Qty,Remaining qty,Cut (min/pc)\nA,10,4,2", "Cut | A 8", "'Qty'")]
    [TestCase("Order,Qty,Qty done,Cut (min/pc)\nA,10,4,2", "Cut | A 20", "'Qty done'")]
    [TestCase("Order,Qty,Cut (min/pc),Cut total (min)\nA,10,2,20", "Cut | A 20", "'Cut total (min)'")]
    [TestCase("Order,Qty,Cut (min/pc),Oven (min)\nA,10,2,45", "Cut Oven (min) | A 20 45", "TimeBasis.PerPiece")]
    [TestCase("Order,Cut (min/pc),Weld (min/pc)\nA,2,3", "Cut (min/pc) Weld (min/pc) | A 2 3", "for one piece")]
    [TestCase("Order,Qty,Cut,Weld\nA,1,2,3\nB,1,5,1", "Cut Weld | A 2 3 | B 5 1")]
    [TestCase("Order,Qty,Work center,Setup (min),Run (min/pc)\nA,10,Cut,5,2\nA,,Weld,4,1", "Cut Weld | A 25 14")]
    [TestCase("Order,Machine,Time,Unit\nA,Cut,2,h\nA,Weld,30,min", "Cut Weld | A 120 30")]
    [TestCase(
        "Order,Item,Cut,Weld\nS,Door,1,2\nS,Lid,3,4\nT,Door,5,6",
        "Cut Weld | S/Door 1 2 | S/Lid 3 4 | T/Door 5 6"
    )]
    [TestCase("Order,Item,Machine,Time\nS,Door,Cut,1\nS,Lid,Cut,3\nT,Lid,Cut,5", "Cut | S/Door 1 | S/Lid 3 | T/Lid 5")]
    [TestCase("Order,Weight,Cut\nA,,1\nB,3,2", "Cut | A 1 | B 2 w3")]
    public void Read_Orders_GiveTheirWholeTimes(string table, string expected, string warning = null)
    {
        var shop = Engines.Shipped.ReadText(table);

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), warning is null ? Is.Empty : Has.One.Contains(warning));
    }

    [TestCase("Order,Cut (pcs/h),Weld (pcs/h)\nA,30,20", "no column gives the quantity")]
    [TestCase("Order,Qty,Cut rate,Weld rate\nA,5,30,20", "a rate needs a unit")]
    [TestCase("Order,Qty,Cut (min/pc),Weld (min/pc)\nA,5,3,2\nB,,3,2", "at B3: error FS1004: The order 'B' has no")]
    [TestCase("Order,Qty,Cut (min/pc),Weld (min/pc)\nA,5,3,2\nB,-2,3,2", "'-2' is not a quantity")]
    [TestCase("Order,Qty,Cut setup,Cut per piece\nA,5,-3,2", "The time -3 is negative")]
    [TestCase("Order,Qty,Cut (min/pc)\nA,1e19,1e19", "past the limit")]
    [TestCase("Customer,Order no,Product,Order qty,Price\nAcme,27,Door,200,15", "ReadOptions.RoutingsFile")]
    public void Read_OrdersWithoutTimes_AreRefused(string table, string message) =>
        Assert.That(
            () => Engines.Shipped.ReadText(table),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [TestCase(null, "Cut Weld | A 2 3 | B 5 1", 1)]
    [TestCase(TimeBasis.PerOrder, "Cut Weld | A 2 3 | B 5 1", 0)]
    [TestCase(TimeBasis.PerPiece, "Cut Weld | A 20 30 | B 20 4", 0)]
    public void Read_TimesThatMayBeForAPiece_AreAskedAbout(TimeBasis? basis, string expected, int warnings)
    {
        var shop = Engines.Shipped.ReadText(Unclear, new() { TimeBasis = basis });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), Has.Count.EqualTo(warnings));
        Assert.That(shop.Attribute(job: 0, "Qty"), Is.EqualTo("10"));
    }

    [TestCase("Order,Qty,Cut (min/pc)\nA,10,2", TimeBasis.PerOrder, "The headings say")]
    [TestCase("2 2\n1 2\n3 4", TimeBasis.PerPiece, "is for a table of orders")]
    public void Read_BasisThatCannotHold_IsRefused(string text, TimeBasis basis, string message) =>
        Assert.That(
            () => Engines.Shipped.ReadText(text, new() { TimeBasis = basis }),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [TestCase("Order,Status,Cut\nA,Done,1\nB,Open,2", "planned all the same: 'A'")]
    [TestCase("Order,Phase,Cut\nA,shipped,1\nB,open,2", "planned all the same: 'A'")]
    [TestCase("Order,Done,Cut\nA,x,1\nB,,2", "planned all the same: 'A'")]
    [TestCase("Order,Status,Cut\nA,90,1\nB,10,2", "may mean finished or on hold")]
    public void Read_FinishedOrders_AreNotPlannedSilently(string table, string warning)
    {
        var shop = Engines.Shipped.ReadText(table);
        var accepted = Engines.Shipped.ReadText(table, new() { SkipStatuses = ["none"] });

        Assert.That(shop.JobCount, Is.EqualTo(2));
        Assert.That(shop.Warnings(), Has.One.Contains(warning));
        Assert.That(accepted.Warnings(), Is.Empty);
    }

    [Test]
    public void Read_SkipFinished_LeavesThemOutWithTheirFaultsAndPrecedence()
    {
        var shop = Engines.Shipped.ReadText(WithStatuses, new() { SkipFinished = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut | B 2 | D 4"));
        Assert.That(shop.PredecessorsOf(0).ToArray(), Is.Empty);
        Assert.That(shop.PredecessorsOf(1).ToArray(), Is.EqualTo(new[] { 0 }));
        Assert.That(shop.Notes(), Has.One.Contains("Left out for their status: 'A', 'C'"));
    }

    [Test]
    public void Read_SkipStatuses_StillWarnsOfAnotherFinishedOne()
    {
        var shop = Engines.Shipped.ReadText(WithStatuses, new() { SkipStatuses = ["STORNIERT"] });

        Assert.That(shop.JobNames, Is.EqualTo(new[] { "A", "B", "D" }));
        Assert.That(shop.Warnings(), Has.One.Contains("planned all the same: 'A'"));
    }

    [Test]
    public void Read_OrderWithSomeOperationsDone_IsPlannedWholeWithAWarning()
    {
        const string Table = "Order,Machine,Time,Status\nA,Cut,1,done\nA,Weld,2,done\nB,Cut,3,done\nB,Weld,4,";

        var shop = Engines.Shipped.ReadText(Table, new() { SkipFinished = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld | B 3 4"));
        Assert.That(shop.Warnings(), Has.One.Contains("other operations left"));
    }

    [TestCase("", "Cut | A 5 | B 6 | C 7", "is not used")]
    [TestCase("Priority", "Cut | A 5 | B 6 w4 | C 7", "may be a rank")]
    public void Read_Priority_IsNeverSilentlyAWeight(string column, string expected, string warning)
    {
        var shop = Engines.Shipped.ReadText(WithPriorities, new() { WeightColumn = column == "" ? null : column });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), Has.One.Contains(warning));
    }

    [TestCase(PriorityKind.Weight, "Cut | A 5 | B 6 w4 | C 7")]
    [TestCase(PriorityKind.Rank, "Cut | A 5 w4 | B 6 | C 7")]
    [TestCase(PriorityKind.Rank, "Cut | A 5 w4 | B 6 | C 7", "B")]
    [TestCase(PriorityKind.None, "Cut | A 5 | B 6 | C 7")]
    public void Read_PriorityOfAKnownKind_GivesTheWeights(PriorityKind kind, string expected, string column = null)
    {
        var shop = Engines.Shipped.ReadText(WithPriorities, new() { Priority = kind, WeightColumn = column });

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), Is.Empty);
    }
}
