using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using FlowShop.Testing;

namespace FlowShop.Tests;

/// <summary>How a shop's rules show in each kind of plan, and in a comparison.</summary>
public class ShowingTests
{
    /// <summary>With A frozen in first place, B skips Weld, is blocked on Cut, needs two setups, and is late.</summary>
    private const string ShopWithRules = """
        {
          "formatVersion": 1,
          "start": "2027-03-15 06:00",
          "rules": ["blocking", "skip-zeros"],
          "machines": ["Cut", "Weld", "Paint"],
          "jobs": [
            { "name": "A", "release": 10, "due": 200, "times": [20, 30, 60] },
            { "name": "B", "due": 100, "times": [15, 0, 30] }
          ],
          "setups": [{ "between": ["A", "B"], "times": [[0, 5], [7, 0]] }]
        }
        """;

    [Test]
    public void Csv_HasClockTimesSetupsBlockingAndLateness()
    {
        const string Expected = """
            position,job,machine,start,end,duration,starts_at,ends_at,setup,blocked,release,due,late_by
            1,A,Cut,10,30,20,2027-03-15 06:10:00,2027-03-15 06:30:00,0,0,2027-03-15 06:10:00,2027-03-15 09:20:00,0
            1,A,Weld,30,60,30,2027-03-15 06:30:00,2027-03-15 07:00:00,0,0,2027-03-15 06:10:00,2027-03-15 09:20:00,0
            1,A,Paint,60,120,60,2027-03-15 07:00:00,2027-03-15 08:00:00,0,0,2027-03-15 06:10:00,2027-03-15 09:20:00,0
            2,B,Cut,35,50,15,2027-03-15 06:35:00,2027-03-15 06:50:00,5,75,2027-03-15 06:00:00,2027-03-15 07:40:00,55
            2,B,Paint,125,155,30,2027-03-15 08:05:00,2027-03-15 08:35:00,5,0,2027-03-15 06:00:00,2027-03-15 07:40:00,55

            """;

        var csv = Encoding.UTF8.GetString(ExportPlan(".csv"));

        Assert.That(csv.TrimStart('\uFEFF').ReplaceLineEndings("\n"), Is.EqualTo(Expected));
    }

    [Test]
    public void Workbook_HasRealDates_AndListsNoSkippedJob()
    {
        using var book = new XLWorkbook(new MemoryStream(ExportPlan(".xlsx")));

        var endOfB = book.Worksheet("Jobs").Cell("D3");
        var latenessOfB = book.Worksheet("Jobs").Cell("G3");
        Assert.That(endOfB.GetDateTime(), Is.EqualTo(new DateTime(2027, 3, 15, 8, 35, 0)));
        Assert.That(latenessOfB.GetDouble(), Is.EqualTo(55.0));
        Assert.That(book.Worksheet("Weld").RowsUsed().Count(), Is.EqualTo(2), "Only the headings and A belong here.");
    }

    [Test]
    public void Svg_MarksEachRule()
    {
        var shapes = XDocument.Load(new MemoryStream(ExportPlan(".svg"))).Root.Elements().ToList();
        int CountShapes(string attribute, string value) =>
            shapes.Count(shape => shape.Attribute(attribute)?.Value == value);

        Assert.That(CountShapes("fill", "url(#setup)"), Is.EqualTo(2), "Hatched setups");
        Assert.That(CountShapes("fill", "#8b949e"), Is.EqualTo(1), "Grey bars of blocked time");
        Assert.That(CountShapes("stroke", "#a3230f"), Is.EqualTo(2), "Red outlines of the late job");
        Assert.That(
            shapes.Select(shape => shape.Value),
            Has.Member("A is released at 2027-03-15 06:10").And.Member("Mon 15 Mar").And.Member("07:00")
        );
    }

    [Test]
    public async Task Page_SaysEachRule()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("plan.html", Encoding.UTF8.GetString(ExportPlan(".html")));
        await using var browser = await Browser.OpenAsync(file);
        var page = browser.Page;

        const string PositionOfB = "1";
        await page.SelectOptionAsync("#follow", PositionOfB);
        Assert.That(
            await page.InnerTextAsync("#details"),
            Does.Contain("2027-03-15 06:35 to 2027-03-15 06:50")
                .And.Contain("a setup of 5 min")
                .And.Contain("blocked for 75 min")
                .And.Contain("late by 55 min")
        );

        await page.PressAsync("#gantt", "ArrowDown");
        Assert.That(await page.InnerTextAsync("#details"), Does.Contain("skips Weld"));

        var orderTable = await page.InnerTextAsync("#order");
        Assert.That(orderTable, Does.Contain("frozen").And.Contain("new").And.Contain("55 min"));

        // The columns are the machine's work, setups, blocked time and waiting.
        var rowOfCut = await page.Locator("#machines tbody tr").First.InnerTextAsync();
        Assert.That(rowOfCut, Does.Match(@"35\s+5\s+75\s+0"));
        Assert.That(await page.Locator("#key span").CountAsync(), Is.EqualTo(5));
        Assert.That(browser.Problems, Is.Empty);
    }

    [Test]
    public void Comparison_RunsUnderTheRules_AndReusesNoRunOfOthers()
    {
        using var runner = new ExperimentRunner();
        var shop = TestShops.Under(ShopRules.Setups | ShopRules.Releases | ShopRules.SkipZeros, Instances.Taillard(1));
        var withoutBlocking = ExperimentRunner.SmallExperiment with
        {
            Instances = [],
            Shops = [shop],
            Objective = Objective.WeightedTardiness,
            Variants = [ExperimentRunner.VariantOf("neh"), ExperimentRunner.VariantOf("iterated-greedy")],
        };
        var withBlocking = withoutBlocking with { ReadOptions = new() { Rules = ShopRules.Blocking } };

        runner.Run(withoutBlocking);
        Assert.That(runner.Prepare(withBlocking).MissingRuns, Is.EqualTo(2));

        var comparison = runner.Run(withBlocking);
        Assert.That(comparison.Rules, Is.EqualTo(["releases", "setups", "blocking", "skip-zeros"]));

        var nehRequest = new SolveRequest { Solver = "neh", Objective = Objective.WeightedTardiness };
        var nehValue = ExperimentRunner.Engine.Solve(shop.WithRules(ShopRules.Blocking), nehRequest).Value;
        Assert.That(runner.Values(), Has.One.Match($"^neh .* {nehValue} "));

        const string NoWaitExperiment = """
            {
              "instances": "taillard:1",
              "no-wait": true,
              "variants": { "b": { "solver": "beam" }, "n": { "solver": "neh" } }
            }
            """;
        var file = runner.Scratch.Write("lines.json", NoWaitExperiment);
        var refused = runner.Tool(file, "--skip-zeros").Run();
        Assert.That(refused.Status, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain("the rules no-wait and skip-zeros"));
    }

    private static byte[] ExportPlan(string extension)
    {
        var request = new SolveRequest
        {
            Objective = Objective.WeightedTardiness,
            StartFrom = ["A"],
            FrozenCount = 1,
        };
        var result = Engines.Shipped.Solve(Engines.Shipped.ReadText(ShopWithRules), request);

        using var output = new MemoryStream();
        Engines.Shipped.Export(result, output, extension);
        return output.ToArray();
    }
}
