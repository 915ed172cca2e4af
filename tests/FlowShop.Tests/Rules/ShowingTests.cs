using System.Text;
using System.Xml.Linq;
using ClosedXML.Excel;
using FlowShop.Testing;

namespace FlowShop.Tests;

public class ShowingTests
{
    private const string Shop = """
        {
          "formatVersion": 1, "start": "2027-03-15 06:00", "rules": ["blocking", "skip-zeros"], "machines": ["Cut", "Weld", "Paint"],
          "jobs": [{ "name": "A", "release": 10, "due": 200, "times": [20, 30, 60] }, { "name": "B", "due": 100, "times": [15, 0, 30] }],
          "setups": [{ "between": ["A", "B"], "times": [[0, 5], [7, 0]] }]
        }
        """;

    private static SolveResult Result =>
        Engines.Shipped.Solve(
            Engines.Shipped.ReadText(Shop),
            new()
            {
                Objective = Objective.WeightedTardiness,
                StartFrom = ["A"],
                FrozenCount = 1,
            }
        );

    [Test]
    public void TheTable_HasClockTimesSetupsBlockingAndLateness() =>
        Assert.That(
            Encoding.UTF8.GetString(Export(".csv")).TrimStart('\uFEFF').ReplaceLineEndings("\n"),
            Is.EqualTo(
                """
                position,job,machine,start,end,duration,starts_at,ends_at,setup,blocked,release,due,late_by
                1,A,Cut,10,30,20,2027-03-15 06:10:00,2027-03-15 06:30:00,0,0,2027-03-15 06:10:00,2027-03-15 09:20:00,0
                1,A,Weld,30,60,30,2027-03-15 06:30:00,2027-03-15 07:00:00,0,0,2027-03-15 06:10:00,2027-03-15 09:20:00,0
                1,A,Paint,60,120,60,2027-03-15 07:00:00,2027-03-15 08:00:00,0,0,2027-03-15 06:10:00,2027-03-15 09:20:00,0
                2,B,Cut,35,50,15,2027-03-15 06:35:00,2027-03-15 06:50:00,5,75,2027-03-15 06:00:00,2027-03-15 07:40:00,55
                2,B,Paint,125,155,30,2027-03-15 08:05:00,2027-03-15 08:35:00,5,0,2027-03-15 06:00:00,2027-03-15 07:40:00,55

                """
            )
        );

    [Test]
    public void TheWorkbook_HasRealDates_AndListsNoSkippedJob()
    {
        using var book = new XLWorkbook(new MemoryStream(Export(".xlsx")));
        Assert.That(
            (book.Worksheet("Jobs").Cell("D3").GetDateTime(), book.Worksheet("Jobs").Cell("G3").GetDouble()),
            Is.EqualTo((new DateTime(2027, 3, 15, 8, 35, 0), 55.0))
        );
        Assert.That(book.Worksheet("Weld").RowsUsed().Count(), Is.EqualTo(2));
    }

    [Test]
    public void TheChart_MarksEachRule()
    {
        var shapes = XDocument.Load(new MemoryStream(Export(".svg"))).Root.Elements().ToList();
        int Count(string name, string value) => shapes.Count(shape => shape.Attribute(name)?.Value == value);
        Assert.That(
            (Count("fill", "url(#setup)"), Count("fill", "#8b949e"), Count("stroke", "#a3230f")),
            Is.EqualTo((2, 1, 2))
        );
        Assert.That(
            shapes.Select(shape => shape.Value),
            Has.Member("A is released at 2027-03-15 06:10").And.Member("15 Mar 07:00")
        );
    }

    [Test]
    public async Task ThePage_SaysEachRule()
    {
        using var scratch = new Scratch();
        await using var browser = await Browser.OpenAsync(
            scratch.Write("plan.html", Encoding.UTF8.GetString(Export(".html")))
        );
        var page = browser.Page;
        await page.SelectOptionAsync("#follow", "1");
        Assert.That(
            await page.InnerTextAsync("#details"),
            Does.Contain("2027-03-15 06:35 to 2027-03-15 06:50")
                .And.Contain("a setup of 5 min")
                .And.Contain("blocked for 75 min")
                .And.Contain("late by 55 min")
        );
        await page.PressAsync("#gantt", "ArrowDown");
        Assert.That(await page.InnerTextAsync("#details"), Does.Contain("skips Weld"));
        Assert.That(
            await page.InnerTextAsync("#order"),
            Does.Contain("frozen").And.Contain("new").And.Contain("55 min")
        );
        Assert.That(await page.Locator("#machines tbody tr").First.InnerTextAsync(), Does.Match(@"35\s+5\s+75\s+0"));
        Assert.That((await page.Locator("#key span").CountAsync(), browser.Troubles.Count), Is.EqualTo((5, 0)));
    }

    [Test]
    public void AComparison_RunsUnderTheRules_AndReusesNoRunOfOthers()
    {
        using var lab = new Lab();
        var shop = TestShops.Under(ShopRules.Setups | ShopRules.Releases | ShopRules.SkipZeros, Instances.Taillard(1));
        var plain = Lab.Small with
        {
            Instances = [],
            Shops = [shop],
            Objective = Objective.WeightedTardiness,
            Variants = [Lab.Of("neh"), Lab.Of("iterated-greedy")],
        };
        lab.Run(plain);
        var blocked = plain with { ReadOptions = new() { Rules = ShopRules.Blocking } };
        Assert.That(lab.Prepare(blocked).MissingRuns, Is.EqualTo(2));
        Assert.That(lab.Run(blocked).Rules, Is.EqualTo(["releases", "setups", "blocking", "skip-zeros"]));
        Assert.That(
            lab.Values(),
            Has.One.Match(
                $"^neh .* {Lab.Engine.Solve(shop.WithRules(ShopRules.Blocking), new() { Solver = "neh", Objective = Objective.WeightedTardiness }).Value} "
            )
        );

        var file = lab.Scratch.Write(
            "lines.json",
            """{ "instances": "taillard:1", "no-wait": true, "variants": { "b": { "solver": "beam" }, "n": { "solver": "neh" } } }"""
        );
        Assert.That(
            lab.Tool(file, "--skip-zeros").Run(),
            Has.Property("Status").EqualTo(2).And.Property("Error").Contains("the rules no-wait and skip-zeros")
        );
    }

    private static byte[] Export(string extension)
    {
        using var stream = new MemoryStream();
        Engines.Shipped.Export(Result, stream, extension);
        return stream.ToArray();
    }
}
