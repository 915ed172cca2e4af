using System.Xml.Linq;
using ClosedXML.Excel;
using Microsoft.Playwright;

namespace FlowShop.Tests;

public class PlanTests
{
    private const string Markup = "</script><img src=x onerror=alert(1)>{{data}}";
    private const string Orders = $"Job,=X(),a/b\n{Markup},4,1\n\"=1+1, \u0001\",1.5,6\nPlain,2,2\n";

    private static SolveResult Result => Engines.Shipped.Solve(Engines.Shipped.ReadText(Orders));

    [Test]
    public void Csv_HasEachOperation_AndNoFormula() =>
        Assert.That(
            new StreamReader(Export(Result, ".csv")).ReadToEnd().Split("\r\n")[..3],
            Is.EqualTo(
                new[]
                {
                    "position,job,machine,start,end,duration",
                    "1,\"'=1+1, \u0001\",'=X(),0,1.5,1.5",
                    "1,\"'=1+1, \u0001\",a/b,1.5,7.5,6",
                }
            )
        );

    [Test]
    public void Workbook_HasAListForEachMachine_AndNoFormula()
    {
        using var book = new XLWorkbook(Export(Result, ".xlsx"));
        Assert.That(
            book.Worksheets.Select(sheet => sheet.Name),
            Is.EqualTo(new[] { "Operations", "Summary", "=X()", "a_b" })
        );
        Assert.That(
            book.Worksheet("a_b").Row(2).Cells().Select(cell => cell.Value),
            Is.EqualTo(new XLCellValue[] { 1, "=1+1, \uFFFD", 1.5, 7.5, 6 })
        );
        Assert.That(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Where(cell => cell.HasFormula), Is.Empty);
    }

    [Test]
    public void Svg_HasABarForEachOperation_AndNamesAsText() =>
        Assert.That(
            XDocument
                .Load(Export(Result, ".svg"))
                .Descendants()
                .Where(element => element.Name.LocalName == "title")
                .Skip(1)
                .Select(title => title.Value)
                .ToList(),
            Has.Count.EqualTo(6).And.Contain($"{Markup} on a/b: 9.5 to 10.5")
        );

    [Test]
    public async Task Page_OpensOnTheFigures_AndWorksByKeyboardAndPointer()
    {
        using var scratch = new Scratch();
        await using var browser = await Browser.OpenAsync(Save(Result, scratch));
        var (page, chart) = (browser.Page, browser.Page.Locator("#gantt"));
        Assert.That(
            await page.Locator("dt + dd").AllInnerTextsAsync(),
            Is.EqualTo(new[] { "10.5", "10.5", "0%", "22.2%" })
        );
        foreach (var key in new[] { "ArrowRight", "End", "ArrowDown", "+" })
        {
            await chart.PressAsync(key);
        }

        Assert.That(
            await page.Locator("#details").InnerTextAsync(),
            Is.EqualTo($"{Markup} (job 3 of 3) on a/b: 9.5 to 10.5, takes 1, after waiting 2; on the critical path")
        );
        Assert.That(await chart.GetAttributeAsync("data-shown"), Is.EqualTo("5 10.25"));
        await chart.PressAsync("0");
        await chart.HoverAsync(
            new()
            {
                Position = new() { X = 400, Y = 80 },
            }
        );
        Assert.That(await page.Locator("#tip").InnerTextAsync(), Does.Contain("on a/b: 1.5 to 7.5"));
        Assert.That(
            await page.Locator("#machines tbody td:nth-child(3)").AllInnerTextsAsync(),
            Is.EqualTo(new[] { "71.4%", "85.7%" })
        );
        Assert.That((await page.Locator("img").CountAsync(), browser.Troubles.Count), Is.EqualTo((0, 0)));
    }

    [Test]
    public async Task Page_OfALargeShop_DrawsAndPrints()
    {
        using var scratch = new Scratch();
        await using var browser = await Browser.OpenAsync(
            Save(
                Engines.Shipped.Solve(Instances.Random(800, 60, 1), new() { Solver = "beam", Iterations = 3 }),
                scratch
            )
        );
        await browser.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await browser.Page.SetViewportSizeAsync(700, 1000);
        Assert.That(await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.AtMost(700));
        Assert.That(
            (
                await browser.Page.Locator("#order tbody tr").CountAsync(),
                await browser.Page.Locator("#search svg").CountAsync()
            ),
            Is.EqualTo((800, 1))
        );
        Assert.That(await browser.Page.Locator("main").InnerHTMLAsync(), Does.Not.Contain("NaN"));
        Assert.That(browser.Troubles, Is.Empty);
    }

    [Test]
    public void ASavedPlan_IsTakenBack_AndAChangeShows()
    {
        using var scratch = new Scratch();
        Outcome Run(params string[] arguments) => new ToolProcess(arguments) { Folder = scratch.Folder }.Run();
        scratch.Write("orders.csv", Orders);
        var solved = Run(
            "solve",
            "orders.csv",
            "--objective",
            "weighted-completion",
            "--output",
            "plan.json",
            "--json"
        ).Json;
        var again = Run("evaluate", "plan.json", "--json");
        Assert.That(
            (again.Status, $"{again.Json.GetProperty("value")} {again.Json.GetProperty("sequence")}"),
            Is.EqualTo((0, $"{solved.GetProperty("value")} {solved.GetProperty("sequence")}"))
        );
        Assert.That(
            Run("evaluate", "orders.csv", "--plan", "plan.json", "--output", "plan.json").Error,
            Does.Contain("This is the input")
        );

        scratch.Write("orders.csv", Orders.Replace("Plain,2,2", "Plain,2,30", StringComparison.Ordinal));
        Assert.That(
            Run("evaluate", "orders.csv", "--plan", "plan.json"),
            Has.Property("Status").EqualTo(1).And.Property("Error").Contains("FS1012")
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AnOutput_IsNeverTheInputThroughALink()
    {
        using var scratch = new Scratch();
        var input = scratch.Write("real/orders.csv", Orders);
        Directory.CreateSymbolicLink(Path.Combine(scratch.Folder, "link"), "real");
        Assert.That(
            Assert
                .Throws<InputException>(() =>
                    _ = new OutputFile(Path.Combine(scratch.Folder, "link/orders.csv"), input)
                )
                .Message,
            Does.Contain("This is the input")
        );
    }

    [Test]
    [Platform("Linux")]
    public void AFailedWrite_KeepsTheOldFile_AndStillPrintsTheResult()
    {
        using var scratch = new Scratch();
        var old = scratch.Write("plan.csv", "old");
        var outcome = new ToolProcess("evaluate", "taillard:111", "--output", old)
        {
            Through = ["sh", "-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"],
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        }.Run();
        Assert.That(
            (outcome.Status, File.ReadAllText(old), Directory.GetFiles(scratch.Folder).Length),
            Is.EqualTo((2, "old", 1))
        );
        Assert.That(
            outcome,
            Has.Property("Output").Contains("Sequence").And.Property("Error").Contains("cannot be written")
        );
    }

    private static MemoryStream Export(SolveResult result, string extension)
    {
        var stream = new MemoryStream();
        Engines.Shipped.Export(result, stream, extension);
        return new(stream.ToArray());
    }

    private static string Save(SolveResult result, Scratch scratch)
    {
        var file = new OutputFile(Path.Combine(scratch.Folder, "plan.html"));
        file.Write(stream => Engines.Shipped.Export(result, stream, file.Path));
        return file.Path;
    }
}
