namespace FlowShop.Tests;

/// <summary>Joins orders to routings, and chooses among the sheets of a workbook.</summary>
public class RoutingTests
{
    private const string Orders = "Order,Item,Qty\nA,Door,2\nB,lid,3\nC,Door,1";
    private const string Routings = "Item,Cut (min/pc),Weld (min/pc)\nDoor,1,2\nLid,3,4\nBox,5,6";
    private const string Joined = "Cut Weld | A 2 4 | B 9 12 | C 1 2";
    private const string WholeShop = "Order,Colour,Cut,Weld\nA,Red,1,2\nB,Blue,3,4";

    [TestCase(Orders, Routings, Joined)]
    [TestCase(
        Orders,
        "Part,Step,Machine,Minutes per piece\nDoor,20,Weld,2\nDoor,10,Cut,1\nLid,10,Cut,3\nLid,20,Weld,4",
        Joined
    )]
    [TestCase(Orders, "Machine,Door,Lid\nCut (min/pc),1,3\nWeld (min/pc),2,4", Joined)]
    [TestCase(Orders, "Code,Text,Cut (min/pc),Weld (min/pc)\nX,Door,1,2\nY,Lid,3,4\nZ,Box,tbd,1", Joined)]
    [TestCase("Order,Item,Qty\n11,4711,2\n12,4712,3", "Item,Cut (min/pc)\n4711,1\n4712,3", "Cut | 11 2 | 12 9")]
    [TestCase($"Who,,How many\n{Orders}", Routings, Joined)]
    [TestCase("Order,Item\nA,Door\nB,Lid", "Item,Cut,Weld\nDoor,1,2\nLid,3,4", "Cut Weld | A 1 2 | B 3 4")]
    [TestCase("Order,Item,Qty\nA,Door,2\n,Lid,1", Routings, "Cut Weld | A/Door 2 4 | A/Lid 3 4")]
    [TestCase("Item,Qty\nDoor,2\nLid,1\nDoor,3", Routings, "Cut Weld | Door/1 2 4 | Lid 3 4 | Door/2 3 6")]
    public void Read_OrdersWithRoutings_TakeTheirProductsTimes(string orders, string routings, string expected)
    {
        var shop = Read(orders, routings);

        Assert.That(TableTests.Describe(shop), Is.EqualTo(expected));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [TestCase($"{Orders}\nD,Lamp,1\nE,Tray,1", Routings, "at B5: error FS1007: There is no routing for 'Lamp', 'Tray'")]
    [TestCase("Order,Item,Qty\nA,Lamp,2", Routings, "There is no routing for 'Lamp'")]
    [TestCase($"{Orders}\nD,,1", Routings, "'D' names no product")]
    [TestCase($"{Orders}\nD,Lid,", Routings, "'D' has no quantity")]
    [TestCase(Orders, $"{Routings}\ndoor,7,8", "at A5: error FS1007: The product 'door' has a second routing")]
    [TestCase(Orders, "Item,Cut,Weld\nDoor,1,2\nLid,3,4", "TimeBasis.PerPiece or")]
    [TestCase(Orders, "Item,Cut (min/pc),Weld (min/pc)\nDoor,1,2\nLid,3,soon", "routings.csv(3), at C3")]
    [TestCase(Orders, "Item,Machine,Time each\nDoor,Cut,1\nDoor,Weld,1\nLid,Weld,1\nLid,Cut,1", "job shop")]
    [TestCase(
        Orders,
        "Item,Step,Machine,Time each\nDoor,1,Cut,1\nDoor,2,Oven A,1\nDoor,2,Oven B,1\nLid,1,Cut,1",
        "parallel"
    )]
    public void Read_OrdersThatDoNotFitTheirRoutings_AreRefused(string orders, string routings, string message) =>
        Assert.That(() => Read(orders, routings), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void Read_SlipInOneRowOfARouting_DrawsAWarning()
    {
        var shop = Read(Orders, "Item,Machine,Time each\nDoor.,Cut,1\nDoor,Weld,2\nLid,Cut,3\nLid,Weld,4");

        Assert.That(shop.Warnings(), Has.One.Contains("'Door.' is not used, and 'Door' beside it lacks"));
    }

    [Test]
    public void Read_FinishedOrder_NeedsNoRouting()
    {
        var shop = Read("Order,Item,Qty,Status\nA,Door,2,open\nB,Lamp,3,done", Routings, new() { SkipFinished = true });

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld | A 2 4"));
    }

    [Test]
    public void Read_TimesOfAnOrderThatIsNotListed_DrawAWarning()
    {
        var shop = Read("Order,Due\nA,50\nB,60", "Order,Cut,Weld\nA,1,2\nB,3,4\nC,5,6");

        Assert.That(shop.DueDates(), Is.EqualTo("50 60"));
        Assert.That(shop.Warnings(), Has.One.Contains("are not planned: 'C'"));
    }

    [Test]
    public void Read_Workbook_JoinsItsSheetsInAnyOrder([Values] bool routingsComeFirst)
    {
        (string, string)[] sheets = [("Week", Orders), ("Data", Routings)];

        var shop = Engines.Shipped.ReadBook(WorkbookBuilding.Of(routingsComeFirst ? [sheets[1], sheets[0]] : sheets));

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Joined));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void Read_Workbook_TakesFamiliesFromTheRoutings_AndChangeoversByTheirShape()
    {
        var book = WorkbookBuilding.Of(
            ("Orders", Orders),
            ("Routings", "Item,Colour,Cut (min/pc)\nDoor,Red,1\nLid,Blue,3"),
            ("Sheet3", "From \\ To,Red,Blue\nRed,0,7\nBlue,9,0")
        );

        var shop = Engines.Shipped.ReadBook(book);

        Assert.That(shop.SetupTicksBetween(before: 1, job: 2).ToArray(), Is.EqualTo(new[] { 9 }));
        Assert.That(shop.Attribute(job: 1, "Colour"), Is.EqualTo("Blue"));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [TestCase("Machines", "Machine,Leistung,Baujahr\nCut,7,2019\nWeld,3,2022")]
    [TestCase("Sheet1", "Machine,Power kW,Cost per hour\nCut,7,40\nWeld,3,25")]
    [TestCase("Prices", "Order,Price,Discount %\nA,70,4\nB,30,2")]
    public void Read_Workbook_PassesOverASheetWithNoTimes_AndSaysSo(string name, string table)
    {
        var book = WorkbookBuilding.Of((name, table), ("Plan", WholeShop));

        var shop = Engines.Shipped.ReadBook(book);
        var confirmed = Engines.Shipped.ReadBook(book, new() { Sheet = "Plan" });

        Assert.That(TableTests.Describe(shop), Is.EqualTo("Cut Weld | A 1 2 | B 3 4"));
        Assert.That(shop.Warnings(), Has.One.Contains($"the numbers on '{name}' are not used"));
        Assert.That(confirmed.Warnings(), Is.Empty);
    }

    private static Instance Read(string orders, string routings, ReadOptions options = null)
    {
        using var scratch = new Scratch();
        var file = scratch.Write("routings.csv", routings);
        return Engines.Shipped.ReadText(orders, (options ?? new()) with { RoutingsFile = file });
    }
}
