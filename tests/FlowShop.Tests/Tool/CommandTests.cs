namespace FlowShop.Tests;

public class CommandTests
{
    private const string Decimals = "3 2\n30.55 2 0.1\n1 9 0.2\n";

    [Test]
    public void Solve_ShowsAPersonTheValueBoundGapSequenceAndMaker()
    {
        var (status, output, error) = new ToolProcess(
            "solve",
            "taillard:1",
            "--solver",
            "derandomized",
            "--estimator",
            "lis-moment"
        ).Run();
        Assert.That(status, Is.Zero);
        Assert.That(
            output,
            Does.Match(@"Value +\d+\nLower bound +\d+\nGap +at most \d+\.\d\d%").And.Match(@"Sequence +(\d+,){19}\d+\n")
        );
        Assert.That(
            output,
            Does.Match(@"2\.49·√r.*reached 1\.\d\d")
                .And.Contain("derandomized, with decomposer konig, estimator lis-moment")
        );
        Assert.That(error, Does.Not.Contain("Ctrl+C"), "Progress is for terminals only.");
    }

    [Test]
    public void Solve_GivesTheDocumentedJsonWithExactDecimalsInAnyLocale()
    {
        var json = new ToolProcess("solve", "-", "--json", "--iterations", "100")
        {
            Input = Decimals,
            Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
        }
            .Run()
            .Json;
        string[] members = ["formatVersion", "objective", "solver", "status", "value", "lowerBound", "makespan"];
        Assert.That(
            members.Select(name => json.GetProperty(name).ToString()),
            Is.EqualTo(new[] { "1", "makespan", "auto", "optimal", "33.65", "33.65", "33.65" })
        );
        Assert.That(json.GetProperty("instance").GetProperty("jobs").GetInt32(), Is.EqualTo(3));
        Assert.That(
            json.GetProperty("sequence").EnumerateArray().Select(job => job.GetString()),
            Is.EquivalentTo(new[] { "1", "2", "3" })
        );
        Assert.That(
            json.EnumerateObject().Select(member => member.Name),
            Is.SupersetOf(new[] { "elapsedSeconds", "details", "diagnostics" })
        );
    }

    [TestCase(null, "41.75")]
    [TestCase("3, 2,1", "33.65")]
    [TestCase("3 2 1", "33.65")]
    public void Evaluate_TakesASequenceOrTheListedOrder(string? sequence, string value)
    {
        string[] flags = sequence is null ? [] : ["--sequence", sequence];
        Assert.That(
            new ToolProcess(["evaluate", "-", "--json", .. flags]) { Input = Decimals }
                .Run()
                .Json.GetProperty("value")
                .ToString(),
            Is.EqualTo(value)
        );
    }

    [Test]
    public void Decompose_GivesTermsInTheUsersUnitsAndNames()
    {
        var terms = new ToolProcess("decompose", "-", "--json", "--decomposer", "bottleneck") { Input = Decimals }
            .Run()
            .Json.GetProperty("terms")
            .EnumerateArray()
            .ToList();
        Assert.That(terms.Sum(term => term.GetProperty("weight").GetDecimal()), Is.EqualTo(32.65m));
        Assert.That(
            terms[0]
                .GetProperty("pairs")[0]
                .EnumerateObject()
                .Select(member => $"{member.Name} {member.Value.GetString()}"),
            Is.EqualTo(new[] { "job 1", "machine 1" })
        );
    }

    [Test]
    public void Generate_PrintsWhatTheReaderTakesBack()
    {
        Assert.That(new ToolProcess("generate", "potts", "2").Run().Output, Is.EqualTo("2 4\n1 0\n0 1\n0 1\n1 0\n"));
        Assert.That(new ToolProcess("generate", "tight", "2").Run().Output, Is.EqualTo("2 4\n1 0\n0 1\n1 0\n0 1\n"));
        var taillard = new ToolProcess("generate", "taillard", "1").Run().Output;
        Assert.That(
            new ToolProcess("generate", "random", "--jobs", "20", "--machines", "5", "--seed", "873654221")
                .Run()
                .Output,
            Is.EqualTo(taillard)
        );
        Assert.That(
            MatrixReaderTests.Show(Engines.Shipped.ReadText(taillard)),
            Is.EqualTo(MatrixReaderTests.Show(Instances.Taillard(1)))
        );
    }

    [Test]
    public void Plugins_ListsThoseOfEveryLayerAndSaysWhatDidNotLoad()
    {
        using var scratch = new Scratch();
        var outcome = new ToolProcess("plugins", "--json", "--config", scratch.Listing("Faulty")).Run();
        Assert.That(
            outcome
                .Json.GetProperty("plugins")
                .EnumerateArray()
                .Select(plugin => $"{plugin.GetProperty("role")} {plugin.GetProperty("id")}"),
            Is.SupersetOf(new[] { "solver beam", "solver faulty", "estimator lis-moment" })
        );
        Assert.That(outcome.Error, Does.Contain("Faulty.BadId"));
        Assert.That(new ToolProcess("plugins").Run().Output, Does.Contain("random.samples=1"));
    }

    [Test]
    public void Layers_GoFromFileThroughEnvironmentToFlags_AndSkipTheCurrentFolder()
    {
        using var scratch = new Scratch();
        var config = scratch.Write("plugins.json", """{ "defaults": { "solver": "neh" } }""");
        string Solver(string variable, params string[] flags) =>
            new ToolProcess(["solve", "taillard:1", "--json", "--iterations", "1", .. flags])
            {
                Folder = scratch.Folder,
                Environment = variable is null
                    ? []
                    : new()
                    {
                        ["FLOWSHOP_DEFAULTS__SOLVER"] = variable,
                        ["FLOWSHOP_OPTIONS__BEAM__VECTOR_BITS"] = "128",
                    },
            }
                .Run()
                .Json.GetProperty("solver")
                .GetString();
        Assert.That(Solver(null), Is.EqualTo("auto"));
        Assert.That(Solver(null, "--config", config), Is.EqualTo("neh"));
        Assert.That(Solver("random", "--config", config), Is.EqualTo("random"));
        Assert.That(Solver("random", "--config", config, "--solver", "beam"), Is.EqualTo("beam"));
    }

    [TestCase]
    [TestCase("solve")]
    [TestCase("generate", "random")]
    public void Help_HasExamples(params string[] command)
    {
        var outcome = new ToolProcess([.. command, "--help"]).Run();
        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Output, Does.Contain($"Examples:\n  flowshop {string.Join(' ', command)}"));
    }
}
