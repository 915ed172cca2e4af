using FlowShop.Experiments;
using Microsoft.Playwright;

namespace FlowShop.Tests;

public class ReportPageTests
{
    private const string Markup = "</script><img src=x onerror=alert(1)>{{data}}|*";
    private const string Formula = "=SUM(1;2),\"x\"";

    private Lab _lab;
    private ComparisonReport _report;

    private string PagePath => Path.Combine(_lab.Results, "report.html");

    [OneTimeSetUp]
    public void RunOneExperiment() =>
        _report = (_lab = new()).Run(
            new()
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
                Variants =
                [
                    Lab.Of("neh"),
                    Lab.Of("iterated-greedy") with
                    {
                        Name = Markup,
                    },
                    Lab.Of("fatal,fatal.fault=throw,fatal.on=ta009") with
                    {
                        Name = "@failing",
                    },
                ],
            }
        );

    [OneTimeTearDown]
    public void RemoveIt() => _lab.Dispose();

    [Test]
    public async Task Page_OpensOfflineOnTheVerdicts_AndNamesStayText()
    {
        await using var browser = await Browser.OpenAsync(PagePath);
        var page = browser.Page;
        Assert.That(
            (await page.Locator("h2").AllInnerTextsAsync()).Take(4),
            Is.EqualTo(new[] { "Verdicts", "Paired differences", "Quality against time", "Performance profile" })
        );
        Assert.That(
            await page.Locator(".verdict p").AllInnerTextsAsync(),
            Is.EqualTo(_report.Comparisons.Select(found => found.Sentence))
        );
        Assert.That(await page.Locator("h1").InnerTextAsync(), Is.EqualTo(Markup));
        Assert.That(await page.Locator("#instances td").AllInnerTextsAsync(), Does.Contain(Formula));
        Assert.That(await page.Locator("img").CountAsync(), Is.Zero);
        Assert.That(browser.Troubles, Is.Empty);
    }

    [Test]
    public async Task Charts_ShowEveryInstance_AndNeedNoColour()
    {
        await using var browser = await Browser.OpenAsync(PagePath);
        var page = browser.Page;
        var first = page.Locator("#differences figure").First;
        Assert.That(
            (await first.Locator(".better").CountAsync(), await first.Locator(".tie").CountAsync()),
            Is.EqualTo((_report.Variants[1].Wins, _report.Variants[1].Ties))
        );
        Assert.That(
            (
                await page.Locator("#differences .mark").CountAsync(),
                await page.Locator("#differences .failed").CountAsync()
            ),
            Is.EqualTo((18, 1))
        );
        foreach (var chart in new[] { "#quality", "#profile" })
        {
            Assert.That(
                await page.Locator($"{chart} .line > path:first-of-type")
                    .EvaluateAllAsync<string[]>("lines => lines.map(line => line.getAttribute('stroke-dasharray'))"),
                Has.Length.EqualTo(3).And.Unique
            );
        }

        Assert.That(
            await page.Locator("main").InnerHTMLAsync(),
            Does.Not.Contain("NaN").And.Not.Contain("undefined").And.Not.Contain("Infinity")
        );
    }

    [Test]
    public async Task Tables_SortByNumber_FromTheKeyboard()
    {
        await using var browser = await Browser.OpenAsync(PagePath);
        var (heading, names) = (
            browser.Page.Locator("#overall button", new() { HasText = "Deviation" }),
            browser.Page.Locator("#overall td:first-child")
        );
        await heading.PressAsync("Enter");
        Assert.That(await names.AllInnerTextsAsync(), Is.EqualTo(new[] { Markup, "neh", "@failing" }));
        await heading.PressAsync("Enter");
        Assert.That(await names.AllInnerTextsAsync(), Is.EqualTo(new[] { "@failing", "neh", Markup }));
    }

    [Test]
    public async Task Print_CutsNothingOff()
    {
        await using var browser = await Browser.OpenAsync(PagePath);
        await browser.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await browser.Page.SetViewportSizeAsync(700, 1000);
        Assert.That(await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.AtMost(700));
    }

    [Test]
    public void Curves_FallToTheMeanDeviation()
    {
        var deviations = _report.Curves.Variants[1].Deviations;
        Assert.That(deviations, Is.Ordered.Descending);
        Assert.That(
            deviations[^1],
            Is.EqualTo(_report.Instances.Where(row => row.Name != "ta009").Average(row => row.Deviations[1]))
                .Within(1e-5)
        );
    }

    [Test]
    public void SheetAndMarkdown_KeepNamesAsText()
    {
        Assert.That(_lab.Values()[^1], Does.StartWith($"'@failing '{Formula} 1 "));
        Assert.That(
            File.ReadAllText(Path.Combine(_lab.Results, "summary.md")),
            Does.Contain(@"| \</script\>\<img src=x onerror=alert(1)\>{{data}}\|\* |")
        );
    }
}
