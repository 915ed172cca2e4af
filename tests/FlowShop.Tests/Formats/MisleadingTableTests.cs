namespace FlowShop.Tests;

/// <summary>Tables that could pass for another shop. Each is read rightly, draws a warning, or is refused.</summary>
public class MisleadingTableTests
{
    private const string TwoParts = "Part no,Material,Saw (min/pc)\nP1,Steel,2\nP2,Alu,1";

    [Test]
    public void Read_OperationsAboveATotalWithNoBlank_LeavesItOut()
    {
        var shop = Engines.Shipped.ReadText("Job,Machine,Time\nA,Cut,3\nA,Weld,4\nB,Cut,5\nB,Weld,6\nTotal,All,18");

        Assert.That(shop.JobNames, Is.EqualTo(new[] { "A", "B" }));
        Assert.That(shop.MachineNames, Is.EqualTo(new[] { "Cut", "Weld" }));
    }

    [Test]
    public void Read_FaultyTimeInFirstRowOfTwoFamilies_IsRefusedInItsPlace()
    {
        using var scratch = new Scratch();
        var changeovers = scratch.Write("changeovers.csv", "From,Red,Blue\nStart,4,about 6\nRed,0,12\nBlue,9,0");

        var refusal = Assert.Throws<InputException>(() =>
            Engines.Shipped.ReadText("Job,Colour,Cut\nA,Red,5\nB,Blue,6", new() { SetupsFile = changeovers })
        );

        Assert.That(refusal.Message, Does.Contain("'about 6'"));
    }

    [TestCase("Order,Qty,\"Saw (h/1,000 pcs)\",Paint (min/pc)\nA,2000,2,1", "Saw Paint | A 240 2000")]
    [TestCase("Order;Qty;Saw (min/1.000 Stk)\nA;2000;3", "Saw | A 6")]
    [TestCase("Order,Qty,Print (sheets/h)\nA,2000,4000", "Print | A 30")]
    [TestCase("Order,Qty (t),Mix (min/tonne)\nA,2,30", "Mix | A 60")]
    [TestCase("Order,Qty,Saw (min/pc),Setup (min),Drill (min/pc),Setup (min)\nA,2,3,15,4,10", "Saw Drill | A 21 18")]
    [TestCase("Order,Qty,Setup (min),Saw (min/pc),Setup (min),Drill (min/pc)\nA,2,15,3,10,4", "Saw Drill | A 21 18")]
    [TestCase("Auftrag;Menge;Bohren tr (min);Bohren te (min/Stk)\nA;2;15;3", "Bohren | A 21")]
    [TestCase("Job,Saw (mm:ss),Dry (h:mm)\nA,1:30,1:30", "Saw (mm:ss) Dry (h:mm) | A 1.5 90")]
    [TestCase("Job,Mix,Age,Pack\nA,30,40,20\nB,40,35,25", "Mix Age Pack | A 30 40 20 | B 40 35 25")]
    [TestCase("Job,Print,Line,Pack\nA,30,40,20\nB,40,35,25", "Print Line Pack | A 30 40 20 | B 40 35 25")]
    [TestCase("Job,Box/Label,Wrap/Pallet\nA,3,4", "Box/Label Wrap/Pallet | A 3 4")]
    [TestCase("Auftrag,Vorgang,Arbeitsplatz,Zeit\nA,0020,Lack,1\nA,0010,Säge,2", "Säge Lack | A 2 1")]
    [TestCase(
        "Order,Qty,Machine,Minutes,Basis\nA,20,Saw,2,per piece\nA,20,Oven,60,per batch\nB,1,Saw,3,per piece",
        "Saw Oven | A 40 60 | B 3 0"
    )]
    public void Read_IsRight_WithNoWarning(string table, string expected)
    {
        var shop = Engines.Shipped.ReadText(table);

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [TestCase("Job,Saw,Saw operators,Oven,Oven temp\nA,30,2,20,180", 2, "a detail of another machine")]
    [TestCase("Job,Saw plan,Saw actual,Drill plan,Drill actual\nA,30,32,20,18", 2, "'Saw plan' gives")]
    [TestCase("Job,Saw,Paint code\nA,30,12", 2, "'code' suggests no time")]
    [TestCase("Job,Saw (min),Drill (min),Shelf life (days)\nA,30,40,365", 2, "in days")]
    [TestCase("Job,Saw (min),Nests,Drill (min)\nA,30,16,40", 3, "with no unit")]
    [TestCase("Job,Setup,Run,Pack\nA,3,40,20", 3, "a machine of its own")]
    [TestCase("Job,Saw,Drill,% complete\nA,30,40,20", 2, "work that is done")]
    [TestCase("Job,Pallets,Saw,Drill\nA,9,3,4", 2, "may be a quantity")]
    [TestCase("Job,Cut,Holes,Paint\nA,30,25,20\nB,12,18,40", 3, "'Holes'")]
    [TestCase("Job,Cut,Paint,Layers\nA,30,25,20\nB,12,18,40", 3, "a station may be called so")]
    [TestCase("Job,Crew,Cut,Paint\nA,30,25,20\nB,12,18,40", 3, "a station may be called so")]
    [TestCase("Job,Cut,Paint,Pallets\nA,30,25,20\nB,12,18,40", 3, "a station may be called so")]
    [TestCase("Job,Cut,Paint,Value stream\nA,30,25,20\nB,12,18,40", 3, "a station may be called so")]
    [TestCase("Job,Cut,Paint,Crew\nA,30,25,4\nB,22,18,2", 2, "suggests a count")]
    [TestCase("Job,Amount,Saw (min/pc)\nA,1250.50,3", 1, "may be money")]
    [TestCase("Job,Saw (m),Dry (h)\nA,20,4", 2, "NOT converted")]
    [TestCase("Job,Saw (days),Due (weeks)\nA,2,2", 1, "NOT converted")]
    [TestCase("Job,Saw,Order required by\nA,2,2027-03-01", 1, "may be due dates")]
    [TestCase("Job,Qty (pcs),Weight per piece (kg),Mix (kg/h)\nA,2,5,60", 1, "count different things")]
    [TestCase("Job,Quantity (thousands),Saw (min/pc)\nA,2,3", 1, "count different things")]
    [TestCase("Job,Qty,Saw (min/dozen)\nA,24,3", 1, "count different things")]
    [TestCase("Job,Qty,UoM,Saw (min/pc)\nA,2,pcs,3\nB,2,dozen,3", 1, "count different things")]
    [TestCase("Job,Qty,Base quantity,Saw (min/pc)\nA,200,100,30", 1, "NOT divided")]
    public void Read_Warns(string table, int machineCount, string warning)
    {
        var shop = Engines.Shipped.ReadText(table);

        Assert.That(shop.MachineCount, Is.EqualTo(machineCount));
        Assert.That(shop.Warnings(), Has.Some.Contains(warning));
    }

    [TestCase("Order,Qty (kg),Mix (min/t)\nA,2000,30", "", "count different things: 'kg', 't'")]
    [TestCase("Order,Fill (bottles/h),Label (bottles/h)\nA,2000,4000", "", "a rate is no time")]
    [TestCase("Order,Qty,Saw (pcs/shift),Paint (pcs/h)\nA,240,480,960", "", "a rate needs a unit")]
    [TestCase("Product,Op,Work center,Run (min)\n,20,Paint,10", "", "'Product' names no job")]
    [TestCase("Job,Machine,Time\nA,,10", "", "'Machine' names no machine")]
    [TestCase("Order,Part no,Material,Qty\nA,P1,Steel,2\nB,P9,Alu,5", TwoParts, "no routing for 'P9'")]
    [TestCase(
        "Order,Product\nA,Door\nB,Lid",
        "Product,Op 1,Time 1,Op 2,Time 2\nDoor,Saw,2,Paint,1\nLid,Drill,1,Saw,3",
        "other machines from row to row"
    )]
    public void Read_Refuses(string table, string routings, string message) =>
        Assert.That(() => Read(table, routings), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Read_RowOfSetupsInTheRoutings_Warns() =>
        Assert.That(
            Read("Order,Product,Qty\nA,Door,20", "Product,Saw (min/pc)\nSetup (min),15\nDoor,2").Warnings(),
            Has.One.Contains("'Setup (min)' is no product")
        );

    [TestCase("Order,Material status,Saw,Order status\nA,Delivered,3,Open\nC,Delivered,1,Cancelled")]
    [TestCase("Order,Saw,Status\nA,3,Cutting done\nC,1,Done")]
    public void SkipFinished_KeepsAnOrderOfWhichOnlyAPartIsDone(string table) =>
        Assert.That(Engines.Shipped.ReadText(table, new() { SkipFinished = true }).JobNames, Is.EqualTo(["A"]));

    [Test]
    public void Read_DueTimeBeforeItsDate_JoinsThem()
    {
        var options = new ReadOptions { Start = new DateTime(2027, 3, 1) };

        var shop = Engines.Shipped.ReadText("Job,Saw (min),Due time,Due date\nA,3,02:00,2027-03-02", options);

        Assert.That(shop.DueDates(), Is.EqualTo("1560"));
    }

    private static Instance Read(string table, string routings)
    {
        using var scratch = new Scratch();
        var file = routings == "" ? null : scratch.Write("routings.csv", routings);
        return Engines.Shipped.ReadText(table, new() { RoutingsFile = file });
    }
}
