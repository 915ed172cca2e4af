using System.Text.Json;

namespace FlowShop.Tests;

public class DriverTests
{
    private const string Slip = "6 2\n12 25 9 40 7 18\n35 70 14 1680 10 52\n";
    private static readonly FlowShopEngine Engine = Engines.Build(builder => builder.AddPlugin<Misbehaving>());

    [OneTimeTearDown]
    public void DisposeEngine() => Engine.Dispose();

    [Test]
    public void AnAnalyzerThatThrows_BecomesAWarningAndTheOthersRun()
    {
        var found = Engine.Analyze(Instances.Taillard(1), new() { Options = { ["misbehaving.fault"] = "throw" } });
        Assert.That(
            found.Select(finding => (finding.Id, finding.Severity)),
            Is.EquivalentTo(new[] { ("FS2001", Severity.Info), ("FS3007", Severity.Warning) })
        );
        Assert.That(
            found.Single(finding => finding.Id == "FS3007").Message,
            Does.Contain("analyzer 'misbehaving'").And.Contain("out of luck")
        );
    }

    [Test]
    public void AnAnalyzerThatSpendsWithoutEnd_IsStoppedByItsBudget() =>
        Assert.That(
            Engine
                .Analyze(Instances.Taillard(1), new() { Options = { ["misbehaving.fault"] = "spend" } })
                .Single(finding => finding.Id == "FS3008")
                .Message,
            Does.Contain(": misbehaving.")
        );

    [Test]
    public void AnAnalyzerThatHangs_HoldsUpNeitherTheSolveNorTheOthers()
    {
        var result = Engine.Solve(
            Engine.ReadText(Slip),
            new() { Solver = "neh", Options = { ["misbehaving.fault"] = "hang" } }
        );
        Assert.That(result.Ending, Is.EqualTo(Ending.Completed));
        Assert.That(
            result.Diagnostics.First(finding => finding.Id is "FS3008" or "FS3009").Message,
            Does.Contain("misbehaving")
        );
        Assert.That(
            result.Diagnostics.Select(finding => finding.Id),
            Has.Some.EqualTo("FS2002").Or.Some.EqualTo("FS3009"),
            "A warning behind it is given, or said to be missing."
        );
    }

    [Test]
    public void Solve_PrintsOnlyWarningsUnlessVerbose()
    {
        Assert.That(new ToolProcess("solve", "taillard:1", "--solver", "neh").Run().Error, Is.Empty);
        Assert.That(
            new ToolProcess("evaluate", "-") { Input = Slip }
                .Run()
                .Error,
            Does.Match(@"\Astdin\(3,10\).*warning FS2002.*\n\z")
        );
        Assert.That(
            new ToolProcess("evaluate", "-", "--verbose") { Input = Slip }
                .Run()
                .Error,
            Does.Contain("info FS2103")
        );
    }

    [Test]
    public void Analyze_GivesTextJsonAndSarif_AtTheConfiguredSeverity()
    {
        using var scratch = new Scratch();
        scratch.Write("my shop.txt", Slip);
        var config = scratch.Write("strict.json", """{ "severities": { "FS2002": "error", "FS2005": "none" } }""");
        var text = new ToolProcess("analyze", "my shop.txt", "--output", "out.sarif", "--config", config)
        {
            Folder = scratch.Folder,
        }.Run();
        Assert.That(text.Status, Is.EqualTo(1));
        Assert.That(
            text.Output,
            Does.Contain("2 findings").And.Contain("my shop.txt(3,10), job 4, machine 2: error FS2002")
        );
        Assert.That(
            new ToolProcess("analyze", "-", "--json") { Input = Slip }
                .Run()
                .Json.GetProperty("diagnostics")
                .GetArrayLength(),
            Is.EqualTo(3)
        );

        var run = JsonDocument
            .Parse(File.ReadAllText(Path.Combine(scratch.Folder, "out.sarif")))
            .RootElement.GetProperty("runs")[0];
        var result = run.GetProperty("results")[1];
        Assert.That(
            $"{result.GetProperty("level")} {run.GetProperty("tool").GetProperty("driver").GetProperty("rules")[result.GetProperty("ruleIndex").GetInt32()].GetProperty("id")}",
            Is.EqualTo("error FS2002")
        );
        Assert.That(
            JsonSerializer.Serialize(result.GetProperty("locations")[0].GetProperty("physicalLocation")),
            Is.EqualTo("""{"artifactLocation":{"uri":"my%20shop.txt"},"region":{"startLine":3,"startColumn":10}}""")
        );
    }

    [TestCase("out.htm", "Did you mean '.html'?")]
    [TestCase("missing/out.sarif", "folder does not exist")]
    [TestCase("shop.sarif", "This is the input")]
    public void AnOutputThatCannotBeWritten_IsRefusedFirst(string output, string message)
    {
        using var scratch = new Scratch();
        var input = scratch.Write("shop.sarif", Slip);
        var outcome = new ToolProcess("solve", input, "--output", output) { Folder = scratch.Folder }.Run();
        Assert.That((outcome.Status, outcome.Output, File.ReadAllText(input)), Is.EqualTo((2, "", Slip)));
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [ExportAnalyzer("misbehaving", "Goes wrong in the way that its option says.")]
    [PluginOption("fault", "", "How to go wrong.")]
    private sealed class Misbehaving : IAnalyzer
    {
        public void Initialize(AnalyzerRegistration registration) =>
            registration.OnInstance(context =>
            {
                var fault = context.Options.Get<string>("fault");
                Thread.Sleep(fault == "hang" ? Timeout.Infinite : 0);
                while (fault == "throw" ? throw new InvalidOperationException("out of luck") : context.TrySpend(1000))
                { }
            });
    }
}
