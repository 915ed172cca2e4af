using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>How <c>flowshop plugins</c> shows an option that several plugins share.</summary>
public class SharedOptionListingTests
{
    private const string TwoSolversSharingAnOption = """
        using FlowShop;

        [PluginOption("depth", 3, "How deep to look.")]
        public static class TeamOptions;

        public abstract class ListedOrder : ISolver
        {
            public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));
        }

        [ExportSolver("left", "One of two."), SharedOptions("team", typeof(TeamOptions))]
        [PluginOption("width", 5, "How wide to look.")]
        public sealed class Left : ListedOrder;

        [ExportSolver("right", "The other."), SharedOptions("team", typeof(TeamOptions))]
        public sealed class Right : ListedOrder;
        """;

    private Scratch _scratch;
    private string _config;

    [OneTimeSetUp]
    public void BuildPlugins()
    {
        _scratch = new Scratch();
        Compiler.Create("Team", [TwoSolversSharingAnOption]).EmitTo(Path.Combine(_scratch.Folder, "Team.dll"));
        _config = _scratch.Write("plugins.json", """{ "plugins": { "team": "Team.dll" } }""");
    }

    [OneTimeTearDown]
    public void DeletePlugins() => _scratch.Dispose();

    [Test]
    public void Text_ListsItOnce_WithItsPlugins()
    {
        var text = new ToolProcess("plugins", "--config", _config).Run().Output;

        Assert.That(text.Split('\n'), Has.One.Contains("How deep to look."));
        Assert.That(text, Does.Match(@"\n  team\.depth=3: How deep to look\..*\n +\(for left, right\)\n"));
        Assert.That(text, Does.Contain("left.width=5"));
    }

    [Test]
    public void Json_ListsItUnderEachPlugin_WithItsGroup()
    {
        var json = new ToolProcess("plugins", "--json", "--config", _config).Run().Json;

        Assert.That(FindOption(json, "left", "depth").GetProperty("group").GetString(), Is.EqualTo("team"));
        Assert.That(FindOption(json, "right", "depth").GetProperty("group").GetString(), Is.EqualTo("team"));
        Assert.That(FindOption(json, "left", "width").TryGetProperty("group", out _), Is.False);
    }

    private static JsonElement FindOption(JsonElement json, string pluginId, string name)
    {
        var plugins = json.GetProperty("plugins").EnumerateArray();
        var plugin = plugins.Single(candidate => candidate.GetProperty("id").GetString() == pluginId);

        var options = plugin.GetProperty("options").EnumerateArray();
        return options.Single(candidate => candidate.GetProperty("name").GetString() == name);
    }
}
