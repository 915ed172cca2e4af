using System.Diagnostics;
using System.Globalization;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>
/// Runs in worker processes, and what happens when a plugin, a worker or the command itself goes wrong.
/// </summary>
/// <remarks>
/// The test solver <c>fatal</c> commits the fault that its option <c>fault</c> names, on the instance that <c>on</c>
/// names, unless the file that <c>unless</c> names exists.
/// </remarks>
public class WorkerTests
{
    private const string NeverCalled = "FS0006";
    private const string RunsFailed = "FS6005";

    [Test]
    public void Run_GivesTheValuesOfASolveInThisProcess()
    {
        using var runner = new ExperimentRunner();
        var withDecimals = Shops.Build(
            times:
            [
                [1.25m, 3],
                [2, 0.5m],
                [0, 7],
            ],
            weights: [0.5m, 2, 1]
        );
        var experiment = new Experiment
        {
            Shops = [withDecimals, Instances.Taillard(1)],
            Objective = Objective.WeightedCompletion,
            Seeds = [5, 6],
            Iterations = 3,
            Variants = [ExperimentRunner.VariantOf("iterated-greedy")],
        };

        string SolveHere(Instance shop, long seed)
        {
            var request = new SolveRequest
            {
                Objective = Objective.WeightedCompletion,
                Solver = "iterated-greedy",
                Seed = seed,
                Iterations = 3,
                Threads = 1,
            };
            var result = Engines.Shipped.Solve(shop, request);
            var order = string.Join(' ', result.Schedule.JobNames);
            return FormattableString.Invariant($"iterated-greedy {shop.Name} {seed} {result.Value} {order}");
        }

        runner.Run(experiment);

        var expected = from shop in experiment.Shops from seed in experiment.Seeds select SolveHere(shop, seed);
        Assert.That(runner.Values(), Is.EqualTo(expected));
    }

    [TestCase("throw", "FS3003.*out of luck")]
    [TestCase("exit", "process died with exit status 0")]
    [TestCase("fail-fast", "process died.*no way on")]
    [TestCase("kill", "process died")]
    [TestCase("overflow", "process died.*Stack overflow")]
    [TestCase("hang", "did not stop at the time limit")]
    public void Run_FaultOfAPlugin_CostsOneRun(string fault, string causePattern)
    {
        using var runner = new ExperimentRunner();
        var experiment = new Experiment
        {
            Instances = ["taillard:1-2"],
            TimeLimit = TimeSpan.FromSeconds(fault == "hang" ? 1 : 60),
            Variants =
            [
                ExperimentRunner.VariantOf($"fatal,fatal.fault={fault},fatal.on=ta001"),
                ExperimentRunner.VariantOf("neh"),
            ],
        };

        var report = runner.Run(experiment);

        var warning = report.Diagnostics.Single(diagnostic => diagnostic.Id == RunsFailed);
        Assert.That(runner.Column("status"), Is.EqualTo(new[] { "failed", "feasible", "feasible", "feasible" }));
        Assert.That(runner.Column("failure")[0], Does.Match(causePattern));
        Assert.That(warning.Message, Does.Contain("failed in 1 of 2 runs"));
    }

    [Test]
    public void Run_HangUnderIterations_EndsAtTheTimeout()
    {
        using var runner = new ExperimentRunner();
        var experiment = new Experiment
        {
            Instances = ["taillard:1"],
            Iterations = 1,
            Timeout = TimeSpan.FromSeconds(0.5),
            Variants = [ExperimentRunner.VariantOf("fatal,fatal.fault=hang")],
        };
        var withLongerTimeout = experiment with { Timeout = TimeSpan.FromSeconds(1) };

        runner.Run(experiment);

        Assert.That(runner.Column("failure").Single(), Does.Contain("no answer within 0.5 s"));
        Assert.That(runner.Prepare(experiment).MissingRuns, Is.Zero);
        Assert.That(runner.Prepare(withLongerTimeout).MissingRuns, Is.EqualTo(1));
    }

    [Test]
    public void Run_PluginThatUsesTheConsole_DisturbsNothing()
    {
        using var runner = new ExperimentRunner();

        var report = runner.Run(
            ExperimentRunner.SmallExperiment with
            {
                Variants = [ExperimentRunner.VariantOf("fatal,fatal.fault=chatter")],
            }
        );

        var summary = report.Variants.Single();
        Assert.That(summary.Runs, Is.EqualTo(7));
        Assert.That(summary.FailedRuns, Is.Zero);
    }

    [Test]
    public void Report_NeverLetsAVariantGainFromFailing()
    {
        using var runner = new ExperimentRunner();
        var neverFails = ExperimentRunner.VariantOf("fatal");
        var failsOnce = ExperimentRunner.VariantOf("fatal,fatal.fault=throw,fatal.on=ta003");
        var alwaysFails = ExperimentRunner.VariantOf("fatal,fatal.fault=throw");

        var report = runner.Run(
            ExperimentRunner.SmallExperiment with
            {
                Variants = [neverFails, failsOnce, alwaysFails],
            }
        );

        var deviations = report.Variants.Select(summary => summary.Deviation.Mean);
        var winsTiesLosses = report.Variants.Skip(1).Select(summary => (summary.Wins, summary.Ties, summary.Losses));
        var verdicts = report.Comparisons.Select(comparison => comparison.Verdict);
        Assert.That(deviations, Is.Ordered.And.Unique);
        Assert.That(winsTiesLosses, Is.EqualTo(new[] { (0, 6, 1), (0, 0, 7) }));
        Assert.That(verdicts, Is.EqualTo(new[] { Verdict.Inconclusive, Verdict.Worse }));

        var sentence = report.Comparisons[0].Sentence;
        Assert.That(sentence, Does.Contain("1 failed run"));
        Assert.That(sentence, Does.Contain("the same on average over the 6 of 7 instances without a failure"));
    }

    [Test]
    public void Report_WarnsOfAPartThatNoRunCalled()
    {
        using var runner = new ExperimentRunner();
        var experiment = ExperimentRunner.SmallExperiment with
        {
            Variants =
            [
                ExperimentRunner.VariantOf("auto,estimator=lis-moment"),
                ExperimentRunner.VariantOf("derandomized,estimator=lis-moment"),
            ],
        };

        var beforeRuns = runner.Prepare(experiment).Diagnostics;
        var afterRuns = runner.Run(experiment).Diagnostics;

        var warning = afterRuns.Single(diagnostic => diagnostic.Id == NeverCalled);
        Assert.That(beforeRuns, Has.None.Property("Id").EqualTo(NeverCalled));
        Assert.That(warning.Message, Does.StartWith("The variant 'auto/lis-moment'"));
    }

    [Test]
    public void Workers_NeverHaveMoreThreadsThanCores()
    {
        using var runner = new ExperimentRunner();
        var onAllCores = ExperimentRunner.SmallExperiment with { Threads = Environment.ProcessorCount };

        var error = Assert.Throws<InputException>(() => runner.Run(onAllCores, new() { Workers = 2 }));
        var byDefault = runner.Prepare(onAllCores, new ComparisonOptions());

        Assert.That(error.Message, Does.Contain("unfair"));
        Assert.That(byDefault.Workers, Is.EqualTo(1));
    }

    [TestCase("no-such-program", "cannot be started")]
    [TestCase("dotnet", "ended before it was ready")]
    public async Task RunAsync_CommandThatIsNoWorker_FailsNoRun(string program, string message)
    {
        using var runner = new ExperimentRunner();
        var command = new WorkerCommand(program, ["--info"]);

        var error = await Assert.ThrowsAsync<InputException>(() =>
            runner.Prepare(ExperimentRunner.SmallExperiment).RunAsync(command)
        );

        Assert.That(error.Message, Does.Contain(message));
        Assert.That(runner.Logs, Is.Empty);
    }

    [Test]
    public async Task RunAsync_WorkerWithOtherOptions_IsRefused()
    {
        using var runner = new ExperimentRunner();
        var otherOptions = runner.Scratch.Write("more.json", """{ "options": { "random.samples": 9 } }""");
        var worker = runner.Worker with { Arguments = [.. runner.Worker.Arguments, "--config", otherOptions] };

        var error = await Assert.ThrowsAsync<InputException>(() =>
            runner.Prepare(ExperimentRunner.SmallExperiment).RunAsync(worker)
        );

        Assert.That(error.Message, Does.Contain("other plugins or options for 'random'"));
    }

    [TestCase("KILL", 137)]
    [TestCase("TERM", 130)]
    [Platform(Exclude = "Win")]
    public async Task Compare_AfterASignal_LeavesNoWorkerAndDoesOnlyTheRest(string signal, int exitStatus)
    {
        using var runner = new ExperimentRunner();
        var hang = new Hang(runner, instance: "ta003");
        var tool = runner.Tool(
            "--instances",
            "taillard:1-3",
            "--iterations",
            "1",
            "--workers",
            "1",
            "--variant",
            hang.Variant
        );
        using var command = StartInBackground(tool);
        await hang.WaitUntilBegunAsync();
        var workerId = hang.WorkerId();

        var secondCommand = tool.Run();
        await RunShellAsync($"kill -{signal} {command.Id}");
        await command.WaitForExitAsync();
        await WaitUntilAsync(() => !IsAlive(workerId));
        File.WriteAllText(hang.OffSwitch, "");
        var resumed = tool.Run();

        Assert.That(secondCommand.Status, Is.EqualTo(2));
        Assert.That(secondCommand.Error, Does.Contain("Another process"));
        Assert.That(command.ExitCode, Is.EqualTo(exitStatus));
        Assert.That(resumed.Error, Does.Contain("1 of 3 runs to do"));
        Assert.That(runner.Column("status"), Is.EqualTo(new[] { "feasible", "feasible", "feasible" }));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public async Task Compare_RunThatWasSuspended_IsDoneAgain()
    {
        using var runner = new ExperimentRunner();
        var hang = new Hang(runner, instance: "ta002");
        var tool = runner.Tool(
            "--instances",
            "taillard:1-2",
            "--time-limit",
            "3",
            "--workers",
            "1",
            "--variant",
            hang.Variant
        );
        using var command = StartInBackground(tool);
        await hang.WaitUntilBegunAsync();

        // The first attempt hangs and so fails. Only a second attempt finds the hang switched off.
        await RunShellAsync($"kill -STOP {command.Id}; touch '{hang.OffSwitch}'; sleep 1; kill -CONT {command.Id}");
        await command.WaitForExitAsync();

        Assert.That(runner.Column("status"), Is.EqualTo(new[] { "feasible", "feasible" }));
    }

    [Test]
    public void ForThisProgram_RelaunchesAProgramWithItsOwnPlugin()
    {
        using var runner = new ExperimentRunner();
        var sample = Path.Combine(Places.Sample("OwnExperiment"), "OwnExperiment.dll");
        var startInfo = new ProcessStartInfo("dotnet", [sample, runner.ResultsFolder])
        {
            RedirectStandardOutput = true,
        };

        using var process = Process.Start(startInfo);

        Assert.That(process.StandardOutput.ReadToEnd(), Does.StartWith("'slope' is worse than 'neh'"));
    }

    private static Process StartInBackground(ToolProcess tool)
    {
        var startInfo = new ProcessStartInfo("dotnet", [Path.Combine(Places.Tool, "flowshop.dll"), .. tool.Arguments])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        return Process.Start(startInfo);
    }

    private static async Task RunShellAsync(string script)
    {
        using var shell = Process.Start("sh", ["-c", script]);
        await shell.WaitForExitAsync();
    }

    /// <summary>
    /// A process whose parent is gone stays listed for a while after its end, with one thread at most.
    /// </summary>
    private static bool IsAlive(int processId)
    {
        try
        {
            return Process.GetProcessById(processId).Threads.Count > 1;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private static async Task WaitUntilAsync(Func<bool> condition)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
        {
            await Task.Delay(TimeSpan.FromMilliseconds(20), timeout.Token);
        }
    }

    /// <summary>A variant that hangs on one instance, until a file switches that off for later runs.</summary>
    private sealed class Hang(ExperimentRunner runner, string instance)
    {
        public string OffSwitch { get; } = Path.Combine(runner.Scratch.Folder, "stop-hanging");

        public string Variant => $"fatal,fatal.fault=hang,fatal.on={instance},fatal.unless={OffSwitch}";

        /// <summary>The solver writes this as it begins to hang.</summary>
        private string ProcessIdFile => $"{OffSwitch}.pid";

        public Task WaitUntilBegunAsync() => WaitUntilAsync(() => File.Exists(ProcessIdFile));

        public int WorkerId() => int.Parse(File.ReadAllText(ProcessIdFile), CultureInfo.InvariantCulture);
    }
}
