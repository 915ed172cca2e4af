using System.Diagnostics;
using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>The command <c>flowshop compare</c>, run as a user would.</summary>
public class CompareCommandTests
{
    /// <summary>Twelve instances of two sizes. The third variant is the baseline again, under another name.</summary>
    private static readonly string[] NehAndRandom = Split(
        "--instances taillard:21-32 --seeds 2 --iterations 1 --variant neh --variant random --variant neh,solver=neh"
    );

    [Test]
    public void Json_HasVerdictsThatRestOnInstancesNotSeeds()
    {
        using var runner = new ExperimentRunner();

        // Losing on all 12 instances has a p-value of 2/2^12, and Holm's correction for two variants doubles it.
        const double PValueOfLosingAll = 2 * 2.0 / 4096;

        var outcome = runner.Tool([.. NehAndRandom, "--json"]).Run();

        var comparisons = outcome.Json.GetProperty("comparisons").EnumerateArray();
        var verdicts = comparisons.Select(comparison => comparison.GetProperty("verdict").GetString());
        var pValues = comparisons.Select(comparison => comparison.GetProperty("pValue").GetDouble());
        Assert.That(outcome.Status, Is.Zero);
        Assert.That(verdicts, Is.EqualTo(new[] { "worse", "equivalent" }));
        Assert.That(pValues, Is.EqualTo(new[] { PValueOfLosingAll, 1 }));

        var bySize = outcome.Json.GetProperty("bySize").EnumerateArray();
        var sizes = bySize.Select(row => $"{row.GetProperty("size")} {row.GetProperty("instances")}").Distinct();
        Assert.That(sizes, Is.EqualTo(new[] { "20×20 10", "50×5 2" }));

        using var summaryFile = JsonDocument.Parse(File.ReadAllText(runner.ResultFile("summary.json")));
        Assert.That(JsonElement.DeepEquals(outcome.Json, summaryFile.RootElement), Is.True);
        Assert.That(outcome.Json.GetProperty("machines").GetArrayLength(), Is.EqualTo(1));
    }

    [Test]
    public void FailOnWorse_ExitsWith1OnlyIfAVariantIsWorse()
    {
        using var runner = new ExperimentRunner();

        var againstNeh = runner.Tool([.. NehAndRandom, "--fail-on-worse"]).Run();
        var againstRandom = runner.Tool([.. NehAndRandom, "--fail-on-worse", "--baseline", "random"]).Run();

        Assert.That(againstNeh.Status, Is.EqualTo(1));
        Assert.That(againstNeh.Output, Does.StartWith("'random' is worse than 'neh': its values are"));
        Assert.That(againstNeh.Output, Does.Match(@"\nrandom .* 0/0/12 .* worse\n"));
        Assert.That(againstRandom.Status, Is.Zero);
    }

    [Test]
    public void FailedRuns_AreAResult_UnlessThereIsNothingElse()
    {
        using var runner = new ExperimentRunner();
        string[] faulty = ["--instances", "taillard:1", "--variant", "faulty"];

        var allFailed = runner.Tool(faulty).Run();
        var someFailed = runner.Tool(["--variant", "neh", .. faulty]).Run();
        var gated = runner.Tool(["--variant", "neh", .. faulty, "--fail-on-worse"]).Run();

        Assert.That(allFailed.Status, Is.EqualTo(3));
        Assert.That(someFailed.Status, Is.Zero);
        Assert.That(gated.Status, Is.EqualTo(1));
    }

    [Test]
    public void DryRun_CountsAndWritesNothing()
    {
        using var runner = new ExperimentRunner();
        var flags = Split("--instances taillard:1-10 --seeds 4,7 --time-factor 60 --variant solver=neh|beam");

        var outcome = runner.Tool([.. flags, "--workers", "1", "--dry-run"]).Run();

        Assert.That(outcome.Output, Does.Contain("40, of which 0 stored and 40 to do"));
        Assert.That(outcome.Output, Does.Contain("about 2 min on 1 worker"));
        Assert.That(runner.ResultsFolder, Does.Not.Exist);
    }

    [TestCase("", "needs an experiment's file")]
    [TestCase("--shard 0/2", "cannot be '0/2'")]
    [TestCase("--shard 1/2 --merge", "do not go together")]
    [TestCase("--instances taillard:1 --variant neh --merge", "nothing to report")]
    [TestCase("--instances taillard:1 --variant neh --fail-on-worse", "nothing to compare")]
    [TestCase("--variant neh,estimater=lis", "Did you mean 'estimator'")]
    public void WrongFlags_ExitWith2(string flags, string message)
    {
        using var runner = new ExperimentRunner();

        var outcome = runner.Tool(Split(flags)).Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Slurm_ScriptRunsEachShard_AndTheLastWritesTheReport()
    {
        using var runner = new ExperimentRunner();
        var shopNamedLikeCommand = runner.Scratch.Write("it's $(touch x) `here`.txt", "2 1\n1 2");
        string[] command =
        [
            .. Split("compare --output results --instances"),
            shopNamedLikeCommand,
            .. Split("taillard:1-3 --variant neh --variant=solver=random|beam --iterations 1"),
        ];
        Outcome Compare(params string[] flags) =>
            new ToolProcess([.. command, .. flags]) { Folder = runner.Scratch.Folder }.Run();
        var script = runner.ResultFile("array.sbatch");

        Assert.That(Compare("--slurm", "2").Output, Does.Contain("array.sbatch"));
        Assert.That(File.ReadAllLines(script), Does.Contain("#SBATCH --array=1-2"));

        Assert.That(RunSlurmTask(script, task: 2), Is.Zero);
        Assert.That(runner.ResultFile("report.html"), Does.Not.Exist);
        Assert.That(Compare("--merge").Error, Does.Contain("FS6007").And.Contain("only 2 of 4 instances"));

        Assert.That(RunSlurmTask(script, task: 1), Is.Zero);
        Assert.That(runner.Rows(), Has.Count.EqualTo(12));
        Assert.That(Path.Combine(runner.Scratch.Folder, "x"), Does.Not.Exist, "The shell ran a file's name.");
    }

    [Test]
    public void Slurm_KeepsWithinTheUsualArray_AndTakesAPathWithABackslash()
    {
        using var scratch = new Scratch();
        var command = Split(
            @"compare --output a\b --instances taillard:1 --seeds 1200 --variant neh --iterations 1 --slurm 1200"
        );
        var folder = Path.Combine(scratch.Folder, @"a\b");
        var script = Path.Combine(folder, "array.sbatch");

        new ToolProcess(command) { Folder = scratch.Folder }.Run();

        Assert.That(File.ReadAllLines(script), Does.Contain("#SBATCH --array=1-1000"));
        Assert.That(RunSlurmTask(script, task: 1000), Is.Zero);
        Assert.That(File.ReadAllText(Path.Combine(folder, "slurm-logs", "_1000.log")), Does.Contain("to do"));
    }

    [Test]
    public void Compare_ReadsAsSolveDoes()
    {
        using var runner = new ExperimentRunner();
        runner.Scratch.Write("shop.csv", "Code,Cut,Weld,Paint,Due\nA,1,2,50,2027-01-04\nB,3,4,50,2027-01-04\n");
        var flags =
            "--machine-columns Cut,Weld --start 2027-01-04 --set table.due-time=start-of-day "
            + "--objective weighted-tardiness";

        var outcome = runner.Tool(Split($"--instances shop.csv --variant neh --iterations 1 {flags}")).Run();

        Assert.That(runner.Column("value"), Is.EqualTo(["11"]));
        Assert.That(outcome.Error, Does.Not.Contain("FS0006"));
    }

    [Test]
    public void Reference_OfZero_GivesDeviationsFromTheLargestValue()
    {
        using var runner = new ExperimentRunner();
        decimal[] noWork = [0, 0];
        var experiment = ExperimentRunner.SmallExperiment with
        {
            Shops = [Instance.FromTimes([noWork, noWork], "idle")],
            Reference = runner.Scratch.Write("best.csv", "ta001,0\nidle,0"),
        };

        var report = runner.Run(experiment);

        // On ta001, neh finds 1286 and random 1555.
        Assert.That(report.Instances[0].Deviations, Is.EqualTo(new[] { 100 * 1286.0 / 1555, 100 }).Within(1e-6));
        Assert.That(report.Instances[^1].Deviations, Is.EqualTo(new[] { 0.0, 0.0 }));
        Assert.That(report.Comparisons[0].Verdict, Is.EqualTo(Verdict.Worse));
    }

    private static string[] Split(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs the script as Slurm would for one task, and returns its exit status.</summary>
    private static int RunSlurmTask(string script, int task)
    {
        var startInfo = new ProcessStartInfo("sh", [script])
        {
            Environment = { ["SLURM_ARRAY_TASK_ID"] = $"{task}" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(startInfo);
        process.WaitForExit();
        return process.ExitCode;
    }
}
