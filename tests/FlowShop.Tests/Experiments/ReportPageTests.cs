using FlowShop.Experiments;
using Microsoft.Playwright;

namespace FlowShop.Tests;

/// <summary>
/// The files of one report, whose names try to pass for markup and formulas. The page is opened in a browser.
/// </summary>
public class ReportPageTests
{
    private const string Markup = "</script><img src=x onerror=alert(1)>{{data}}|*";
    private const string Formula = "=SUM(1;2),\"x\"";
    private const string InstanceWithFailure = "ta009";

    private ExperimentRunner _runner;
    private ComparisonReport _report;

    [OneTimeSetUp]
    public void RunExperiment()
    {
        var best = ExperimentRunner.VariantOf("iterated-greedy") with { Name = Markup };
        var failing = ExperimentRunner.VariantOf($"fatal,fatal.fault=throw,fatal.on={InstanceWithFailure}") with
        {
            Name = "@failing",
        };
        var experiment = new Experiment
        {
            Name = Markup,
            Instances = ["taillard:8-15"],
            Shops =
            [
                Instance.FromTimes(
                    [
                        [1, 9],
                        [8, 2],
                        [4, 4],
                    ],
                    Formula
                ),
            ],
            Iterations = 20,
            Variants = [ExperimentRunner.VariantOf("neh"), best, failing],
        };

        _runner = new ExperimentRunner();
        _report = _runner.Run(experiment);
    }

    [OneTimeTearDown]
    public void RemoveFolder() => _runner.Dispose();

    [Test]
    public async Task Page_OpensOfflineOnTheVerdicts_AndNamesStayText()
    {
        string[] firstHeadings =
        [
            "Verdicts",
            "Paired differences",
            "Every pair",
            "Quality against time",
            "Performance profile",
        ];
        var sentences = _report.Comparisons.Select(comparison => comparison.Sentence);

        await using var browser = await OpenPageAsync();

        var page = browser.Page;
        var headings = await page.Locator("h2").AllInnerTextsAsync();
        Assert.That(headings.Take(firstHeadings.Length), Is.EqualTo(firstHeadings));
        Assert.That(await page.Locator(".verdict p").AllInnerTextsAsync(), Is.EqualTo(sentences));
        Assert.That(await page.Locator("h1").InnerTextAsync(), Is.EqualTo(Markup));
        Assert.That(await page.Locator("#instances td").AllInnerTextsAsync(), Does.Contain(Formula));
        Assert.That(await page.Locator("img").CountAsync(), Is.Zero);
        Assert.That(browser.Problems, Is.Empty);
    }

    [Test]
    public async Task Charts_ShowEveryInstance_AndNeedNoColour()
    {
        const int ChartsTimesInstances = 2 * 9;

        await using var browser = await OpenPageAsync();

        var page = browser.Page;
        var firstChart = page.Locator("#differences figure").First;
        Assert.That(await firstChart.Locator(".better").CountAsync(), Is.EqualTo(_report.Variants[1].Wins));
        Assert.That(await firstChart.Locator(".tie").CountAsync(), Is.EqualTo(_report.Variants[1].Ties));
        Assert.That(await page.Locator("#differences .mark").CountAsync(), Is.EqualTo(ChartsTimesInstances));
        Assert.That(await page.Locator("#differences .failed").CountAsync(), Is.EqualTo(1));
        Assert.That(await DashesOfLinesAsync(page, "#quality"), Has.Length.EqualTo(3).And.Unique);
        Assert.That(await DashesOfLinesAsync(page, "#profile"), Has.Length.EqualTo(3).And.Unique);

        var markup = await page.Locator("main").InnerHTMLAsync();
        Assert.That(markup, Does.Not.Contain("NaN").And.Not.Contain("undefined").And.Not.Contain("Infinity"));
    }

    [Test]
    public async Task Tables_SortByNumber_FromTheKeyboard()
    {
        await using var browser = await OpenPageAsync();
        var heading = browser.Page.Locator("#overall button", new() { HasText = "Deviation" });
        var names = browser.Page.Locator("#overall td:first-child");

        await heading.PressAsync("Enter");
        var ascending = await names.AllInnerTextsAsync();
        await heading.PressAsync("Enter");
        var descending = await names.AllInnerTextsAsync();

        Assert.That(ascending, Is.EqualTo(new[] { Markup, "neh", "@failing" }));
        Assert.That(descending, Is.EqualTo(new[] { "@failing", "neh", Markup }));
    }

    [Test]
    public async Task Print_CutsNothingOff()
    {
        const int PaperWidth = 700;
        await using var browser = await OpenPageAsync();

        await browser.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await browser.Page.SetViewportSizeAsync(PaperWidth, height: 1000);

        var contentWidth = await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth");
        Assert.That(contentWidth, Is.AtMost(PaperWidth));
    }

    [Test]
    public void Curves_FallToTheMeanDeviation()
    {
        var curve = _report.Curves.Variants[1].Deviations;
        var instancesCovered = _report.Instances.Where(row => row.Name != InstanceWithFailure);
        var meanDeviation = instancesCovered.Average(row => row.Deviations[1]);

        Assert.That(curve, Is.Ordered.Descending);
        Assert.That(curve[^1], Is.EqualTo(meanDeviation).Within(1e-5));
    }

    [Test]
    public void CsvAndMarkdown_KeepNamesAsText()
    {
        var lastRow = _runner.Values()[^1];
        var markdown = File.ReadAllText(_runner.ResultFile("summary.md"));

        Assert.That(lastRow, Does.StartWith($"'@failing '{Formula} 1 "));
        Assert.That(markdown, Does.Contain(@"| \</script\>\<img src=x onerror=alert(1)\>{{data}}\|\* |"));
    }

    private static Task<string[]> DashesOfLinesAsync(IPage page, string section) =>
        page.Locator($"{section} .line > path:first-of-type")
            .EvaluateAllAsync<string[]>("lines => lines.map(line => line.getAttribute('stroke-dasharray'))");

    private Task<Browser> OpenPageAsync() => Browser.OpenAsync(_runner.ResultFile("report.html"));
}
