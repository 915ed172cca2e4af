using System.Xml.Linq;
using ClosedXML.Excel;
using Microsoft.Playwright;

namespace FlowShop.Tests;

/// <summary>How the plan of a plain shop is exported, saved and taken back.</summary>
public class PlanTests
{
    /// <summary>A job's name that would break the page if it were taken for markup or for a placeholder.</summary>
    private const string Markup = "</script><img src=x onerror=alert(1)>{{data}}";

    /// <summary>Its names hold markup, formulas, a control character, and a slash, which no sheet's name may.</summary>
    private const string AwkwardShop = $"Job,=X(),a/b\n{Markup},4,1\n\"=1+1, \u0001\",1.5,6\nPlain,2,2\n";

    [Test]
    public void Csv_HasEachOperation_AndNoFormula()
    {
        string[] expected =
        [
            "position,job,machine,start,end,duration",
            "1,\"'=1+1, \\u0001\",'=X(),0,1.5,1.5",
            "1,\"'=1+1, \\u0001\",a/b,1.5,7.5,6",
        ];

        using var csv = new StreamReader(Export(SolveAwkwardShop(), ".csv"));
        var lines = csv.ReadToEnd().Split("\r\n");

        Assert.That(lines[..3], Is.EqualTo(expected));
    }

    [Test]
    public void Workbook_HasAListForEachMachine_AndNoFormula()
    {
        using var book = new XLWorkbook(Export(SolveAwkwardShop(), ".xlsx"));

        var sheetNames = book.Worksheets.Select(sheet => sheet.Name);
        var firstRowOfList = book.Worksheet("a_b").Row(2).Cells().Select(cell => cell.Value);
        var formulas = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Where(cell => cell.HasFormula);
        Assert.That(sheetNames, Is.EqualTo(new[] { "Operations", "Summary", "=X()", "a_b" }));
        Assert.That(firstRowOfList, Is.EqualTo(new XLCellValue[] { 1, @"=1+1, \u0001", 1.5, 7.5, 6 }));
        Assert.That(formulas, Is.Empty);
    }

    [Test]
    public void Svg_HasABarForEachOperation_AndNamesAsText()
    {
        var chart = XDocument.Load(Export(SolveAwkwardShop(), ".svg"));

        // The first title is that of the whole chart.
        var titles = chart.Descendants().Where(element => element.Name.LocalName == "title");
        var titlesOfBars = titles.Skip(1).Select(title => title.Value).ToList();
        Assert.That(titlesOfBars, Has.Count.EqualTo(6).And.Contain($"{Markup} on a/b: 9.5 to 10.5"));
    }

    [Test]
    public async Task Page_OpensOnTheFigures_AndWorksByKeyboardAndPointer()
    {
        using var scratch = new Scratch();
        await using var browser = await Browser.OpenAsync(SavePage(SolveAwkwardShop(), scratch));
        var page = browser.Page;
        var chart = page.Locator("#gantt");

        var figures = await page.Locator("dt + dd").AllInnerTextsAsync();
        Assert.That(figures, Is.EqualTo(new[] { "10.5", "10.5", "0%", "22.2%" }));

        // These keys go to the last job on the second machine, and zoom in on it.
        foreach (var key in new[] { "ArrowRight", "End", "ArrowDown", "+" })
        {
            await chart.PressAsync(key);
        }

        Assert.That(
            await page.Locator("#details").InnerTextAsync(),
            Is.EqualTo($"{Markup} (job 3 of 3) on a/b: 9.5 to 10.5, takes 1, after waiting 2; on the critical path")
        );
        Assert.That(await chart.GetAttributeAsync("data-shown"), Is.EqualTo("5 10.25"));

        var onLongestBar = new Position { X = 400, Y = 80 };
        await chart.PressAsync("0");
        await chart.HoverAsync(new() { Position = onLongestBar });
        Assert.That(await page.Locator("#tip").InnerTextAsync(), Does.Contain("on a/b: 1.5 to 7.5"));

        var busyShares = await page.Locator("#machines tbody td:nth-child(3)").AllInnerTextsAsync();
        Assert.That(busyShares, Is.EqualTo(new[] { "71.4%", "85.7%" }));
        Assert.That(await page.Locator("img").CountAsync(), Is.Zero, "A name has become markup.");
        Assert.That(browser.Problems, Is.Empty);
    }

    [Test]
    public async Task Page_OfALargeShop_DrawsAndPrints()
    {
        const int Jobs = 800;
        const int PaperWidth = 700;
        var shop = Instances.Random(Jobs, machines: 60, seed: 1);
        var result = Engines.Shipped.Solve(shop, new() { Solver = "beam", Iterations = 3 });
        using var scratch = new Scratch();
        await using var browser = await Browser.OpenAsync(SavePage(result, scratch));
        var page = browser.Page;

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(PaperWidth, height: 1000);

        Assert.That(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.AtMost(PaperWidth));
        Assert.That(await page.Locator("#order tbody tr").CountAsync(), Is.EqualTo(Jobs));
        Assert.That(await page.Locator("#search svg").CountAsync(), Is.EqualTo(1));
        Assert.That(await page.Locator("main").InnerHTMLAsync(), Does.Not.Contain("NaN"));
        Assert.That(browser.Problems, Is.Empty);
    }

    [Test]
    public void SavedPlan_IsTakenBack_AndAChangeOfTheShopShows()
    {
        using var scratch = new Scratch();
        Outcome Run(params string[] arguments) => new ToolProcess(arguments) { Folder = scratch.Folder }.Run();
        static string Member(Outcome outcome, string key) => outcome.Json.GetProperty(key).ToString();

        scratch.Write("jobs.csv", AwkwardShop);
        var solved = Run("solve", "jobs.csv", "--objective", "weighted-completion", "--output", "plan.json", "--json");

        var evaluated = Run("evaluate", "plan.json", "--json");
        Assert.That(evaluated.Status, Is.Zero);
        Assert.That(Member(evaluated, "value"), Is.EqualTo(Member(solved, "value")));
        Assert.That(Member(evaluated, "sequence"), Is.EqualTo(Member(solved, "sequence")));

        var overwriting = Run("evaluate", "jobs.csv", "--plan", "plan.json", "--output", "plan.json");
        Assert.That(overwriting.Error, Does.Contain("This is the input"));

        scratch.Write("jobs.csv", AwkwardShop.Replace("Plain,2,2", "Plain,2,30", StringComparison.Ordinal));
        var afterChange = Run("evaluate", "jobs.csv", "--plan", "plan.json");
        Assert.That(afterChange.Status, Is.EqualTo(1));
        Assert.That(afterChange.Error, Does.Contain("FS1012"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void OutputFile_ThatIsTheInputThroughALink_IsRefused()
    {
        using var scratch = new Scratch();
        var input = scratch.Write("real/jobs.csv", AwkwardShop);
        Directory.CreateSymbolicLink(Path.Combine(scratch.Folder, "link"), "real");
        var throughLink = Path.Combine(scratch.Folder, "link/jobs.csv");

        var refusal = Assert.Throws<InputException>(() => _ = new OutputFile(throughLink, input));

        Assert.That(refusal.Message, Does.Contain("This is the input"));
    }

    [Test]
    [Platform("Linux")]
    public void OutputFile_WhenWritingFails_KeepsTheOldFile_AndTheResultIsStillPrinted()
    {
        using var scratch = new Scratch();
        var oldFile = scratch.Write("plan.csv", "old");
        var tool = new ToolProcess("evaluate", "taillard:111", "--output", oldFile)
        {
            // A small limit on a file's size acts as a full disk.
            Launcher = ["sh", "-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"],

            // The runtime would otherwise map its code through a file, which the limit forbids too.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };

        var outcome = tool.Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Output, Does.Contain("Sequence"));
        Assert.That(outcome.Error, Does.Contain("cannot be written"));
        Assert.That(File.ReadAllText(oldFile), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(scratch.Folder), Has.Length.EqualTo(1), "A partial file was left behind.");
    }

    private static SolveResult SolveAwkwardShop() => Engines.Shipped.Solve(Engines.Shipped.ReadText(AwkwardShop));

    private static MemoryStream Export(SolveResult result, string extension)
    {
        using var output = new MemoryStream();
        Engines.Shipped.Export(result, output, extension);
        return new MemoryStream(output.ToArray());
    }

    /// <summary>Returns the page's path.</summary>
    private static string SavePage(SolveResult result, Scratch scratch)
    {
        var file = new OutputFile(Path.Combine(scratch.Folder, "plan.html"));
        file.Write(stream => Engines.Shipped.Export(result, stream, file.Path));
        return file.Path;
    }
}
