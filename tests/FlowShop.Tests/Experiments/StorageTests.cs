using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>How runs are stored, and which stored runs are used again.</summary>
public class StorageTests
{
    private const string StaleRuns = "FS6004";

    [Test]
    public void Log_CutAtAnyByte_KeepsEveryWholeRun()
    {
        using var runner = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with { Instances = ["taillard:1-2"] };
        runner.Run(experiment);
        var wholeLog = File.ReadAllText(runner.Logs[0]);
        var folder = new ResultsFolder(runner.ResultsFolder);
        var resolved = ExperimentResolver.Resolve(ExperimentRunner.Engine, experiment, folder, new());

        for (var length = wholeLog.Length; length >= 0; length--)
        {
            var cutLog = wholeLog[..length];
            File.WriteAllText(runner.Logs[0], cutLog);

            var stored = new StoredRuns(resolved, new RunLogReader(folder).Read(), reuseOtherBuilds: false);

            var wholeLines = cutLog.Split('\n').SkipLast(1);
            var runsFound = resolved.AllRuns().Count(run => stored[run] is not null);
            Assert.That(runsFound, Is.EqualTo(wholeLines.Count(IsRunLine)));
            Assert.That(stored.Diagnostics, Is.Empty);
        }
    }

    [Test]
    public void Log_CutInItsLastLine_CostsOnlyThatRun()
    {
        using var runner = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with { Instances = ["taillard:1-2"] };
        runner.Run(experiment);
        var expected = runner.Values();
        File.WriteAllText(runner.Logs[0], File.ReadAllText(runner.Logs[0])[..^30]);

        runner.Run(experiment);

        Assert.That(runner.Values(), Is.EqualTo(expected));
        Assert.That(File.ReadLines(runner.Logs[1]).Count(IsRunLine), Is.EqualTo(1));
    }

    [Test]
    public void Log_DamagedLines_LoseOnlyThemselves()
    {
        using var runner = new ExperimentRunner();
        runner.Run(ExperimentRunner.SmallExperiment);
        var lines = File.ReadAllLines(runner.Logs[0]);
        var withoutSeed = lines[^2].Replace("\"seed\"", "\"sed\"", StringComparison.Ordinal);
        File.WriteAllLines(runner.Logs[0], [.. lines[..^3], "\0\0\0", withoutSeed, lines[^1]]);

        var comparison = runner.Prepare(ExperimentRunner.SmallExperiment);

        Assert.That(lines[0], Does.StartWith("{\"formatVersion\":1,"));
        Assert.That(lines[0], Does.Contain(RuntimeInformation.FrameworkDescription));
        Assert.That(comparison.MissingRuns, Is.EqualTo(2));
        Assert.That(comparison.Diagnostics, Has.One.Property("Message").Contains("2 damaged lines"));
    }

    [Test]
    public void Log_OfANewerVersion_IsRefused()
    {
        using var runner = new ExperimentRunner();
        runner.Scratch.Write("results/stored-runs/newer.jsonl", "{\"formatVersion\":2,\"machine\":7}\n");

        var error = Assert.Throws<InputException>(() => runner.Prepare(ExperimentRunner.SmallExperiment));

        Assert.That(error.Message, Does.Contain("Use a newer FlowShop"));
    }

    [Test]
    public void LogLine_AsReleased_IsWrittenBackTheSame()
    {
        var path = Path.Combine(Places.Repository, "tests/FlowShop.Tests/Compatibility/0.1/stored-runs/runs.jsonl");
        const string WithOptionalMembers = """
            {"run":{"variant":"a","instance":"b","instanceHash":"c","seed":1,"setup":"d","threads":1,"seconds":2,
            "timeLimit":1,"failure":"e","timedOutAfter":3,"warnings":[{"id":"f","message":"g"}]}}
            """;
        string[] released = [.. File.ReadLines(path), WithOptionalMembers.ReplaceLineEndings("")];

        var lines = released.Select(json => JsonSerializer.Deserialize<LogLine>(json, JsonFormats.Lines));
        var written = lines.Select(line => JsonSerializer.Serialize(line, JsonFormats.Lines));

        Assert.That(written, Is.EqualTo(released));
    }

    [Test]
    public void Prepare_AfterAChange_SaysWhichRunsAreMissingAndWhy()
    {
        using var runner = new ExperimentRunner();
        var shopFile = runner.Scratch.Write("shop.txt", "3 2\n1 2 3\n4 5 6");
        var original = ExperimentRunner.SmallExperiment with { Instances = ["taillard:1", shopFile] };
        runner.Run(original);

        AssertMissing(runner, original, runs: 0);
        AssertMissing(runner, original with { Seeds = [2, 1] }, runs: 4);
        AssertMissing(
            runner,
            original with
            {
                Variants = [ExperimentRunner.VariantOf("beam"), .. original.Variants],
            },
            runs: 2
        );

        const string Budget = "the budget or the threads have changed";
        AssertMissing(runner, original with { Iterations = 2 }, runs: 4, Budget);
        AssertMissing(runner, original with { Threads = 2 }, runs: 4, Budget);

        const string Choices = "the objective, a part or an option has changed";
        var otherRandom = ExperimentRunner.VariantOf("random,random.samples=2") with { Name = "random" };
        var otherObjective = original with
        {
            Variants = [ExperimentRunner.VariantOf("neh")],
            Objective = Objective.WeightedCompletion,
        };
        AssertMissing(
            runner,
            original with
            {
                Variants = [ExperimentRunner.VariantOf("neh"), otherRandom],
            },
            runs: 2,
            Choices
        );
        AssertMissing(runner, otherObjective, runs: 2, Choices);

        // No variant calls beam, so only the runs of random are affected.
        var reconfigured = Engines.Build(builder =>
            builder.AddSettings(("options:random:samples", "2"), ("options:beam:memory", "7"))
        );
        Assert.That(Comparison.Prepare(reconfigured, original, runner.ResultsFolder).MissingRuns, Is.EqualTo(2));

        File.WriteAllText(shopFile, "# The same shop.\n3 2\n1 4\n2 5\n3 6");
        AssertMissing(runner, original, runs: 0);

        File.WriteAllText(shopFile, "3 2\n1 2 3\n4 5 7");
        AssertMissing(runner, original, runs: 2, "the instance has changed");
    }

    [Test]
    public void Compare_RebuiltPlugin_LosesOnlyItsOwnRuns()
    {
        using var runner = new ExperimentRunner();
        var configuration = runner.Scratch.Write("own.json", """{ "plugins": { "own": "Own.dll" } }""");
        var shop = runner.Scratch.Write("shop.txt", "2 1\n1 2");
        string[] flags = ["--config", configuration, "--instances", shop, "--variant", "neh", "--variant", "own"];

        BuildSolver(runner, order: "0, 1");
        var first = runner.Tool(flags).Run();
        BuildSolver(runner, order: "1, 0");
        var reusing = runner.Tool([.. flags, "--reuse-other-builds"]).Run();
        var notReusing = runner.Tool(flags).Run();

        Assert.That(first.Error, Does.Contain("2 of 2 runs to do"));
        Assert.That(reusing.Error, Does.Contain("Reusing 1 stored run of 'own' as asked").And.Not.Contain("to do"));
        Assert.That(notReusing.Error, Does.Contain("Not reusing 1 stored run of 'own', because a plugin's build"));
        Assert.That(notReusing.Error, Does.Contain("1 of 2 runs to do"));
        Assert.That(runner.Values()[1], Is.EqualTo("own shop 1 3 2 1"));
    }

    [Test]
    public void Run_FailedRun_IsRepeatedOnlyWhenAsked()
    {
        using var runner = new ExperimentRunner();
        var stopFailing = Path.Combine(runner.Scratch.Folder, "stop-failing");
        var variant = ExperimentRunner.VariantOf($"fatal,fatal.fault=throw,fatal.on=ta002,fatal.unless={stopFailing}");
        var experiment = ExperimentRunner.SmallExperiment with { Variants = [variant] };
        runner.Run(experiment);
        File.WriteAllText(stopFailing, "");

        var notRetried = runner.Run(experiment);
        var retried = runner.Run(experiment, new() { RetryFailed = true });
        var afterwards = runner.Run(experiment);

        Assert.That(notRetried.Variants[0].FailedRuns, Is.EqualTo(1));
        Assert.That(retried.Variants[0].FailedRuns, Is.Zero);
        Assert.That(afterwards.Diagnostics, Has.One.Property("Message").Contains("For 1 run a later try"));
    }

    [Test]
    public async Task RunAsync_ShardsAndTheWholeAtOnce_GiveTheValuesOfOneProcess()
    {
        using var alone = new ExperimentRunner();
        using var together = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with { Seeds = [1, 2, 3] };
        alone.Run(experiment);
        var worker = together.Worker;
        List<Shard> shards = [new(1, 2), new(2, 2), null];
        var comparisons = shards.ConvertAll(shard =>
            together.Prepare(experiment, new() { Shard = shard, Workers = 1 })
        );

        await Task.WhenAll(comparisons.Select(comparison => RunAndReportAsync(comparison, worker)));
        var report = together.Prepare(experiment).WriteReport();

        Assert.That(report.Diagnostics, Has.None.Property("Id").StartsWith("FS6"));
        Assert.That(together.Values(), Is.EqualTo(alone.Values()));
    }

    [Test]
    [Platform("Linux")]
    public void Compare_FullDisk_StopsTheRunsAndDamagesNone()
    {
        using var runner = new ExperimentRunner();
        var tool = runner.Tool("--instances", "taillard:1-30", "--variant", "neh", "--iterations", "1");

        // A limit on the size of files, here 8 × 512 bytes, refuses a write halfway as a full disk does. The variable
        // keeps the runtime from mapping its own code through a file, which would pass that limit.
        var toolWithSmallFiles = tool with
        {
            Launcher = ["sh", "-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"],
            Environment = new() { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };

        var stopped = toolWithSmallFiles.Run();
        var logLength = new FileInfo(runner.Logs.Single()).Length;
        var resumed = tool.Run();

        Assert.That(stopped.Status, Is.EqualTo(2));
        Assert.That(stopped.Error, Does.Contain("FS6002").And.Contain("the stored runs are kept"));
        Assert.That(logLength, Is.EqualTo(4096));
        Assert.That(resumed.Error, Does.Match(@"\b[12]\d of 30 runs to do").And.Not.Contain(StaleRuns));
        Assert.That(runner.Rows(), Has.Count.EqualTo(30));
    }

    /// <summary>The stored runs called annealing and no piece, but with a chosen piece they would not have.</summary>
    [Test]
    public void Runs_AreDoneAgain_OnceAVariantChoosesAPiece([Values] bool reuseOtherBuilds)
    {
        using var runner = new ExperimentRunner();
        var plain = ExperimentRunner.SmallExperiment with
        {
            Instances = ["taillard:11"],
            ReadOptions = new ReadOptions { Rules = ShopRules.Blocking },
            Variants = [new Variant("mine", new SolveRequest()), ExperimentRunner.VariantOf("neh")],
        };
        var withPiece = new Variant("mine", new SolveRequest { Acceptance = "threshold" });
        var options = new ComparisonOptions { ReuseOtherBuilds = reuseOtherBuilds };
        runner.Run(plain);

        var comparison = runner.Prepare(plain with { Variants = [withPiece, plain.Variants[1]] }, options);

        Assert.That(comparison.MissingRuns, Is.EqualTo(1));
    }

    [Test]
    public void Runs_AreDoneAgain_OnceAnAttributeIsAddedOrChanged()
    {
        using var runner = new ExperimentRunner();
        var shopFile = runner.Scratch.Write("shop.csv", "Job,Cut,Weld\nA,1,2\nB,3,4");
        var experiment = ExperimentRunner.SmallExperiment with { Instances = [shopFile] };
        foreach (var colour in new[] { "Red", "Blue" })
        {
            runner.Run(experiment);

            File.WriteAllText(shopFile, $"Job,Colour,Cut,Weld\nA,{colour},1,2\nB,Green,3,4");

            AssertMissing(runner, experiment, runs: 2, "the instance has changed");
        }
    }

    /// <summary>Version 0.1.0 read the same file without its attributes, and stored the hash of that.</summary>
    [Test]
    public void Runs_OfABuildThatKeptNoAttributes_CanBeReused()
    {
        using var runner = new ExperimentRunner();
        var shopFile = runner.Scratch.Write("shop.csv", "Job,Cut,Weld\nA,1,2\nB,3,4");
        var experiment = ExperimentRunner.SmallExperiment with { Instances = [shopFile] };
        runner.Run(experiment);
        var log = File.ReadAllText(runner.Logs[0]);
        var provenanceIds = Regex.Matches(log, "\"id\":\"([0-9a-f]{16})\"").Select(match => match.Groups[1].Value);
        File.WriteAllText(
            runner.Logs[0],
            provenanceIds.Aggregate(log, (text, id) => text.Replace(id, $"old{id}", StringComparison.Ordinal))
        );
        File.WriteAllText(shopFile, "Job,Colour,Cut,Weld\nA,Red,1,2\nB,Green,3,4");

        var comparison = runner.Prepare(experiment, new() { ReuseOtherBuilds = true });

        Assert.That(comparison.MissingRuns, Is.Zero);
    }

    [Test]
    public void Prepare_FolderWithAFileOfTheUser_IsRefused()
    {
        using var runner = new ExperimentRunner();
        runner.Scratch.Write("results/runs.csv", "mine");

        var error = Assert.Throws<InputException>(() => runner.Prepare(ExperimentRunner.SmallExperiment));

        Assert.That(error.Message, Does.Contain("may be your own"));
    }

    [Test]
    public void InstanceHash_OfTaillardsFirst_IsAsStoredRunsHaveIt()
    {
        var instance = new ResolvedInstance(Instances.Taillard(1), Source: "");

        Assert.That(instance.Hash, Is.EqualTo("77460567691d579d159b332d"));
    }

    private static bool IsRunLine(string line) => line.StartsWith("{\"run\"", StringComparison.Ordinal);

    /// <summary>
    /// Checks how many runs are missing, and the cause that the warning gives. Without a cause there is none.
    /// </summary>
    private static void AssertMissing(ExperimentRunner runner, Experiment experiment, int runs, string cause = null)
    {
        var comparison = runner.Prepare(experiment);
        var warning = comparison.Diagnostics.SingleOrDefault(diagnostic => diagnostic.Id == StaleRuns);

        Assert.That(comparison.MissingRuns, Is.EqualTo(runs));
        Assert.That(warning?.Message, cause is null ? Is.Null : Does.Contain($"because {cause}."));
    }

    /// <summary>Compiles Own.dll, with a solver that always gives one order.</summary>
    private static void BuildSolver(ExperimentRunner runner, string order)
    {
        var source = $$"""
            using FlowShop;
            [ExportSolver("own", "Mine.")]
            public sealed class Own : ISolver { public Solution Solve(SolverContext context) => new([{{order}}]); }
            """;
        Compiler.Create("Own", [source]).EmitTo(Path.Combine(runner.Scratch.Folder, "Own.dll"));
    }

    private static async Task RunAndReportAsync(Comparison comparison, WorkerCommand worker)
    {
        await comparison.RunAsync(worker);
        comparison.WriteReport();
    }
}
