using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>How the host runs analyzers that misbehave, and how the tool shows what analyzers find.</summary>
public class DriverTests
{
    private const string Bottleneck = "FS2001";
    private const string TimeInOtherUnit = "FS2002";
    private const string AnalyzerFailed = "FS3007";
    private const string AnalysisCutShort = "FS3008";
    private const string WarningsMayBeMissing = "FS3009";

    /// <summary>The time 1680, in line 3 and column 10, draws the warning <see cref="TimeInOtherUnit"/>.</summary>
    private const string ShopWithOutlier = "6 2\n12 25 9 40 7 18\n35 70 14 1680 10 52\n";

    private static readonly FlowShopEngine Engine = Engines.Build(builder => builder.AddPlugin<MisbehavingAnalyzer>());

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [Test]
    public void Analyze_AnAnalyzerThatThrows_BecomesAWarningAndTheOthersRun()
    {
        var findings = Engine.Analyze(Instances.Taillard(1), new() { Options = { ["misbehaving.fault"] = "throw" } });

        Assert.That(
            findings.Select(finding => (finding.Id, finding.Severity)),
            Is.EquivalentTo(new[] { (Bottleneck, Severity.Info), (AnalyzerFailed, Severity.Warning) })
        );
        var failure = findings.Single(finding => finding.Id == AnalyzerFailed);
        Assert.That(failure.Message, Does.Contain("analyzer 'misbehaving'").And.Contain("out of luck"));
    }

    [Test]
    public void Analyze_AnAnalyzerThatSpendsWithoutEnd_IsStoppedByItsBudget()
    {
        var findings = Engine.Analyze(Instances.Taillard(1), new() { Options = { ["misbehaving.fault"] = "spend" } });

        var cutShort = findings.Single(finding => finding.Id == AnalysisCutShort);
        Assert.That(cutShort.Message, Does.Contain(": misbehaving."));
    }

    [Test]
    public void Solve_AnAnalyzerThatHangs_HoldsUpNeitherTheSolveNorTheOthers()
    {
        var shop = Engine.ReadText(ShopWithOutlier);
        var request = new SolveRequest { Solver = "neh", Options = { ["misbehaving.fault"] = "hang" } };

        var result = Engine.Solve(shop, request);

        Assert.That(result.Ending, Is.EqualTo(Ending.Completed));
        var unfinished = result.Diagnostics.First(finding => finding.Id is AnalysisCutShort or WarningsMayBeMissing);
        Assert.That(unfinished.Message, Does.Contain("misbehaving"));
        Assert.That(
            result.Diagnostics.Select(finding => finding.Id),
            Has.Some.EqualTo(TimeInOtherUnit).Or.Some.EqualTo(WarningsMayBeMissing),
            "The warning of a later analyzer must be given, or be said to be missing."
        );
    }

    [Test]
    public void Solve_PrintsOnlyWarningsUnlessVerbose()
    {
        var withoutWarning = new ToolProcess("solve", "taillard:1", "--solver", "neh").Run();
        var withWarning = RunOnShopWithOutlier("evaluate", "-");
        var verbose = RunOnShopWithOutlier("evaluate", "-", "--verbose");

        Assert.That(withoutWarning.Error, Is.Empty);
        Assert.That(withWarning.Error, Does.Match(@"\Astdin\(3,10\).*warning FS2002.*\n\z"));
        Assert.That(verbose.Error, Does.Contain("info FS2103"));
    }

    [Test]
    public void Analyze_GivesTextAndSarif_AtTheConfiguredSeverity()
    {
        using var scratch = new Scratch();
        scratch.Write("my shop.txt", ShopWithOutlier);
        var config = scratch.Write("strict.json", """{ "severities": { "FS2002": "error", "FS2005": "none" } }""");
        var tool = new ToolProcess("analyze", "my shop.txt", "--output", "out.sarif", "--config", config)
        {
            Folder = scratch.Folder,
        };

        var outcome = tool.Run();

        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(
            outcome.Output,
            Does.Contain("2 findings").And.Contain("my shop.txt(3,10), job 4, machine 2: error FS2002")
        );

        using var sarif = JsonDocument.Parse(File.ReadAllText(Path.Combine(scratch.Folder, "out.sarif")));
        var log = sarif.RootElement.GetProperty("runs")[0];
        var finding = log.GetProperty("results")[1];
        var descriptors = log.GetProperty("tool").GetProperty("driver").GetProperty("rules");
        var descriptor = descriptors[finding.GetProperty("ruleIndex").GetInt32()];
        var place = finding.GetProperty("locations")[0].GetProperty("physicalLocation");
        Assert.That(finding.GetProperty("level").GetString(), Is.EqualTo("error"));
        Assert.That(descriptor.GetProperty("id").GetString(), Is.EqualTo(TimeInOtherUnit));
        Assert.That(
            JsonSerializer.Serialize(place),
            Is.EqualTo("""{"artifactLocation":{"uri":"my%20shop.txt"},"region":{"startLine":3,"startColumn":10}}""")
        );
    }

    [Test]
    public void Analyze_AsJson_ListsEveryFinding()
    {
        var outcome = RunOnShopWithOutlier("analyze", "-", "--json");

        Assert.That(outcome.Json.GetProperty("diagnostics").GetArrayLength(), Is.EqualTo(3));
    }

    [TestCase("out.htm", "Did you mean '.html'?")]
    [TestCase("missing/out.sarif", "folder does not exist")]
    [TestCase("shop.sarif", "This is the input")]
    public void Solve_AnOutputThatCannotBeWritten_IsRefusedFirst(string output, string message)
    {
        using var scratch = new Scratch();
        var input = scratch.Write("shop.sarif", ShopWithOutlier);
        var tool = new ToolProcess("solve", input, "--output", output) { Folder = scratch.Folder };

        var outcome = tool.Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Output, Is.Empty);
        Assert.That(outcome.Error, Does.Contain(message));
        Assert.That(File.ReadAllText(input), Is.EqualTo(ShopWithOutlier));
    }

    private static Outcome RunOnShopWithOutlier(params string[] arguments) =>
        new ToolProcess(arguments) { Input = ShopWithOutlier }.Run();

    [ExportAnalyzer("misbehaving", "Goes wrong in the way that its option says.")]
    [PluginOption("fault", "", "How to go wrong.")]
    private sealed class MisbehavingAnalyzer : IAnalyzer
    {
        public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Misbehave);

        private static void Misbehave(AnalysisContext context)
        {
            switch (context.Options.Get<string>("fault"))
            {
                case "throw":
                    throw new InvalidOperationException("out of luck");
                case "hang":
                    Thread.Sleep(Timeout.Infinite);
                    break;
                default:
                    while (context.TrySpend(1000))
                    {
                        // Only the end of the budget stops this.
                    }

                    break;
            }
        }
    }
}
