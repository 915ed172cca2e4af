using System.Runtime.InteropServices;
using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>How runs are stored, and which stored runs are used again.</summary>
public class StorageTests
{
    private const string StaleRuns = "FS6004";

    [Test]
    public void Log_CutAtAnyByte_KeepsEveryWholeRun()
    {
        using var lab = new Lab();
        var experiment = Lab.Small with { Instances = ["taillard:1-2"] };
        lab.Run(experiment);
        var wholeLog = File.ReadAllText(lab.Logs[0]);
        var folder = new ResultsFolder(lab.ResultsFolder);
        var resolved = ExperimentResolver.Resolve(Lab.Engine, experiment, folder);

        for (var length = wholeLog.Length; length >= 0; length--)
        {
            var cutLog = wholeLog[..length];
            File.WriteAllText(lab.Logs[0], cutLog);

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
        using var lab = new Lab();
        var experiment = Lab.Small with { Instances = ["taillard:1-2"] };
        lab.Run(experiment);
        var expected = lab.Values();
        File.WriteAllText(lab.Logs[0], File.ReadAllText(lab.Logs[0])[..^30]);

        lab.Run(experiment);

        Assert.That(lab.Values(), Is.EqualTo(expected));
        Assert.That(File.ReadLines(lab.Logs[1]).Count(IsRunLine), Is.EqualTo(1));
    }

    [Test]
    public void Log_DamagedLines_LoseOnlyThemselves()
    {
        using var lab = new Lab();
        lab.Run(Lab.Small);
        var lines = File.ReadAllLines(lab.Logs[0]);
        var withoutSeed = lines[^2].Replace("\"seed\"", "\"sed\"", StringComparison.Ordinal);
        File.WriteAllLines(lab.Logs[0], [.. lines[..^3], "\0\0\0", withoutSeed, lines[^1]]);

        var comparison = lab.Prepare(Lab.Small);

        Assert.That(lines[0], Does.StartWith("{\"formatVersion\":1,"));
        Assert.That(lines[0], Does.Contain(RuntimeInformation.FrameworkDescription));
        Assert.That(comparison.MissingRuns, Is.EqualTo(2));
        Assert.That(comparison.Diagnostics, Has.One.Property("Message").Contains("2 damaged lines"));
    }

    [Test]
    public void Log_OfANewerVersion_IsRefused()
    {
        using var lab = new Lab();
        lab.Scratch.Write("results/stored-runs/newer.jsonl", "{\"formatVersion\":2,\"machine\":7}\n");

        var error = Assert.Throws<InputException>(() => lab.Prepare(Lab.Small));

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
        using var lab = new Lab();
        var shopFile = lab.Scratch.Write("shop.txt", "3 2\n1 2 3\n4 5 6");
        var original = Lab.Small with { Instances = ["taillard:1", shopFile] };
        lab.Run(original);

        AssertMissing(lab, original, runs: 0);
        AssertMissing(lab, original with { Seeds = [2, 1] }, runs: 4);
        AssertMissing(lab, original with { Variants = [Lab.Of("beam"), .. original.Variants] }, runs: 2);

        const string Budget = "the budget or the threads have changed";
        AssertMissing(lab, original with { Iterations = 2 }, runs: 4, Budget);
        AssertMissing(lab, original with { Threads = 2 }, runs: 4, Budget);

        const string Choices = "the objective, a part or an option has changed";
        var otherRandom = Lab.Of("random,random.samples=2") with { Name = "random" };
        var otherObjective = original with { Variants = [Lab.Of("neh")], Objective = Objective.WeightedCompletion };
        AssertMissing(lab, original with { Variants = [Lab.Of("neh"), otherRandom] }, runs: 2, Choices);
        AssertMissing(lab, otherObjective, runs: 2, Choices);

        // No variant calls beam, so only the runs of random are affected.
        var reconfigured = Engines.Build(builder =>
            builder.AddSettings(("options:random:samples", "2"), ("options:beam:memory", "7"))
        );
        Assert.That(Comparison.Prepare(reconfigured, original, lab.ResultsFolder).MissingRuns, Is.EqualTo(2));

        File.WriteAllText(shopFile, "# The same shop.\n3 2\n1 4\n2 5\n3 6");
        AssertMissing(lab, original, runs: 0);

        File.WriteAllText(shopFile, "3 2\n1 2 3\n4 5 7");
        AssertMissing(lab, original, runs: 2, "the instance has changed");
    }

    [Test]
    public void Compare_RebuiltPlugin_LosesOnlyItsOwnRuns()
    {
        using var lab = new Lab();
        var configuration = lab.Scratch.Write("own.json", """{ "plugins": { "own": "Own.dll" } }""");
        var shop = lab.Scratch.Write("shop.txt", "2 1\n1 2");
        string[] flags = ["--config", configuration, "--instances", shop, "--variant", "neh", "--variant", "own"];

        BuildSolver(lab, order: "0, 1");
        var first = lab.Tool(flags).Run();
        BuildSolver(lab, order: "1, 0");
        var reusing = lab.Tool([.. flags, "--reuse-other-builds"]).Run();
        var notReusing = lab.Tool(flags).Run();

        Assert.That(first.Error, Does.Contain("2 of 2 runs to do"));
        Assert.That(reusing.Error, Does.Contain("Reusing 1 stored run of 'own' as asked").And.Not.Contain("to do"));
        Assert.That(notReusing.Error, Does.Contain("Not reusing 1 stored run of 'own', because a plugin's build"));
        Assert.That(notReusing.Error, Does.Contain("1 of 2 runs to do"));
        Assert.That(lab.Values()[1], Is.EqualTo("own shop 1 3 2 1"));
    }

    [Test]
    public void Run_FailedRun_IsRepeatedOnlyWhenAsked()
    {
        using var lab = new Lab();
        var stopFailing = Path.Combine(lab.Scratch.Folder, "stop-failing");
        var variant = Lab.Of($"fatal,fatal.fault=throw,fatal.on=ta002,fatal.unless={stopFailing}");
        var experiment = Lab.Small with { Variants = [variant] };
        lab.Run(experiment);
        File.WriteAllText(stopFailing, "");

        var notRetried = lab.Run(experiment);
        var retried = lab.Run(experiment, new() { RetryFailed = true });
        var afterwards = lab.Run(experiment);

        Assert.That(notRetried.Variants[0].FailedRuns, Is.EqualTo(1));
        Assert.That(retried.Variants[0].FailedRuns, Is.Zero);
        Assert.That(afterwards.Diagnostics, Has.One.Property("Message").Contains("For 1 run a later try"));
    }

    [Test]
    public async Task RunAsync_ShardsAndTheWholeAtOnce_GiveTheValuesOfOneProcess()
    {
        using var alone = new Lab();
        using var together = new Lab();
        var experiment = Lab.Small with { Seeds = [1, 2, 3] };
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
        using var lab = new Lab();
        var tool = lab.Tool("--instances", "taillard:1-30", "--variant", "neh", "--iterations", "1");

        // A limit on the size of files, here 8 × 512 bytes, refuses a write halfway as a full disk does. The variable
        // keeps the runtime from mapping its own code through a file, which would pass that limit.
        var toolWithSmallFiles = tool with
        {
            Through = ["sh", "-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"],
            Environment = new() { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };

        var stopped = toolWithSmallFiles.Run();
        var logLength = new FileInfo(lab.Logs.Single()).Length;
        var resumed = tool.Run();

        Assert.That(stopped.Status, Is.EqualTo(2));
        Assert.That(stopped.Error, Does.Contain("FS6002").And.Contain("the stored runs are kept"));
        Assert.That(logLength, Is.EqualTo(4096));
        Assert.That(resumed.Error, Does.Match(@"\b[12]\d of 30 runs to do").And.Not.Contain(StaleRuns));
        Assert.That(lab.Rows(), Has.Count.EqualTo(30));
    }

    [Test]
    public void Prepare_FolderWithAFileOfTheUser_IsRefused()
    {
        using var lab = new Lab();
        lab.Scratch.Write("results/runs.csv", "mine");

        var error = Assert.Throws<InputException>(() => lab.Prepare(Lab.Small));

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
    private static void AssertMissing(Lab lab, Experiment experiment, int runs, string cause = null)
    {
        var comparison = lab.Prepare(experiment);
        var warning = comparison.Diagnostics.SingleOrDefault(diagnostic => diagnostic.Id == StaleRuns);

        Assert.That(comparison.MissingRuns, Is.EqualTo(runs));
        Assert.That(warning?.Message, cause is null ? Is.Null : Does.Contain($"because {cause}."));
    }

    /// <summary>Compiles Own.dll, with a solver that always gives one order.</summary>
    private static void BuildSolver(Lab lab, string order)
    {
        var source = $$"""
            using FlowShop;
            [ExportSolver("own", "Mine.")]
            public sealed class Own : ISolver { public Solution Solve(SolverContext context) => new([{{order}}]); }
            """;
        Compiler.Create("Own", [source]).EmitTo(Path.Combine(lab.Scratch.Folder, "Own.dll"));
    }

    private static async Task RunAndReportAsync(Comparison comparison, WorkerCommand worker)
    {
        await comparison.RunAsync(worker);
        comparison.WriteReport();
    }
}
