using System.Text.Json;

namespace FlowShop.Tests;

/// <summary>Runs each command of the built tool with good arguments.</summary>
public class CommandTests
{
    /// <summary>Three jobs on two machines. The listed order has a makespan of 41.75, and the best has 33.65.</summary>
    private const string ShopWithDecimals = "3 2\n30.55 2 0.1\n1 9 0.2\n";

    [Test]
    public void Solve_ShowsAPersonTheValueBoundGapSequenceAndMaker()
    {
        var outcome = Run("solve", "taillard:1", "--solver", "derandomized", "--estimator", "lis-moment");

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Output, Does.Match(@"Value +\d+\nLower bound +\d+\nGap +at most \d+\.\d\d%"));
        Assert.That(outcome.Output, Does.Match(@"Sequence +(\d+,){19}\d+\n"));
        Assert.That(outcome.Output, Does.Match(@"2\.49·√r.*reached 1\.\d\d"));
        Assert.That(outcome.Output, Does.Contain("derandomized, with decomposer konig, estimator lis-moment"));
        Assert.That(outcome.Error, Does.Not.Contain("Ctrl+C"), "Progress is for terminals only.");
    }

    [Test]
    public void Solve_GivesTheDocumentedJsonWithExactDecimalsInAnyLocale()
    {
        var tool = new ToolProcess("solve", "-", "--json", "--iterations", "100")
        {
            Input = ShopWithDecimals,
            Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
        };

        var json = tool.Run().Json;

        Assert.That(TextOf(json, "formatVersion"), Is.EqualTo("1"));
        Assert.That(TextOf(json, "objective"), Is.EqualTo("makespan"));
        Assert.That(TextOf(json, "solver"), Is.EqualTo("auto"));
        Assert.That(TextOf(json, "status"), Is.EqualTo("optimal"));
        Assert.That(TextOf(json, "value"), Is.EqualTo("33.65"));
        Assert.That(TextOf(json, "lowerBound"), Is.EqualTo("33.65"));
        Assert.That(TextOf(json, "makespan"), Is.EqualTo("33.65"));
        Assert.That(json.GetProperty("instance").GetProperty("jobs").GetInt32(), Is.EqualTo(3));

        var sequence = json.GetProperty("sequence").EnumerateArray().Select(job => job.GetString());
        Assert.That(sequence, Is.EquivalentTo(new[] { "1", "2", "3" }));

        var members = json.EnumerateObject().Select(member => member.Name);
        Assert.That(members, Is.SupersetOf(new[] { "elapsedSeconds", "details", "diagnostics" }));
    }

    [TestCase(null, "41.75")]
    [TestCase("3, 2,1", "33.65")]
    [TestCase("3 2 1", "33.65")]
    public void Evaluate_TakesASequenceOrTheListedOrder(string? sequence, string value)
    {
        string[] flags = sequence is null ? [] : ["--sequence", sequence];
        var tool = new ToolProcess(["evaluate", "-", "--json", .. flags]) { Input = ShopWithDecimals };

        var json = tool.Run().Json;

        Assert.That(TextOf(json, "value"), Is.EqualTo(value));
    }

    [Test]
    public void Decompose_WarnsOfAnOptionThatItDoesNotUse([Values("lis.t=3", "search.memory=5")] string option)
    {
        var outcome = new ToolProcess("decompose", "taillard:1", "--set", option).Run();

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Error, Does.Contain("FS0006").And.Contain($"'{option.Split('=')[0]}' changed nothing"));
    }

    [Test]
    public void Decompose_GivesTermsInTheUsersUnitsAndNames()
    {
        var tool = new ToolProcess("decompose", "-", "--json", "--decomposer", "bottleneck")
        {
            Input = ShopWithDecimals,
        };

        var terms = tool.Run().Json.GetProperty("terms").EnumerateArray().ToList();

        var totalWeight = terms.Sum(term => term.GetProperty("weight").GetDecimal());
        Assert.That(totalWeight, Is.EqualTo(32.65m));

        var firstPair = terms[0].GetProperty("pairs")[0];
        var members = firstPair.EnumerateObject().Select(member => $"{member.Name} {member.Value.GetString()}");
        Assert.That(members, Is.EqualTo(new[] { "job 1", "machine 1" }));
    }

    [Test]
    public void Generate_PrintsWhatTheReaderTakesBack()
    {
        const string SeedOfTaillard1 = "873654221";

        var potts = Run("generate", "potts", "2").Output;
        var tight = Run("generate", "tight", "2").Output;
        var taillard = Run("generate", "taillard", "1").Output;
        var random = Run("generate", "random", "--jobs", "20", "--machines", "5", "--seed", SeedOfTaillard1).Output;
        var readBack = Engines.Shipped.ReadText(taillard);

        Assert.That(potts, Is.EqualTo("2 4\n1 0\n0 1\n0 1\n1 0\n"));
        Assert.That(tight, Is.EqualTo("2 4\n1 0\n0 1\n1 0\n0 1\n"));
        Assert.That(random, Is.EqualTo(taillard));
        Assert.That(MatrixReaderTests.Show(readBack), Is.EqualTo(MatrixReaderTests.Show(Instances.Taillard(1))));
    }

    [Test]
    public void Plugins_ListsThoseOfEveryLayerAndSaysWhatDidNotLoad()
    {
        using var scratch = new Scratch();

        var withFaulty = Run("plugins", "--json", "--config", scratch.WritePluginConfiguration("Faulty"));
        var shippedAsText = Run("plugins").Output;

        var plugins = withFaulty.Json.GetProperty("plugins").EnumerateArray();
        var rolesAndIds = plugins.Select(plugin => $"{TextOf(plugin, "role")} {TextOf(plugin, "id")}");
        Assert.That(rolesAndIds, Is.SupersetOf(new[] { "solver beam", "solver faulty", "estimator lis-moment" }));
        Assert.That(withFaulty.Error, Does.Contain("Faulty.BadId"));
        Assert.That(shippedAsText, Does.Contain("random.samples=1"));
    }

    [Test]
    public void Layers_GoFromFileThroughEnvironmentToFlags_AndSkipTheCurrentFolder()
    {
        using var scratch = new Scratch();
        var config = scratch.Write("plugins.json", """{ "defaults": { "solver": "neh" } }""");
        var variables = new Dictionary<string, string>
        {
            ["FLOWSHOP_DEFAULTS__SOLVER"] = "random",
            ["FLOWSHOP_OPTIONS__BEAM__VECTOR_BITS"] = "128",
        };

        var withFileInCurrentFolder = SolverUsed(environment: []);
        var withFile = SolverUsed(environment: [], "--config", config);
        var withFileAndVariables = SolverUsed(variables, "--config", config);
        var withFlagToo = SolverUsed(variables, "--config", config, "--solver", "beam");

        Assert.That(withFileInCurrentFolder, Is.EqualTo("auto"));
        Assert.That(withFile, Is.EqualTo("neh"));
        Assert.That(withFileAndVariables, Is.EqualTo("random"));
        Assert.That(withFlagToo, Is.EqualTo("beam"));

        string SolverUsed(Dictionary<string, string> environment, params string[] flags)
        {
            var tool = new ToolProcess(["solve", "taillard:1", "--json", "--iterations", "1", .. flags])
            {
                Folder = scratch.Folder,
                Environment = environment,
            };
            return tool.Run().Json.GetProperty("solver").GetString();
        }
    }

    [TestCase]
    [TestCase("solve")]
    [TestCase("generate", "random")]
    public void Help_HasExamples(params string[] command)
    {
        var outcome = Run([.. command, "--help"]);

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Output, Does.Contain($"Examples:\n  flowshop {string.Join(' ', command)}"));
    }

    private static Outcome Run(params string[] arguments) => new ToolProcess(arguments).Run();

    private static string TextOf(JsonElement json, string member) => json.GetProperty(member).ToString();
}
