using System.Diagnostics;
using System.Globalization;
using FlowShop.Experiments;

namespace FlowShop.Tests;

public class WorkerTests
{
    [Test]
    public void Values_AreThoseOfASolveInThisProcess()
    {
        using var lab = new Lab();
        var shop = Shops.Build(
            [
                [1.25m, 3],
                [2, 0.5m],
                [0, 7],
            ],
            [0.5m, 2, 1]
        );
        lab.Run(
            new()
            {
                Shops = [shop, Instances.Taillard(1)],
                Objective = Objective.WeightedCompletion,
                Seeds = [5, 6],
                Iterations = 3,
                Variants = [Lab.Of("iterated-greedy")],
            }
        );
        var expected =
            from instance in new[] { shop, Instances.Taillard(1) }
            from seed in new[] { 5, 6 }
            let result = Engines.Shipped.Solve(
                instance,
                new()
                {
                    Objective = Objective.WeightedCompletion,
                    Solver = "iterated-greedy",
                    Seed = seed,
                    Iterations = 3,
                    Threads = 1,
                }
            )
            select FormattableString.Invariant(
                $"iterated-greedy {instance.Name} {seed} {result.Value} {string.Join(' ', result.Schedule.JobNames)}"
            );
        Assert.That(lab.Values(), Is.EqualTo(expected));
    }

    [TestCase("throw", "FS3003.*out of luck")]
    [TestCase("exit", "process died with exit status 0")]
    [TestCase("fail-fast", "process died.*no way on")]
    [TestCase("kill", "process died")]
    [TestCase("overflow", "process died.*Stack overflow")]
    [TestCase("hang", "did not stop at the time limit")]
    public void AFault_CostsOneRun(string fault, string cause)
    {
        using var lab = new Lab();
        var report = lab.Run(
            new()
            {
                Instances = ["taillard:1-2"],
                TimeLimit = TimeSpan.FromSeconds(fault == "hang" ? 1 : 60),
                Variants = [Lab.Of($"fatal,fatal.fault={fault},fatal.on=ta001"), Lab.Of("neh")],
            }
        );
        Assert.That(
            lab.Rows().Select(row => row["status"]),
            Is.EqualTo(new[] { "failed", "feasible", "feasible", "feasible" })
        );
        Assert.That(lab.Rows()[0]["failure"], Does.Match(cause));
        Assert.That(
            report.Diagnostics.Single(found => found.Id == "FS6005").Message,
            Does.Contain("failed in 1 of 2 runs")
        );
    }

    [Test]
    public void AHangUnderIterations_EndsAtTheTimeout()
    {
        using var lab = new Lab();
        var experiment = new Experiment
        {
            Instances = ["taillard:1"],
            Iterations = 1,
            Timeout = TimeSpan.FromSeconds(0.5),
            Variants = [Lab.Of("fatal,fatal.fault=hang")],
        };
        lab.Run(experiment);
        Assert.That(lab.Rows().Single()["failure"], Does.Contain("no answer within 0.5 s"));
        Assert.That(
            (
                lab.Prepare(experiment).MissingRuns,
                lab.Prepare(experiment with { Timeout = TimeSpan.FromSeconds(1) }).MissingRuns
            ),
            Is.EqualTo((0, 1))
        );
    }

    [Test]
    public void APluginThatUsesTheConsole_DisturbsNothing()
    {
        using var lab = new Lab();
        Assert.That(
            lab.Run(Lab.Small with { Variants = [Lab.Of("fatal,fatal.fault=chatter")] }).Variants.Single(),
            Has.Property("Runs").EqualTo(7).And.Property("FailedRuns").Zero
        );
    }

    [Test]
    public void AVariant_NeverGainsFromFailing()
    {
        using var lab = new Lab();
        var report = lab.Run(
            Lab.Small with
            {
                Variants =
                [
                    Lab.Of("fatal"),
                    Lab.Of("fatal,fatal.fault=throw,fatal.on=ta003"),
                    Lab.Of("fatal,fatal.fault=throw"),
                ],
            }
        );
        Assert.That(report.Variants.Select(variant => variant.Deviation.Mean), Is.Ordered.And.Unique);
        Assert.That(
            report.Variants.Select(variant => (variant.Wins, variant.Ties, variant.Losses)).Skip(1),
            Is.EqualTo(new[] { (0, 6, 1), (0, 0, 7) })
        );
        Assert.That(
            report.Comparisons.Select(found => found.Verdict),
            Is.EqualTo(new[] { Verdict.Inconclusive, Verdict.Worse })
        );
        Assert.That(
            report.Comparisons[0].Sentence,
            Does.Contain("1 failed run").And.Contain("the same on average over the 6 of 7 instances without a failure")
        );
    }

    [Test]
    public void APartThatNoRunCalled_IsFlaggedInTheReport()
    {
        using var lab = new Lab();
        var experiment = Lab.Small with
        {
            Variants = [Lab.Of("auto,estimator=lis-moment"), Lab.Of("derandomized,estimator=lis-moment")],
        };
        Assert.That(lab.Prepare(experiment).Diagnostics.Select(found => found.Id), Has.None.EqualTo("FS0006"));
        Assert.That(
            lab.Run(experiment).Diagnostics.Single(found => found.Id == "FS0006").Message,
            Does.StartWith("The variant 'auto/lis-moment'")
        );
    }

    [Test]
    public void MoreThreadsThanCores_AreRefused()
    {
        using var lab = new Lab();
        Assert.That(
            Assert
                .Throws<InputException>(() =>
                    lab.Run(Lab.Small with { Threads = Environment.ProcessorCount }, new() { Workers = 2 })
                )
                .Message,
            Does.Contain("unfair")
        );
        Assert.That(lab.Prepare(Lab.Small with { Threads = Environment.ProcessorCount }, new()).Workers, Is.EqualTo(1));
    }

    [TestCase("no-such-program", "cannot be started")]
    [TestCase("dotnet", "ended before it was ready")]
    public async Task ACommandThatIsNoWorker_FailsNoRun(string program, string message)
    {
        using var lab = new Lab();
        Assert.That(
            (
                await Assert.ThrowsAsync<InputException>(() =>
                    lab.Prepare(Lab.Small).RunAsync(new(program, ["--info"]))
                )
            ).Message,
            Does.Contain(message)
        );
        Assert.That(lab.Logs, Is.Empty);
    }

    [Test]
    public async Task AWorkerWithOtherOptions_IsRefused()
    {
        using var lab = new Lab();
        var worker = lab.Worker with
        {
            Arguments =
            [
                .. lab.Worker.Arguments,
                "--config",
                lab.Scratch.Write("more.json", """{ "options": { "random.samples": 9 } }"""),
            ],
        };
        Assert.That(
            (await Assert.ThrowsAsync<InputException>(() => lab.Prepare(Lab.Small).RunAsync(worker))).Message,
            Does.Contain("other plugins or options for 'random'")
        );
    }

    [TestCase("KILL", 137)]
    [TestCase("TERM", 130)]
    [Platform(Exclude = "Win")]
    public async Task AfterASignal_NoWorkerIsLeftAndOnlyTheRestIsDone(string signal, int status)
    {
        using var lab = new Lab();
        var cure = Path.Combine(lab.Scratch.Folder, "cure");
        var tool = lab.Tool(
            "--instances",
            "taillard:1-3",
            "--iterations",
            "1",
            "--workers",
            "1",
            "--variant",
            $"fatal,fatal.fault=hang,fatal.on=ta003,fatal.unless={cure}"
        );
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(Places.Tool, "flowshop.dll"), .. tool.Arguments])
            {
                RedirectStandardError = true,
                RedirectStandardOutput = true,
            }
        );
        await Until(() => File.Exists($"{cure}.pid"));
        var worker = int.Parse(File.ReadAllText($"{cure}.pid"), CultureInfo.InvariantCulture);
        Assert.That(tool.Run(), Has.Property("Status").EqualTo(2).And.Property("Error").Contains("Another process"));

        await Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExitAsync();
        await process.WaitForExitAsync();
        await Until(() => !IsAlive(worker));
        File.WriteAllText(cure, "");
        Assert.That(process.ExitCode, Is.EqualTo(status));
        Assert.That(tool.Run().Error, Does.Contain("1 of 3 runs to do"));
        Assert.That(lab.Rows().Select(row => row["status"]), Is.EqualTo(new[] { "feasible", "feasible", "feasible" }));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task ARunThatWasSuspended_IsDoneAgain()
    {
        using var lab = new Lab();
        var cure = Path.Combine(lab.Scratch.Folder, "cure");
        var tool = lab.Tool(
            "--instances",
            "taillard:1-2",
            "--time-limit",
            "3",
            "--workers",
            "1",
            "--variant",
            $"fatal,fatal.fault=hang,fatal.on=ta002,fatal.unless={cure}"
        );
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(Places.Tool, "flowshop.dll"), .. tool.Arguments])
            {
                RedirectStandardError = true,
                RedirectStandardOutput = true,
            }
        );
        await Until(() => File.Exists($"{cure}.pid"));
        await Process
            .Start("sh", ["-c", $"kill -STOP {process.Id}; touch '{cure}'; sleep 1; kill -CONT {process.Id}"])
            .WaitForExitAsync();
        await process.WaitForExitAsync();
        Assert.That(lab.Rows().Select(row => row["status"]), Is.EqualTo(new[] { "feasible", "feasible" }));
    }

    [Test]
    public void AProgram_RelaunchesItselfWithItsOwnPlugin()
    {
        using var lab = new Lab();
        using var process = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(Places.Sample("OwnExperiment"), "OwnExperiment.dll"), lab.Results]
            )
            {
                RedirectStandardOutput = true,
            }
        );
        Assert.That(process.StandardOutput.ReadToEnd(), Does.StartWith("'slope' is worse than 'neh'"));
    }

    // An orphan that has ended stays listed until something reaps it, with one thread at most.
    private static bool IsAlive(int id)
    {
        try
        {
            return Process.GetProcessById(id).Threads.Count > 1;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private static async Task Until(Func<bool> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!holds())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
