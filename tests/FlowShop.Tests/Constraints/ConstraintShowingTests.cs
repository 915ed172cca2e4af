using System.Text;
using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>How constraints show in the tool, in each kind of plan and in a comparison.</summary>
public class ConstraintShowingTests
{
    private const string Orders = "Job,Cut,Weld,After,By\n<A>,1,9,,\nB,8,1,<A>,\nC,2,2,,10\n";

    private static SolveResult Forbidden =>
        Engines.Shipped.Solve(Engines.Shipped.ReadText(Orders, new() { DeadlineColumn = "By", FirstJob = "B" }));

    [Test]
    public void Solve_WithNoAllowedOrder_ExitsWithOne_AndNamesTheConflict()
    {
        string[] command = ["solve", "-", "--deadline-column", "By", "--first", "B"];

        var text = new ToolProcess(command) { Input = Orders }.Run();
        var json = new ToolProcess([.. command, "--json"]) { Input = Orders }.Run();

        Assert.That((text.Status, json.Status), Is.EqualTo((1, 1)));
        Assert.That(text.Output, Does.Contain("Not a plan").And.Not.Contain("Sequence").And.Not.Contain("optimal"));
        Assert.That(json.Json.GetProperty("status").GetString(), Is.EqualTo("infeasible"));
        Assert.That(json.Json.GetProperty("conflict").GetArrayLength(), Is.EqualTo(2));
    }

    [Test]
    public void AnUnknownFirstJob_IsAnInputError()
    {
        var outcome = new ToolProcess("solve", "taillard:1", "--first", "21").Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("--first names '21'"));
    }

    [Test]
    public void APlan_GivesTodaysShopItsFirstAndLastJobs_AndWarnsOfLostDeadlines()
    {
        using var scratch = new Scratch();
        var shop = Engines.Shipped.ReadText(
            Orders,
            new()
            {
                DeadlineColumn = "By",
                FirstJob = "C",
                LastJob = "B",
            }
        );
        var plan = Engines.Shipped.Save(Engines.Shipped.Solve(shop), scratch);

        var today = plan.ApplyRules(Engines.Shipped.ReadText("Job,Cut,Weld\nB,8,1\nD,1,1\n"));

        Assert.That((today.FirstJob, today.LastJob), Is.EqualTo(((int?)null, 0)));
        Assert.That(today.Diagnostics.Count(found => found.Descriptor == InputDiagnostics.RulesDiffer), Is.EqualTo(2));
    }

    [TestCase(".csv", "not a plan")]
    [TestCase(".svg", "not a plan")]
    [TestCase(".json", "infeasible")]
    [TestCase(".sarif", "FS1018")]
    public void AFile_SaysThatItIsNoPlan(string extension, string words) =>
        Assert.That(Encoding.UTF8.GetString(Export(extension)), Does.Contain(words));

    [Test]
    public void TheWorkbook_OpensOnWhatIsBroken()
    {
        using var book = new XLWorkbook(new MemoryStream(Export(".xlsx")));

        Assert.That(book.Worksheet(1).Name, Is.EqualTo("Not a plan"));
        Assert.That(book.Worksheet(1).Cell("B2").GetText(), Is.EqualTo(Forbidden.Violations[0].Message));
    }

    [Test]
    public async Task ThePage_SaysSoAtTheTop_AndShowsNoGap()
    {
        using var scratch = new Scratch();
        await using var browser = await Browser.OpenAsync(
            scratch.Write("plan.html", Encoding.UTF8.GetString(Export(".html")))
        );

        Assert.That(
            await browser.Page.InnerTextAsync("#violations"),
            Does.Contain("not a plan").And.Contain("'B' must come after '<A>'")
        );
        Assert.That(await browser.Page.InnerTextAsync("#figures"), Does.Not.Contain("Gap"));
        Assert.That(browser.Problems, Is.Empty);
    }

    [Test]
    public void AnExporterThatDeclaresAllRules_IsStillRefusedConstraints()
    {
        var engine = Engines.Build(builder => builder.AddPlugin<OldExporter>());

        Assert.That(
            () => engine.Export(Forbidden, Stream.Null, ".old"),
            Throws.TypeOf<InputException>().With.Message.Contains("does not handle constraints")
        );
    }

    [Test]
    public void AComparison_KeepsTheConstraints_AndFailsARunWithNoAllowedOrder()
    {
        using var runner = new ExperimentRunner();
        var impossible = InstanceBuilder.From(Instances.Taillard(2)).SetDeadline(job: 0, time: 1).Build();
        var experiment = ExperimentRunner.SmallExperiment with
        {
            Instances = ["taillard:1"],
            Shops = [impossible],
            ReadOptions = new() { LastJob = "3" },
            Variants = [ExperimentRunner.VariantOf("neh")],
        };

        runner.Run(experiment);

        var rows = runner.Rows().ToList();
        Assert.That(rows[0]["sequence"], Does.EndWith(" 3"));
        Assert.That(rows[1]["failure"], Does.StartWith("FS1018"));
        Assert.That(
            runner.Prepare(experiment with { ReadOptions = new() { LastJob = "4" } }).MissingRuns,
            Is.EqualTo(2)
        );
    }

    private static byte[] Export(string extension)
    {
        using var file = new MemoryStream();
        Engines.Shipped.Export(Forbidden, file, extension);
        return file.ToArray();
    }

    [ExportExporter("old", "Knows of no constraints.", ".old", Rules = ShopRules.All)]
    private sealed class OldExporter : IExporter
    {
        public void Export(ExporterContext context) => context.Output.WriteByte(0);
    }
}
