using System.Diagnostics;
using System.Text.Json;
using FlowShop.Experiments;

namespace FlowShop.Tests;

public class CompareCommandTests
{
    private static readonly string[] NehAndRandom =
    [
        "--instances",
        "taillard:21-32",
        "--seeds",
        "2",
        "--iterations",
        "1",
        "--variant",
        "neh",
        "--variant",
        "random",
        "--variant",
        "neh,solver=neh",
    ];

    [Test]
    public void Verdicts_RestOnInstancesNotSeeds_AndGateARegression()
    {
        using var lab = new Lab();
        var outcome = lab.Tool([.. NehAndRandom, "--json"]).Run();
        var found = outcome
            .Json.GetProperty("comparisons")
            .EnumerateArray()
            .Select(one => (one.GetProperty("verdict").GetString(), one.GetProperty("pValue").GetDouble()));
        Assert.That(outcome.Status, Is.Zero);
        Assert.That(found, Is.EqualTo(new[] { ("worse", 2 * 2.0 / 4096), ("equivalent", 1) }));
        Assert.That(
            JsonElement.DeepEquals(
                outcome.Json,
                JsonDocument.Parse(File.ReadAllText(Path.Combine(lab.Results, "summary.json"))).RootElement
            ),
            Is.True
        );
        Assert.That(
            outcome
                .Json.GetProperty("bySize")
                .EnumerateArray()
                .Select(row => $"{row.GetProperty("size")} {row.GetProperty("instances")}")
                .Distinct(),
            Is.EqualTo(new[] { "20×20 10", "50×5 2" })
        );

        var gate = lab.Tool([.. NehAndRandom, "--fail-on-worse"]).Run();
        Assert.That(gate.Status, Is.EqualTo(1));
        Assert.That(
            gate.Output,
            Does.StartWith("'random' is worse than 'neh': its values are").And.Match(@"\nrandom .* 0/0/12 .* worse\n")
        );
        Assert.That(lab.Tool([.. NehAndRandom, "--fail-on-worse", "--baseline", "random"]).Run().Status, Is.Zero);
    }

    [Test]
    public void Failures_AreAResult_UnlessThereIsNothingElse()
    {
        using var lab = new Lab();
        string[] flags = ["--instances", "taillard:1", "--variant", "faulty"];
        Assert.That(
            new string[][]
            {
                flags,
                ["--variant", "neh", .. flags],
                ["--variant", "neh", .. flags, "--fail-on-worse"],
            }.Select(each => lab.Tool(each).Run().Status),
            Is.EqualTo(new[] { 3, 0, 1 })
        );
    }

    [Test]
    public void DryRun_CountsAndWritesNothing()
    {
        using var lab = new Lab();
        var outcome = lab.Tool(
                "--instances",
                "taillard:1-10",
                "--seeds",
                "4,7",
                "--time-factor",
                "60",
                "--variant",
                "solver=neh|beam",
                "--workers",
                "1",
                "--dry-run"
            )
            .Run();
        Assert.That(
            outcome.Output,
            Does.Contain("40, of which 0 stored and 40 to do").And.Contain("about 2 min on 1 worker")
        );
        Assert.That(lab.Results, Does.Not.Exist);
    }

    [TestCase("needs an experiment's file")]
    [TestCase("cannot be '0/2'", "--shard", "0/2")]
    [TestCase("do not go together", "--shard", "1/2", "--merge")]
    [TestCase("nothing to report", "--instances", "taillard:1", "--variant", "neh", "--merge")]
    [TestCase("nothing to compare", "--instances", "taillard:1", "--variant", "neh", "--fail-on-worse")]
    [TestCase("Did you mean 'estimator'", "--variant", "neh,estimater=lis")]
    public void WrongFlags_ExitWith2(string message, params string[] flags)
    {
        using var lab = new Lab();
        Assert.That(lab.Tool(flags).Run(), Has.Property("Status").EqualTo(2).And.Property("Error").Contains(message));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void TheArrayScript_RunsEachShard_AndTheLastWritesTheReport()
    {
        using var lab = new Lab();
        var shop = lab.Scratch.Write("it's $(touch x) `here`.txt", "2 1\n1 2");
        ToolProcess Tool(params string[] flags) =>
            new([
                "compare",
                "--output",
                "results",
                "--instances",
                shop,
                "taillard:1-3",
                "--variant",
                "neh",
                "--variant=solver=random|beam",
                "--iterations",
                "1",
                .. flags,
            ])
            {
                Folder = lab.Scratch.Folder,
            };
        Assert.That(Tool("--slurm", "2").Run().Output, Does.Contain("array.sbatch"));
        var (script, page) = (Path.Combine(lab.Results, "array.sbatch"), Path.Combine(lab.Results, "report.html"));
        int RunTask(int number)
        {
            using var task = Process.Start(
                new ProcessStartInfo("sh", [script])
                {
                    Environment = { ["SLURM_ARRAY_TASK_ID"] = $"{number}" },
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            );
            task.WaitForExit();
            return task.ExitCode;
        }

        Assert.That(File.ReadAllLines(script), Does.Contain("#SBATCH --array=1-2"));
        Assert.That((RunTask(2), File.Exists(page)), Is.EqualTo((0, false)));
        Assert.That(Tool("--merge").Run().Error, Does.Contain("FS6007").And.Contain("only 2 of 4 instances"));
        Assert.That((RunTask(1), lab.Rows().Count), Is.EqualTo((0, 12)));
        Assert.That(Path.Combine(lab.Scratch.Folder, "x"), Does.Not.Exist);
    }

    [Test]
    public void AReferenceOfZero_BreaksNothing()
    {
        using var lab = new Lab();
        var report = lab.Run(
            Lab.Small with
            {
                Shops =
                [
                    Instance.FromTimes(
                        [
                            [0, 0],
                            [0, 0],
                        ],
                        "idle"
                    ),
                ],
                Reference = lab.Scratch.Write("best.csv", "ta001,0\nidle,0"),
            }
        );
        Assert.That(report.Instances[0].Deviations, Is.EqualTo(new[] { 100 * 1286.0 / 1555, 100 }).Within(1e-6));
        Assert.That(report.Instances[^1].Deviations, Is.EqualTo(new[] { 0.0, 0.0 }));
        Assert.That(report.Comparisons[0].Verdict, Is.EqualTo(Verdict.Worse));
    }
}
