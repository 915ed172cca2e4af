using System.Text;
using FlowShop.Experiments;

namespace FlowShop.Tests;

public class PlanningTests
{
    private const string Two = """ "variants": { "a": { "solver": "neh" }, "b": { "solver": "random" } } """;

    [Test]
    public void File_WithGlobsRangesGridsAndConfiguredVariants()
    {
        using var lab = new Lab();
        lab.Scratch.Write("deep/data/x/shop.txt", "2 1\n1 2");
        lab.Scratch.Write("deep/data/y/shop.txt", "2 1\n1 3");
        lab.Scratch.Write("deep/data/y/copy.txt", "2 1\n 1  2");
        lab.Scratch.Write("deep/data/.hidden.txt", "not a shop");
        var comparison = Comparison.Prepare(
            Engines.Shipped,
            Experiment.Load(
                lab.Scratch.Write(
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
                )
            ),
            lab.Results,
            new() { Workers = 1 }
        );
        Assert.That(
            comparison.Variants,
            Is.EqualTo(new[] { "p", "g/konig/lis-moment", "g/bottleneck/lis-moment", "r/samples=1", "r/samples=10" })
        );
        Assert.That(comparison.Instances, Is.EqualTo(new[] { "ta009", "ta010", "data/x/shop.txt", "data/y/shop.txt" }));
        Assert.That(
            comparison.Diagnostics.Select(found => found.Message),
            Has.One.Contains("copy.txt' is the same shop")
        );
        Assert.That(comparison.Runs, Is.EqualTo(4 * 2 * 5));
        Assert.That(comparison.Estimate.Value.TotalSeconds, Is.EqualTo(2 * 5 * (3 + 3 + 0.06 + 0.06)).Within(1e-6));
        Assert.That(lab.Results, Does.Not.Exist);
    }

    [TestCase($$"""{ "instnces": [], {{Two}} }""", "Did you mean 'instances'")]
    [TestCase($$"""{ {{Two}} }""", "no instance")]
    [TestCase("""{ "instances": "taillard:1" }""", "0 variants")]
    [TestCase("""[]""", "must be an object")]
    [TestCase("""{ "instances": """, "not valid JSON")]
    [TestCase("""{ "name": "\ud800" }""", "surrogate")]
    [TestCase("""{ "formatVersion": 2, "novel": 1 }""", "Use a newer FlowShop")]
    [TestCase("""{ "seeds": [1], "Seeds": [2] }""", "twice")]
    [TestCase("""{ "seeds": [1, 1] }""", "hold one twice")]
    [TestCase("""{ "seeds": [1.5] }""", "whole number")]
    [TestCase("""{ "timeLimit": "1 s" }""", "no unit")]
    [TestCase("""{ "timeLimit": -1 }""", "out of range")]
    [TestCase("""{ "timeLimit": 1, "iterations": 5 }""", "more than one budget")]
    [TestCase("""{ "alpha": 5 }""", "usual one is 0.05")]
    [TestCase("""{ "variants": { "a": { "timeLimit": 3 } } }""", "Move it to the top")]
    [TestCase(
        """{ "variants": { "a": { "solver": "nhe" } } }""",
        "In the variant 'a': There is no solver 'nhe'. Did you mean 'neh'?"
    )]
    [TestCase("""{ "variants": { "a": { "solver": [] } } }""", "no value to try")]
    [TestCase("""{ "variants": ["papr"] }""", "'paper'")]
    [TestCase("""{ "variants": { "a": { "solver": "lp-rounding" } } }""", "does not handle")]
    [TestCase("""{ "variants": { "a": { "options": { "random.samples": 0 } } } }""", "cannot be '0'")]
    [TestCase($$"""{ "baseline": "c", {{Two}} }""", "not among the variants")]
    [TestCase($$"""{ "instances": "taillard:5-1", {{Two}} }""", "backwards")]
    [TestCase($$"""{ "instances": "taillard:119-121", {{Two}} }""", "no instance '121'")]
    [TestCase($$"""{ "instances": "none/*.txt", {{Two}} }""", "matches no file")]
    [TestCase($$"""{ "instances": "taillard:1", "reference": "none.csv", {{Two}} }""", "no such file")]
    public void File_ThatIsWrong_IsRefusedBeforeAnyRun(string json, string message)
    {
        using var lab = new Lab();
        Assert.That(
            Assert
                .Throws<InputException>(() => lab.Prepare(Experiment.Load(lab.Scratch.Write("wrong.json", json))))
                .Message,
            Does.Contain(message)
        );
    }

    [TestCase("derandomized,estimator=*", "derandomized/lis")]
    [TestCase("paper,estimator=lis-moment", "paper/lis-moment")]
    [TestCase("solver=neh|beam", "neh")]
    [TestCase("random, random.samples=5", "random/samples=5")]
    public void ShortForm_NamesItsVariants(string text, string first)
    {
        using var lab = new Lab();
        Assert.That(lab.Prepare(Lab.Small with { Variants = [Lab.Of(text)] }).Variants[0], Is.EqualTo(first));
    }

    [Test]
    public void APartThatTheSolverCannotCall_IsFlaggedAtOnce()
    {
        using var lab = new Lab();
        var found = lab.Prepare(
                Lab.Small with
                {
                    Variants = [Lab.Of("derandomized,estimator=lis-moment"), Lab.Of("neh,estimator=lis-moment")],
                }
            )
            .Diagnostics.Where(found => found.Id == "FS0006");
        Assert.That(
            found.Single().Message,
            Does.StartWith("The variant 'neh/lis-moment'").And.EndWith("derandomized.")
        );
    }

    [Test]
    public void Variants_TakeTurnsToGoFirst()
    {
        var trials = PlanOf(
                Lab.Small with
                {
                    Seeds = [4, 9, 2],
                    Variants = [Lab.Of("neh"), Lab.Of("random"), Lab.Of("beam")],
                }
            )
            .Trials()
            .Chunk(3)
            .ToList();
        Assert.That(
            trials,
            Has.All.Matches<Trial[]>(block =>
                block.DistinctBy(trial => (trial.Instance, trial.Seed)).Count() == 1
                && block.DistinctBy(trial => trial.Variant).Count() == 3
            )
        );
        Assert.That(
            trials.CountBy(block => block[0].Variant).Select(first => first.Value),
            Is.EqualTo(new[] { 7, 7, 7 })
        );
    }

    [Test]
    public void Shards_CoverEveryRunOnceAndAreBalanced()
    {
        var plan = PlanOf(Lab.Small with { Instances = ["taillard:1-120"], Iterations = null, TimeFactor = 30 });
        var shares = Enumerable.Range(1, 7).Select(number => plan.Trials(new(number, 7)).ToList()).ToList();
        var loads = shares.ConvertAll(share => share.Sum(trial => plan.Effort(trial.Instance)));
        Assert.That(shares.SelectMany(share => share), Is.EquivalentTo(plan.Trials()));
        Assert.That(loads.Max() / loads.Min(), Is.LessThan(1.01));
    }

    [TestCase("instance,value\nta001,1278\nta002,1359.5\n", "utf-8")]
    [TestCase(
        "Tabelle 1\r\n\r\nNr;Größe;Datei;Best known\r\n1;20;a\\TA001.txt;1278\r\n2;20;a\\ta002.txt;1359,5\r\n;;Summe;2637,5",
        "utf-16"
    )]
    [TestCase("1278\ttaillard:1\n\"1359.5\"\ttaillard:2", "latin1")]
    public void References_AreFoundByTheInstancesNames(string text, string encoding)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch.Write("best.csv", ""), text, Encoding.GetEncoding(encoding));
        var plan = PlanOf(
            Lab.Small with
            {
                Instances = ["taillard:1-3"],
                BaseFolder = scratch.Folder,
                Reference = "best.csv",
            }
        );
        Assert.That(
            plan.Instances.Select(instance => instance.Reference),
            Is.EqualTo(new decimal?[] { 1278, 1359.5m, null })
        );
        Assert.That(
            plan.Diagnostics.Select(found => found.Message),
            Has.One.Contains("no value for 1 instance, such as 'ta003'")
        );
    }

    [TestCase("b/x.txt,4\na/x.txt,3", 3, false)]
    [TestCase("b/x.txt,4", 4, true)]
    public void References_PreferTheInstancesOwnPath(string text, int value, bool isWarned)
    {
        using var scratch = new Scratch();
        var plan = PlanOf(
            Lab.Small with
            {
                Instances = [scratch.Write("a/x.txt", "2 1\n1 2")],
                Reference = scratch.Write("best.csv", text),
            }
        );
        Assert.That(
            (
                plan.Instances[0].Reference,
                plan.Diagnostics.Any(found => found.Message.Contains("another folder", StringComparison.Ordinal))
            ),
            Is.EqualTo(((decimal?)value, isWarned))
        );
    }

    [TestCase("name,lower,upper\nta001,1200,1278", "name it in referenceColumn: lower, upper")]
    [TestCase("name;value\nta001;1.278", "thousands or decimals")]
    [TestCase("name,value\nta001,\"1,278\"", "thousands or decimals")]
    [TestCase("name,value\nta001,n/a", "(2): error FS6001: 'n/a'")]
    [TestCase("name,value\nta001,1278\nta001,1300", "second, different value")]
    [TestCase("", "No row names an instance")]
    public void References_ThatCouldBeMisread_AreRefused(string text, string message)
    {
        using var scratch = new Scratch();
        Assert.That(
            Assert
                .Throws<InputException>(() => PlanOf(Lab.Small with { Reference = scratch.Write("best.csv", text) }))
                .Message,
            Does.Contain(message)
        );
    }

    [TestCaseSource(nameof(Samples))]
    public void ShippedExperiment_IsValid(string name)
    {
        using var lab = new Lab();
        var comparison = Comparison.Prepare(
            Engines.Shipped,
            Experiment.Load(Path.Combine(Places.Repository, "samples/experiments", name)),
            lab.Results
        );
        Assert.That(
            (comparison.Variants.Count >= 4, comparison.Diagnostics),
            Is.EqualTo((true, Array.Empty<Diagnostic>()))
        );
    }

    private static IEnumerable<string> Samples() =>
        Directory.GetFiles(Path.Combine(Places.Repository, "samples/experiments"), "*.json").Select(Path.GetFileName);

    private static Plan PlanOf(Experiment experiment) =>
        new(Engines.Shipped, experiment, new ResultsFolder("never-written"));
}
