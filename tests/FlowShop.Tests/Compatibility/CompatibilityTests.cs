using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>What was written or stored against a release. The files in its folder never change; a new release gets a new folder.</summary>
public class CompatibilityTests
{
    private static readonly string Release = Path.Combine(Places.Repository, "tests/FlowShop.Tests/Compatibility/0.1");

    [Test]
    public void AProgram_StillCompilesAndPrintsTheSame()
    {
        using var scratch = new Scratch();
        Assert.That(Compiler.Run("Released", File.ReadAllText(In("Program.cs.txt")), Path.Combine(Places.Tool, "plugins.json"), scratch.Folder), Is.EqualTo("""
            C,B,A True 3 True
            A,C,B True C Gone 2027-01-11 11:30
            3 no-wait 3 2
            FS0005 True
            14

            """));
    }

    [Test]
    public void AConfiguration_StillMeansTheSame()
    {
        using var engine = Engines.Build(builder => builder.AddConfigurationFile(In("plugins.json")));
        (string, object) Chosen(string variant, string option) => engine.Check(new() { Variant = variant }).Plugins[0] is var solver ? (solver.Id, solver.Options[option]) : default;
        Assert.That((Chosen(null, "removed"), Chosen("quick", "samples")), Is.EqualTo((("iterated-greedy", (object)3), ("random", (object)7))));
        Assert.That(engine.Analyze(engine.Read(In("line.shop.json"))).Select(found => found.Id), Has.Member("FS2006").And.No.Member("FS2007"));
    }

    [Test]
    public void AShopAndItsPlan_StillOpenWhole([Values("line.shop.json", "plan.json")] string file)
    {
        var (shop, plan) = (Engines.Shipped.Read(In(file)), SavedPlan.Load(In("plan.json")));
        Assert.That((TableTests.Describe(shop), DateTests.Dates(shop)), Is.EqualTo(
            ("Cut Weld Paint | Frame 12 30.5 20 w2 | Gate 25 0 18 | Rail 6 17 25 w0.5 | Post 33 12 5", "0 90 | 15 60 | 0 -10 | 0 -")));
        Assert.That((shop.Rules, shop.Clock.Format(90), shop.ToTime(shop.SetupTicksBetween(1, 0)[2])), Is.EqualTo((plan.Rules, "2027-01-11 07:30", 20m)));
        Assert.That(Engines.Shipped.EvaluatePlan(shop, plan).Value, Is.EqualTo(plan.Value));
    }

    [Test]
    public void TheToolsJson_KeepsEveryMember()
    {
        static IEnumerable<string> Paths(JsonElement value, string path) => value.ValueKind switch
        {
            JsonValueKind.Object => value.EnumerateObject().Where(member => member.Name is not ("details" or "options")).SelectMany(member => Paths(member.Value, $"{path}.{member.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Paths(item, $"{path}[]")),
            _ => [$"{path} {value.ValueKind}"],
        };

        using var scratch = new Scratch();
        var now = Path.Combine(scratch.Folder, "plan.json");
        new ToolProcess("solve", "line.shop.json", "--objective", "weighted-tardiness", "--sequence", "Frame,Post,Gone,Rail", "--freeze", "1", "--output", now) { Folder = Release }.Run();
        Assert.That(Paths(JsonDocument.Parse(File.ReadAllText(now)).RootElement, "").Distinct(), Is.SupersetOf(Paths(JsonDocument.Parse(File.ReadAllText(In("plan.json"))).RootElement, "").Distinct()));
    }

    [Test]
    public void AnExperimentsFolder_StillHasAllItsRuns()
    {
        using var scratch = new Scratch();
        scratch.Write("stored-runs/runs.jsonl", File.ReadAllText(In("stored-runs/runs.jsonl")));
        var comparison = Comparison.Prepare(Engines.Shipped, Experiment.Load(In("experiment.json")), scratch.Folder, new() { ReuseOtherBuilds = true });
        Assert.That((comparison.Runs, comparison.MissingRuns, comparison.WriteReport().IsComplete), Is.EqualTo((12, 0, true)));
    }

    private static string In(string name) => Path.Combine(Release, name);
}
