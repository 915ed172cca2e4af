using System.Text;

namespace FlowShop.Tests;

/// <summary>An input past a limit is refused before it is parsed, and one at the limit is read.</summary>
/// <remarks>Each input ends with a fault. A refusal for its size must have come before that was reached.</remarks>
public class EarlyLimitTests
{
    private const int Rows = 40_000;
    private const string UnclosedQuote = "\n\"x,1,2\n3,4,5\n";

    [TestCase("Cut,Weld,Paint\n", "{0},17,9\n", 3)]
    [TestCase("Job,Customer,Cut,Due\n", "J{0},Acme,17,500\n", 1)]
    [TestCase("Job,Machine,Time\n", "J{0},Cut,1\nJ{0},Weld,2\n", 2)]
    public void Read_NarrowTable_IsRefusedByItsStart(string headings, string row, int machines)
    {
        var table = headings + Repeat(row, Rows);
        var atLimit = new ReadOptions { MaxOperations = Rows * machines };
        var lower = new ReadOptions { MaxOperations = (Rows * machines) - 1 };

        Assert.That(Engines.Shipped.ReadText(table + new string('\n', Rows), atLimit).JobCount, Is.EqualTo(Rows));
        Assert.That(
            IdOfRefusal(table + UnclosedQuote, atLimit with { MaxOperations = 9 * Rows }),
            Is.EqualTo("FS1004")
        );
        Assert.That(IdOfRefusal(table + UnclosedQuote, lower), Is.EqualTo("FS1006"));
    }

    [TestCase("Total,680000,360000\n")]
    [TestCase(",680000,360000\n")]
    [TestCase("\nPrinted,2027,1\n")]
    public void Read_TableAtTheLimit_MayHaveAFooter(string footer)
    {
        var table = $"Week 4\nJob,Cut,Weld\n{Repeat("J{0},17,9\n", Rows)}";
        var total = footer.StartsWith('\n') ? "Total,680000,360000\n" : "";

        var shop = Engines.Shipped.ReadText(table + total + footer, new() { MaxOperations = 2 * Rows });

        Assert.That(shop.JobCount, Is.EqualTo(Rows));
    }

    [TestCase("", "Printed by Ann,,\n")]
    [TestCase("", "All orders,680000,360000\n")]
    [TestCase("Subtotal,1700,900\n", "")]
    [TestCase("Job,M1,M2\n", "")]
    public void Read_TableAtTheLimit_MayHaveRowsThatAreNoJobs(string afterEachPage, string footer)
    {
        const int PageLength = 100;
        var pages = Enumerable
            .Range(0, Rows / PageLength)
            .Select(page => Repeat($"J{page}-{{0}},17,9\n", PageLength) + afterEachPage);
        var table = $"Job,M1,M2\n{string.Concat(pages)}{footer}";

        Assert.That(Engines.Shipped.ReadText(table, new() { MaxOperations = 2 * Rows }).JobCount, Is.EqualTo(Rows));
    }

    [Test]
    public void Read_TableAtTheLimit_MayHaveAnotherBelowIt()
    {
        var table = $"Job,Cut,Weld\n{Repeat("J{0},17,9\n", Rows)},,\nProduct,Price,Stock\n{Repeat("P{0},4,5\n", 500)}";

        Assert.That(Engines.Shipped.ReadText(table, new() { MaxOperations = 2 * Rows }).JobCount, Is.EqualTo(Rows));
    }

    [Test]
    public void Read_OrdersThatAreLeftOut_DoNotCount()
    {
        var table = $"Job,Cut,Weld,Status\n{Repeat("J{0}-1,17,9,open\nJ{0}-2,17,9,done\n", Rows)}";

        var shop = Engines.Shipped.ReadText(table, new() { MaxOperations = 2 * Rows, SkipFinished = true });

        Assert.That(shop.JobCount, Is.EqualTo(Rows));
    }

    [TestCase("J{0},\"Door, size {0}\",Cut,1\nJ{0},\"Door, size {0}\",Weld,2\n", "", "utf-8")]
    [TestCase("J{0},\u012c{0},Cut,1\nJ{0},\u012c{0},Weld,2\n", "", "utf-16")]
    [TestCase("J{0},Door,Cut,1\nJ{0},Door,Weld,2\n", "Total,,,120000\n", "utf-8")]
    [TestCase("J{0},Door,Cut,1\nJ{0},Door,Weld,2\n", "Job,Description,Machine,Time\n", "utf-8")]
    public void Read_OperationsAtTheLimit_AreNotMiscounted(string rows, string footer, string encoding)
    {
        var table = $"\ufeffJob,Description,Machine,Time\n{Repeat(rows, Rows)}{footer}";
        using var content = new MemoryStream(Encoding.GetEncoding(encoding).GetBytes(table));

        var shop = Engines.Shipped.ReadStream(content, "operations", new() { MaxOperations = 2 * Rows });

        Assert.That((shop.JobCount, shop.MachineCount), Is.EqualTo((Rows, 2)));
    }

    [Test]
    public void Read_JsonListOfShopsWithTwoMachines_IsNotTakenForRoutes()
    {
        const int Jobs = 50;
        var shop = $"[{Repeat("[7, 9],", Jobs - 1)} [7, 9]]";
        var json = $"[{Repeat($"{shop},", 9)} {shop}]";

        Assert.That(Engines.Shipped.ReadText(json, new() { MaxOperations = 2 * Jobs }).JobCount, Is.EqualTo(Jobs));
    }

    [Test]
    public void Read_OperationsMachineByMachine_AreRefusedByTheirJobsTimesTheirMachines()
    {
        var rows = $"{Repeat("J{0},Cut,1\n", Rows)}J1,Weld,2\nJ2,Paint,3\n";
        var table = $"Job,Machine,Time\nJ0,Prep,1\n{rows}{UnclosedQuote}";

        Assert.That(IdOfRefusal(table, new() { MaxOperations = 4 * Rows }), Is.EqualTo("FS1004"));
        Assert.That(IdOfRefusal(table, new() { MaxOperations = (4 * Rows) - 1 }), Is.EqualTo("FS1006"));
    }

    [Test]
    public void Read_JsonPairs_AreRefusedByTheirBrackets()
    {
        var json = $"[{Repeat("[[0, 5], [1, 7]],", Rows)} [[0, 5], [1, 7]], fault]";

        Assert.That(IdOfRefusal(json, new() { MaxOperations = 2 * Rows }), Is.EqualTo("FS1006"));
    }

    [Test]
    public void Read_OneJsonMatrixOfSetups_IsRefusedForAllMachines()
    {
        const int Jobs = 400;
        var times = $"[{Repeat("[1, 2, 3],", Jobs)}]";
        var setups = $"[{Repeat($"[{Repeat("7,", Jobs)}],", Jobs)}]";
        var json = $$"""{ "times": {{times}}, "setups": {{setups}} } fault""";

        Assert.That(IdOfRefusal(json, new() { MaxOperations = 3 * Jobs * Jobs }), Is.EqualTo("FS1003"));
        Assert.That(IdOfRefusal(json, new() { MaxOperations = (3 * Jobs * Jobs) - 1 }), Is.EqualTo("FS1006"));
    }

    [Test]
    public void Read_ManyOrders_AreRefusedByTheirRoutingsMachines()
    {
        using var scratch = new Scratch();
        var routings = scratch.Write("routings.csv", "Item,Cut,Weld,Paint\nDoor,1,2,3");
        var options = new ReadOptions { RoutingsFile = routings, MaxOperations = 2 * Rows };

        var orders = $"Order,Item,Qty\n{Repeat("O{0},Door,5\n", Rows)}{UnclosedQuote}";

        Assert.That(IdOfRefusal(orders, options), Is.EqualTo("FS1006"));
    }

    [Test]
    public void Read_LargeChangeovers_AreRefusedByTheirFirstNames([Values] bool isList)
    {
        const int Jobs = 400;
        var names = Repeat(",J{0}", Jobs);
        var changeovers = isList
            ? "From,To,Time\n"
                + string.Concat(Enumerable.Range(0, Jobs).Select(from => Repeat($"J{from},J{{0}},7\n", Jobs)))
            : $"From \\ To{names}\n{Repeat($"J{{0}}{Repeat(",7", Jobs)}\n", Jobs)}";
        using var scratch = new Scratch();
        var shop = $"Job,Cut,Weld\n{Repeat("J{0},1,2\n", Jobs)}";
        var atLimit = new ReadOptions { MaxOperations = 2 * Jobs * Jobs };

        var read = Engines.Shipped.ReadText(
            shop,
            atLimit with
            {
                SetupsFile = scratch.Write("whole.csv", changeovers),
            }
        );
        var faulty = atLimit with { SetupsFile = scratch.Write("faulty.csv", changeovers + UnclosedQuote) };

        Assert.That(read.SetupTicksBetween(before: Jobs - 1, job: 0).ToArray(), Is.EqualTo(new[] { 7, 7 }));
        Assert.That(IdOfRefusal(shop, faulty), Is.EqualTo("FS1004"));
        Assert.That(IdOfRefusal(shop, faulty with { MaxOperations = atLimit.MaxOperations - 1 }), Is.EqualTo("FS1006"));
    }

    [TestCase("p = [|", "17, 9 |\n")]
    [TestCase("instance a\n40000 2\n", "17 9\n")]
    [TestCase("40000\n2\n", "17 9\n")]
    public void Read_LargeText_IsRefusedBeforeItIsDecoded(string start, string row)
    {
        var content = Encoding.UTF8.GetBytes(start + Repeat(row, 50 * Rows));
        var options = new ReadOptions { MaxOperations = Rows };

        var before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<InputException>(() =>
            Engines.Shipped.ReadStream(new MemoryStream(content), "big", options)
        );
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        // Decoding alone would take twice the content, beside its copy.
        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1006"));
        Assert.That(allocated, Is.LessThan(3 * content.Length));
    }

    [TestCase("", " ", "M{0}:")]
    [TestCase("", ",", "M{0}")]
    [TestCase("Week 4 plan\n", ",", "M{0}")]
    public void Read_ColumnForEachJob_IsRefusedByItsLongLines(string title, string separator, string label)
    {
        const int Jobs = 50_000;
        var headings = separator == "," ? $"Machine{Repeat(",J{0}", Jobs)}\n" : "";
        var table = title + headings + Repeat($"{label}{Repeat($"{separator}17", Jobs)}\n", 3);
        var atLimit = new ReadOptions { MaxOperations = 3 * Jobs };

        Assert.That(Engines.Shipped.ReadText(table, atLimit).JobCount, Is.EqualTo(Jobs));
        Assert.That(
            IdOfRefusal(table + UnclosedQuote, atLimit with { MaxOperations = (3 * Jobs) - 10 }),
            Is.EqualTo("FS1006")
        );
    }

    private static string Repeat(string format, int count) =>
        string.Concat(
            Enumerable.Range(0, count).Select(number => format.Replace("{0}", $"{number}", StringComparison.Ordinal))
        );

    private static string IdOfRefusal(string text, ReadOptions options) =>
        Assert.Throws<InputException>(() => Engines.Shipped.ReadText(text, options)).Diagnostic.Id;
}
