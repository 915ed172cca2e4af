namespace FlowShop.Tests;

public class NativeCodeTests
{
    private static readonly string[] Weighted =
    [
        "solve",
        "taillard:1",
        "--objective",
        "weighted-completion",
        "--iterations",
        "20",
        "--json",
    ];

    [TestCase("auto", false)]
    [TestCase("lp-rounding", true)]
    [Platform("Linux", Reason = "It asks the GNU loader what it loaded.")]
    public void NativeLibraries_LoadOnlyForAPluginThatNeedsThem(string solver, bool expected) =>
        Assert.That(
            new ToolProcess([.. Weighted, "--solver", solver]) { Environment = { ["LD_DEBUG"] = "files" } }
                .Run()
                .Error.Contains("libortools", StringComparison.Ordinal),
            Is.EqualTo(expected)
        );

    [Test]
    public void WithoutTheNativeLibrary_OneDiagnosticSaysSoAndTheRestWorks()
    {
        using var scratch = new Scratch();
        var config = scratch.Write("plugins.json", """{ "plugins": { "or-tools": "." } }""");
        foreach (
            var file in Directory
                .GetFiles(Path.Combine(Places.Tool, "plugins/FlowShop.Plugins.OrTools"))
                .Where(file => Path.GetFileName(file).Split('.')[0] is "FlowShop" or "Google")
        )
        {
            File.Copy(file, Path.Combine(scratch.Folder, Path.GetFileName(file)));
        }

        var outcome = new ToolProcess([.. Weighted, "--solver", "lp-rounding", "--config", config]).Run();
        Assert.That(
            outcome
                .Json.GetProperty("diagnostics")
                .EnumerateArray()
                .Where(found => found.GetProperty("severity").GetString() != "info")
                .Select(found => found.GetProperty("id").GetString()),
            Is.EqualTo(new[] { "FS4003" })
        );
        Assert.That((outcome.Status, outcome.Json.GetProperty("sequence").GetArrayLength()), Is.EqualTo((3, 20)));
        Assert.That(outcome.Json.GetProperty("lowerBound").GetInt32(), Is.InRange(12880, 12898));
        Assert.That(new ToolProcess([.. Weighted, "--config", config]).Run().Status, Is.Zero);
    }
}
