using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>No sheet of a workbook that could change the plan is passed over in silence.</summary>
public class SheetTests
{
    private const string Orders = "Order,Product,Qty\nA,Gate,10\nB,Shelf,4";
    private const string Routings = "Product,Saw (min/pc),Paint (min/pc)\nGate,3,1\nShelf,2,5";
    private const string Shop = "Saw Paint | A 30 10 | B 8 20";

    [TestCase("Order,Product,Qty\nC,Gate,50")]
    [TestCase("Order,Product\nC,Gate")]
    [TestCase("Order,Qty\nC,7")]
    [TestCase("Product,Min per piece\nGate,2\nShelf,1")]
    [TestCase("Saw,2")]
    [TestCase("Gate,2")]
    public void Read_SmallSheetAboutTheShop_DrawsAWarning(string table)
    {
        var shop = Engines.Shipped.ReadBook(
            WorkbookBuilding.Of(("Orders", Orders), ("Routings", Routings), ("More", table))
        );

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
        Assert.That(shop.Warnings(), Has.One.Contains("'More'"));
    }

    [TestCase("Week,14")]
    [TestCase("Production plan\nWeek,14\nYear,2027")]
    [TestCase("Paint is delivered on Monday")]
    public void Read_Cover_DrawsNoWarning(string cover)
    {
        var book = WorkbookBuilding.Of(("Cover", cover), ("Orders", Orders), ("Routings", Routings));

        Assert.That(TableTests.Describe(Engines.Shipped.ReadBook(book, new() { Strict = true })), Is.EqualTo(Shop));
    }

    [Test]
    public void Read_OrdersWithAnEstimate_TakeTheirTimesFromTheRoutings()
    {
        const string Estimated = "Order,Product,Qty,Est. hours\nA,Gate,10,0.7\nB,Shelf,4,0.5";

        var shop = Engines.Shipped.ReadBook(WorkbookBuilding.Of(("Orders", Estimated), ("Times", Routings)));

        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
    }

    [Test]
    public void Read_HiddenRoutings_AreNamedInTheRefusal()
    {
        using var book = new XLWorkbook(new MemoryStream(WorkbookBuilding.Of(("Orders", Orders), ("Times", Routings))));
        book.Worksheet("Times").Hide();
        var content = book.ToBytes();

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadBook(content));
        var shop = Engines.Shipped.ReadBook(content, new() { RoutingsSheet = "Times" });

        Assert.That(refusal.Message, Does.Contain("'Times'").And.Contain("ReadOptions.RoutingsSheet"));
        Assert.That(TableTests.Describe(shop), Is.EqualTo(Shop));
    }

    [TestCase("Order,Saw,Dry", "0.0 \"h\"", 1)]
    [TestCase("Order,Saw,Dry", @"0.0\ \h", 1)]
    [TestCase("Order,Saw,Dry", "0.0 \"min\"", 0)]
    [TestCase("Order,Saw (min),Dry (h)", "0.0 \"h\"", 0)]
    public void Read_UnitsThatOnlyFormatsShow_DrawAWarningIfTheyDiffer(string headings, string format, int warnings)
    {
        using var book = new XLWorkbook(new MemoryStream(WorkbookBuilding.Of(("Plan", $"{headings}\nA,30,2\nB,45,3"))));
        book.Worksheet(1).Range("B2:B3").Style.NumberFormat.Format = "0 \"min\"";
        book.Worksheet(1).Range("C2:C3").Style.NumberFormat.Format = format;

        Assert.That(Engines.Shipped.ReadBook(book.ToBytes()).Warnings(), Has.Count.EqualTo(warnings));
    }
}
