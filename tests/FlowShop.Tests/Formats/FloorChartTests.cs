using System.Text.Json;
using System.Xml.Linq;
using Microsoft.Playwright;

namespace FlowShop.Tests;

/// <summary>The chart and the page of a plan in working hours.</summary>
public class FloorChartTests
{
    [Test]
    public void Svg_ShowsPausesNowAndFamilies()
    {
        const string Paused =
            "SO-1042 on Cut: 2027-03-26 13:00 to 2027-03-29 07:00; paused for 3780; planned; "
            + "due 2027-03-26, late by 3315";

        var shapes = ShapesOf(FloorPlans.OverTheWeekend);

        var pieces = shapes.FindAll(shape => shape.Value == Paused);
        var weekend = shapes.First(shape => (string)shape.Attribute("fill") == "#e9ebee");
        var blueSwatch = shapes.Single(shape => shape.Value == "Blue").ElementsBeforeSelf().Last();
        Assert.That(pieces, Has.Count.EqualTo(2));
        Assert.That(LeftOf(weekend), Is.EqualTo(RightOf(pieces[0])).Within(0.02));
        Assert.That(RightOf(weekend), Is.EqualTo(LeftOf(pieces[1])).Within(0.02));
        Assert.That((string)pieces[0].Attribute("fill"), Is.EqualTo((string)blueSwatch.Attribute("fill")));
        Assert.That(shapes.Select(shape => shape.Value), Has.Member("Now, 2027-03-26 13:00"));
    }

    [Test]
    public void Svg_HasAShortSunday_WhenTheClocksGoForward()
    {
        var shapes = ShapesOf(FloorPlans.OverTheWeekend);
        double StartOf(string day) => LeftOf(shapes.Single(shape => shape.Value == day));

        var saturday = StartOf("Sun 28 Mar") - StartOf("Sat 27 Mar");
        var sunday = StartOf("Mon 29 Mar") - StartOf("Sun 28 Mar");

        Assert.That(sunday / saturday, Is.EqualTo(23.0 / 24).Within(1e-3));
    }

    [TestCase(90, "Mon 18", "Feb 2027")]
    [TestCase(900, "Apr", "2028")]
    public void Svg_OfALongPlan_CountsInWeeksOrMonths(int days, string step, string period)
    {
        var shop = $$"""
            { "formatVersion": 1, "start": "2027-01-13", "unitSeconds": 86400, "machines": ["Kiln"],
              "jobs": [{ "times": [{{days}}] }] }
            """;

        Assert.That(ShapesOf(shop).Select(shape => shape.Value), Has.Member(step).And.Member(period));
    }

    [TestCase("SO-1041,SO-1042,RUSH-7", "1041 41,1042 42,7")]
    [TestCase("SO-1041,SO-1141,41", "1041 041,1141 141,")]
    [TestCase("Left door 1,Right door 1", "Left…,Righ…")]
    [TestCase("Bracket left,Bracket right", "Bracket l… …left,Bracket r… …ight")]
    public void ShortNames_TellTheJobsApart(string names, string expected)
    {
        var jobs = names.Split(',').Select(name => new { name, times = new[] { 1 } });
        var shop = JsonSerializer.Serialize(
            new
            {
                formatVersion = 1,
                machines = new[] { "Cut" },
                jobs,
            }
        );

        var page = FloorPlans.ExportText(shop, ".html");

        var data = page.Split("id=\"data\">")[1].Split("</script>")[0];
        var forms = JsonElement.Parse(data).GetProperty("shortNames").Deserialize<string[][]>();
        Assert.That(string.Join(',', forms.Select(ofJob => string.Join(' ', ofJob))), Is.EqualTo(expected));
    }

    [Test]
    public async Task Page_KnowsPausesSummerTimeAndWhyAJobIsLate()
    {
        using var scratch = new Scratch();
        await using var browser = await OpenAsync(FloorPlans.OverTheWeekend, scratch);
        var page = browser.Page;

        await page.SelectOptionAsync("#follow", "1");

        Assert.That(
            await page.InnerTextAsync("#details"),
            Does.Contain("2027-03-26 13:00 to 2027-03-29 07:00, takes 120 min and pauses for 3,780 min; planned")
                .And.Contain("due 2027-03-26, and late by 3,315 min")
        );
        Assert.That(
            await page.InnerTextAsync("#time-spent"),
            Is.EqualTo(
                "SO-1042 ends at 2027-03-29 08:15: 420 min of waiting before now, 165 min of work, "
                    + "30 min of transport, 3,780 min of closed hours. "
                    + "No order has it on time: it cannot end before 2027-03-29 08:15."
            )
        );

        var lateJobs = await page.Locator("#why tbody tr").AllInnerTextsAsync();
        Assert.That(lateJobs, Has.Count.EqualTo(2));
        Assert.That(lateJobs[0], Does.Contain("SO-1042").And.Contain("Late in every order"));
        Assert.That(lateJobs[1], Does.Contain("SO-1042 on Cut (120 min)").And.Not.Contain("every order"));

        // Each machine is open for 480 minutes on Friday, and for 150 on Monday until the plan ends.
        var machines = await page.Locator("#machines tbody tr").AllInnerTextsAsync();
        Assert.That(machines[0], Does.Match(@"36\.5%\s+630\s+230\s+0\s+320"));
        Assert.That(await page.Locator("#families span").AllInnerTextsAsync(), Is.EqualTo(["Blue", "Red"]));
        Assert.That(browser.Problems, Is.Empty);
    }

    [Test]
    public async Task Page_CountsOvertimeAsWork()
    {
        using var scratch = new Scratch();
        await using var browser = await OpenAsync(FloorPlans.WithOvertime, scratch);
        var page = browser.Page;

        await page.SelectOptionAsync("#follow", "0");
        Assert.That(await page.InnerTextAsync("#details"), Does.Contain("0 to 10, takes 10; done"));

        await page.SelectOptionAsync("#follow", "1");
        Assert.That(await page.InnerTextAsync("#details"), Does.Contain("10 to 20, takes 8 and pauses for 2; done"));
        Assert.That(await page.InnerTextAsync("#machines tbody tr"), Does.Match(@"100\.0%\s+20\s+20\s+0"));
    }

    [Test]
    public async Task Page_FindsThePast_WhereItLeftTheOrder()
    {
        using var scratch = new Scratch();
        await using var browser = await OpenAsync(FloorPlans.DoneOutOfOrder, scratch);
        var page = browser.Page;

        var onFirstBar = new Position { X = 200, Y = 60 };
        await page.HoverAsync("#gantt", new() { Position = onFirstBar });

        Assert.That(await page.InnerTextAsync("#tip"), Does.StartWith("B (job 2 of 2) on Cut: 2027-01-11 06:00"));
        Assert.That(await page.InnerTextAsync("#machines tbody tr"), Does.Match(@"90\.0%\s+90\s+10"));
    }

    [Test]
    public async Task Page_WithABoundOfZero_GivesTheGapAsAValue()
    {
        const string Shop = """
            { "formatVersion": 1, "machines": ["Cut", "Weld"],
              "jobs": [{ "due": 20, "times": [9, 9] }, { "due": 2, "times": [1, 1] }] }
            """;
        var schedule = Schedule.InListedOrder(Engines.Shipped.ReadText(Shop));
        var result = Engines.Shipped.Evaluate(schedule, new() { Objective = Objective.WeightedTardiness });
        using var scratch = new Scratch();
        var file = new OutputFile(Path.Combine(scratch.Folder, "plan.html"));
        file.Write(stream => Engines.Shipped.Export(result, stream, file.Path));
        await using var browser = await Browser.OpenAsync(file.Path);

        var figures = await browser.Page.Locator("dt + dd").AllInnerTextsAsync();

        Assert.That(figures.Take(3), Is.EqualTo(["17", "0", "17"]), "The value, the bound and the gap");
    }

    /// <summary>If the page grew after a browser had counted its sheets, its last rows would be lost.</summary>
    [Test]
    public async Task Page_KeepsItsHeight_WhenTheChartIsPaintedForPaper()
    {
        const string Height = "document.documentElement.scrollHeight";
        using var scratch = new Scratch();
        await using var browser = await OpenAsync(FloorPlans.OverTheWeekend, scratch);
        var page = browser.Page;

        await page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        var before = await page.EvaluateAsync<int>($"document.body.style.width = '700px', {Height}");
        var after = await page.EvaluateAsync<int>($"dispatchEvent(new Event('resize')), {Height}");

        Assert.That(after, Is.EqualTo(before));
        Assert.That(await page.Locator("#strips canvas:visible").CountAsync(), Is.EqualTo(2));
        Assert.That(await page.IsVisibleAsync("#gantt"), Is.False);
        Assert.That(browser.Problems, Is.Empty);
    }

    private static Task<Browser> OpenAsync(string shop, Scratch scratch) =>
        Browser.OpenAsync(scratch.Write("plan.html", FloorPlans.ExportText(shop, ".html")));

    private static List<XElement> ShapesOf(string shop) =>
        [.. XElement.Parse(FloorPlans.ExportText(shop, ".svg")).Elements()];

    private static double LeftOf(XElement shape) => (double)shape.Attribute("x");

    private static double RightOf(XElement shape) => LeftOf(shape) + (double)shape.Attribute("width");
}
