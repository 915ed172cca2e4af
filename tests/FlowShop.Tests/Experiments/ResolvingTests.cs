using System.Text;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>
/// All that happens before the first run: an experiment is read and checked, and its runs are listed.
/// </summary>
public class ResolvingTests
{
    private const string TwoVariants = """ "variants": { "a": { "solver": "neh" }, "b": { "solver": "random" } } """;

    private static string SamplesFolder => Path.Combine(Places.Repository, "samples/experiments");

    private static IEnumerable<string> Samples => Directory.GetFiles(SamplesFolder, "*.json").Select(Path.GetFileName);

    private static IEnumerable<TestCaseData> WrongFiles =>
        [
            Case("misspelled key", $$"""{ "instnces": [], {{TwoVariants}} }""", "Did you mean 'instances'"),
            Case("no instances", $$"""{ {{TwoVariants}} }""", "no instance"),
            Case("no variants", """{ "instances": "taillard:1" }""", "0 variants"),
            Case("a list at the top", "[]", "must be an object"),
            Case("cut short", """{ "instances": """, "not valid JSON"),
            Case("half a surrogate pair", """{ "name": "\ud800" }""", "surrogate"),
            Case("newer version", """{ "formatVersion": 2, "novel": 1 }""", "Use a newer FlowShop"),
            Case("repeated key", """{ "seeds": [1], "Seeds": [2] }""", "twice"),
            Case("repeated seed", """{ "seeds": [1, 1] }""", "hold one twice"),
            Case("fractional seed", """{ "seeds": [1.5] }""", "whole number"),
            Case("time with a unit", """{ "timeLimit": "1 s" }""", "no unit"),
            Case("negative time", """{ "timeLimit": -1 }""", "out of range"),
            Case("two budgets", """{ "timeLimit": 1, "iterations": 5 }""", "more than one budget"),
            Case("alpha in percent", """{ "alpha": 5 }""", "usual one is 0.05"),
            Case("budget in a variant", """{ "variants": { "a": { "timeLimit": 3 } } }""", "Move it to the top"),
            Case(
                "misspelled solver",
                """{ "variants": { "a": { "solver": "nhe" } } }""",
                "In the variant 'a': There is no solver 'nhe'. Did you mean 'neh'?"
            ),
            Case("empty grid", """{ "variants": { "a": { "solver": [] } } }""", "no value to try"),
            Case("misspelled configured variant", """{ "variants": ["papr"] }""", "'paper'"),
            Case("unfit solver", """{ "variants": { "a": { "solver": "lp-rounding" } } }""", "does not handle"),
            Case("bad option", """{ "variants": { "a": { "options": { "random.samples": 0 } } } }""", "cannot be '0'"),
            Case("unknown baseline", $$"""{ "baseline": "c", {{TwoVariants}} }""", "not among the variants"),
            Case("backward range", $$"""{ "instances": "taillard:5-1", {{TwoVariants}} }""", "backwards"),
            Case("range too long", $$"""{ "instances": "taillard:119-121", {{TwoVariants}} }""", "no instance '121'"),
            Case("empty glob", $$"""{ "instances": "none/*.txt", {{TwoVariants}} }""", "matches no file"),
            Case(
                "missing reference file",
                $$"""{ "instances": "taillard:1", "reference": "none.csv", {{TwoVariants}} }""",
                "no such file"
            ),
        ];

    private static IEnumerable<TestCaseData> ReferenceLayouts =>
        [
            Case("plain", "instance,value\nta001,1278\nta002,1359.5\n", "utf-8"),
            Case(
                "German spreadsheet with a title, paths and a total",
                "Tabelle 1\r\n\r\nNr;Größe;Datei;Best known\r\n"
                    + "1;20;a\\TA001.txt;1278\r\n2;20;a\\ta002.txt;1359,5\r\n;;Summe;2637,5",
                "utf-16"
            ),
            Case("tabs, values first, no headings", "1278\ttaillard:1\n\"1359.5\"\ttaillard:2", "latin1"),
        ];

    private static IEnumerable<TestCaseData> UnclearReferences =>
        [
            Case("two columns", "name,lower,upper\nta001,1200,1278", "name it in referenceColumn: lower, upper"),
            Case("point among semicolons", "name;value\nta001;1.278", "thousands or decimals"),
            Case("comma before three digits", "name,value\nta001,\"1,278\"", "thousands or decimals"),
            Case("no number", "name,value\nta001,n/a", "(2): error FS6001: 'n/a'"),
            Case("two values", "name,value\nta001,1278\nta001,1300", "second, different value"),
            Case("empty file", "", "No row names an instance"),
        ];

    [Test]
    public void File_WithGlobsRangesGridsAndConfiguredVariants()
    {
        using var runner = new ExperimentRunner();
        runner.Scratch.Write("deep/data/x/shop.txt", "2 1\n1 2");
        runner.Scratch.Write("deep/data/y/shop.txt", "2 1\n1 3");
        runner.Scratch.Write("deep/data/y/copy.txt", "2 1\n 1  2");
        runner.Scratch.Write("deep/data/.hidden.txt", "not a shop");
        var file = runner.Scratch.Write(
            "deep/one.json",
            """
            {
              // A comment.
              "Instances": ["taillard:9-10", "data/**/*.txt"], "seeds": 2, "time-factor": 60,
              "variants": {
                "p": "paper",
                "g": { "solver": "derandomized", "decomposer": "*", "estimator": ["lis-moment"] },
                "r": { "solver": "random", "options": { "random": { "samples": [1, 10] } } },
              },
            }
            """
        );
        string[] variants = ["p", "g/konig/lis-moment", "g/bottleneck/lis-moment", "r/samples=1", "r/samples=10"];
        string[] instances = ["ta009", "ta010", "data/x/shop.txt", "data/y/shop.txt"];
        const int RunsPerInstance = 2 * 5;
        const double SumOfTimeLimits = 3 + 3 + 0.06 + 0.06;

        var experiment = Experiment.Load(file);
        var comparison = Comparison.Prepare(Engines.Shipped, experiment, runner.ResultsFolder, new() { Workers = 1 });

        Assert.That(comparison.Variants, Is.EqualTo(variants));
        Assert.That(comparison.Instances, Is.EqualTo(instances));
        Assert.That(comparison.Diagnostics, Has.One.Property("Message").Contains("copy.txt' is the same shop"));
        Assert.That(comparison.Runs, Is.EqualTo(instances.Length * RunsPerInstance));
        Assert.That(comparison.Estimate.Value.TotalSeconds, Is.EqualTo(RunsPerInstance * SumOfTimeLimits).Within(1e-6));
        Assert.That(runner.ResultsFolder, Does.Not.Exist);
    }

    [TestCaseSource(nameof(WrongFiles))]
    public void File_ThatIsWrong_IsRefusedBeforeAnyRun(string json, string message)
    {
        using var runner = new ExperimentRunner();
        var file = runner.Scratch.Write("wrong.json", json);

        var error = Assert.Throws<InputException>(() => runner.Prepare(Experiment.Load(file)));

        Assert.That(error.Message, Does.Contain(message));
    }

    [TestCase("derandomized,estimator=*", "derandomized/lis")]
    [TestCase("paper,estimator=lis-moment", "paper/lis-moment")]
    [TestCase("iterated-greedy,acceptance=*", "iterated-greedy/metropolis")]
    [TestCase("auto,destruction=*,local-search=swap|insertion", "auto/random-job/swap")]
    [TestCase("solver=neh|beam", "neh")]
    [TestCase("random, random.samples=5", "random/samples=5")]
    public void ShortForm_NamesItsVariants(string text, string firstName)
    {
        using var runner = new ExperimentRunner();

        var comparison = runner.Prepare(
            ExperimentRunner.SmallExperiment with
            {
                Variants = [ExperimentRunner.VariantOf(text)],
            }
        );

        Assert.That(comparison.Variants[0], Is.EqualTo(firstName));
    }

    [TestCase("oak,trees.height=3", "oak/height=3")]
    [TestCase("oak,trees.height=3|4", "oak/height=3 oak/height=4")]
    [TestCase("oak,trees.evergreen=*", "oak/evergreen=false oak/evergreen=true")]
    public void ShortForm_TakesTheKeyOfAGroupOfOptions(string text, string names)
    {
        using var runner = new ExperimentRunner();
        using var engine = Engines.Build(builder => builder.AddPlugin<Oak>());
        var experiment = ExperimentRunner.SmallExperiment with { Variants = [Variant.Parse(text, engine)] };

        var comparison = Comparison.Prepare(engine, experiment, runner.ResultsFolder);

        Assert.That(comparison.Variants, Is.EqualTo(names.Split(' ')));
    }

    [Test]
    public void Prepare_WarnsOfAPartThatTheSolverCannotCall()
    {
        using var runner = new ExperimentRunner();
        Variant[] variants =
        [
            ExperimentRunner.VariantOf("derandomized,estimator=lis-moment"),
            ExperimentRunner.VariantOf("neh,estimator=lis-moment"),
        ];

        var comparison = runner.Prepare(ExperimentRunner.SmallExperiment with { Variants = variants });

        var warning = comparison.Diagnostics.Single(diagnostic => diagnostic.Id == "FS0006");
        Assert.That(warning.Message, Does.StartWith("The variant 'neh/lis-moment'").And.EndWith("derandomized."));
    }

    [Test]
    public void AllRuns_LetTheVariantsTakeTurnsToGoFirst()
    {
        Variant[] variants =
        [
            ExperimentRunner.VariantOf("neh"),
            ExperimentRunner.VariantOf("random"),
            ExperimentRunner.VariantOf("beam"),
        ];
        var experiment = Resolve(ExperimentRunner.SmallExperiment with { Seeds = [4, 9, 2], Variants = variants });

        var rounds = experiment.AllRuns().Chunk(variants.Length).ToList();

        foreach (var round in rounds)
        {
            Assert.That(round.DistinctBy(run => (run.Instance, run.Seed)), Has.Exactly(1).Items);
            Assert.That(round.DistinctBy(run => run.Variant), Has.Exactly(variants.Length).Items);
        }

        var timesFirst = rounds.CountBy(round => round[0].Variant).Select(entry => entry.Value);
        Assert.That(timesFirst, Is.EqualTo(new[] { 7, 7, 7 }));
    }

    [Test]
    public void Shards_CoverEveryRunOnceAndAreBalanced()
    {
        const int ShardCount = 7;
        var experiment = Resolve(
            ExperimentRunner.SmallExperiment with
            {
                Instances = ["taillard:1-120"],
                Iterations = null,
                TimeFactor = 30,
            }
        );
        var shards = Enumerable.Range(1, ShardCount).Select(number => new Shard(number, ShardCount));

        var runsByShard = shards.Select(experiment.RunsOf).ToList();

        var loads = runsByShard.ConvertAll(runs => runs.Sum(experiment.EffortOf));
        Assert.That(runsByShard.SelectMany(runs => runs), Is.EquivalentTo(experiment.AllRuns()));
        Assert.That(loads.Max() / loads.Min(), Is.LessThan(1.01));
    }

    [TestCaseSource(nameof(ReferenceLayouts))]
    public void References_AreFoundByTheInstancesNames(string text, string encoding)
    {
        using var scratch = new Scratch();
        File.WriteAllText(Path.Combine(scratch.Folder, "best.csv"), text, Encoding.GetEncoding(encoding));

        var experiment = Resolve(
            ExperimentRunner.SmallExperiment with
            {
                Instances = ["taillard:1-3"],
                BaseFolder = scratch.Folder,
                Reference = "best.csv",
            }
        );

        var references = experiment.Instances.Select(instance => instance.Reference);
        Assert.That(references, Is.EqualTo(new decimal?[] { 1278, 1359.5m, null }));
        Assert.That(
            experiment.Diagnostics,
            Has.One.Property("Message").Contains("no value for 1 instance, such as 'ta003'")
        );
    }

    [TestCase("b/x.txt,4\na/x.txt,3", 3, false, TestName = "{m}(both rows)")]
    [TestCase("b/x.txt,4", 4, true, TestName = "{m}(only another folder's row)")]
    public void References_PreferTheInstancesOwnPath(string text, int reference, bool isWarned)
    {
        using var scratch = new Scratch();
        var shopFile = scratch.Write("a/x.txt", "2 1\n1 2");
        var referenceFile = scratch.Write("best.csv", text);

        var experiment = Resolve(
            ExperimentRunner.SmallExperiment with
            {
                Instances = [shopFile],
                Reference = referenceFile,
            }
        );

        var hasWarning = experiment.Diagnostics.Any(diagnostic =>
            diagnostic.Message.Contains("another folder", StringComparison.Ordinal)
        );
        Assert.That(experiment.Instances[0].Reference, Is.EqualTo((decimal)reference));
        Assert.That(hasWarning, Is.EqualTo(isWarned));
    }

    [TestCaseSource(nameof(UnclearReferences))]
    public void References_ThatCouldBeMisread_AreRefused(string text, string message)
    {
        using var scratch = new Scratch();
        var experiment = ExperimentRunner.SmallExperiment with { Reference = scratch.Write("best.csv", text) };

        var error = Assert.Throws<InputException>(() => Resolve(experiment));

        Assert.That(error.Message, Does.Contain(message));
    }

    [TestCaseSource(nameof(Samples))]
    public void ShippedExperiment_IsValid(string name)
    {
        using var runner = new ExperimentRunner();
        var experiment = Experiment.Load(Path.Combine(SamplesFolder, name));

        var comparison = Comparison.Prepare(Engines.Shipped, experiment, runner.ResultsFolder);

        Assert.That(comparison.Variants, Has.Count.AtLeast(4));
        Assert.That(comparison.Diagnostics, Is.Empty);
    }

    private static TestCaseData Case(string name, params object[] arguments) =>
        new TestCaseData(arguments).SetArgDisplayNames(name);

    private static ResolvedExperiment Resolve(Experiment experiment) =>
        ExperimentResolver.Resolve(Engines.Shipped, experiment, new ResultsFolder("never-written"), new());

    [PluginOption("height", 10, "How tall.")]
    [PluginOption("evergreen", false, "Whether it keeps its leaves.")]
    private static class TreeOptions;

    [ExportSolver("oak", "Has only shared options.")]
    [SharedOptions("trees", typeof(TreeOptions))]
    private sealed class Oak : ISolver
    {
        public Solution Solve(SolverContext context) => new([.. Enumerable.Range(0, context.Instance.JobCount)]);
    }
}
