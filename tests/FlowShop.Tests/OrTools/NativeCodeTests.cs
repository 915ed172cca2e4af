using System.Text.Json;

namespace FlowShop.Tests;

public class NativeCodeTests
{
    private const int PluginFailedStatus = 3;

    private static readonly string[] SolveWeighted =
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
    public void NativeLibraries_LoadOnlyForAPluginThatNeedsThem(string solver, bool needsThem)
    {
        var tool = new ToolProcess([.. SolveWeighted, "--solver", solver]) { Environment = { ["LD_DEBUG"] = "files" } };

        var loaderLog = tool.Run().Error;

        Assert.That(loaderLog.Contains("libortools", StringComparison.Ordinal), Is.EqualTo(needsThem));
    }

    [Test]
    public void WithoutTheNativeLibrary_OneDiagnosticSaysSoAndTheRestWorks()
    {
        using var scratch = new Scratch();
        var config = scratch.Write("plugins.json", """{ "plugins": { "or-tools": "." } }""");
        CopyPluginWithoutNativeLibraries(scratch.Folder);

        var needingIt = new ToolProcess([.. SolveWeighted, "--solver", "lp-rounding", "--config", config]).Run();
        var notNeedingIt = new ToolProcess([.. SolveWeighted, "--config", config]).Run();

        Assert.That(IdsOfWarningsAndErrors(needingIt.Json), Is.EqualTo(new[] { "FS4003" }));
        Assert.That(needingIt.Status, Is.EqualTo(PluginFailedStatus));
        Assert.That(needingIt.Json.GetProperty("sequence").GetArrayLength(), Is.EqualTo(20));
        Assert.That(needingIt.Json.GetProperty("lowerBound").GetInt32(), Is.InRange(12880, 12898));
        Assert.That(notNeedingIt.Status, Is.Zero);
    }

    private static void CopyPluginWithoutNativeLibraries(string destination)
    {
        var pluginFolder = Path.Combine(Places.Tool, "plugins/FlowShop.Plugins.OrTools");
        foreach (var file in Directory.GetFiles(pluginFolder))
        {
            var name = Path.GetFileName(file);
            var isManaged = name.Split('.')[0] is "FlowShop" or "Google";
            if (isManaged)
            {
                File.Copy(file, Path.Combine(destination, name));
            }
        }
    }

    private static IEnumerable<string> IdsOfWarningsAndErrors(JsonElement result) =>
        result
            .GetProperty("diagnostics")
            .EnumerateArray()
            .Where(diagnostic => diagnostic.GetProperty("severity").GetString() != "info")
            .Select(diagnostic => diagnostic.GetProperty("id").GetString());
}
