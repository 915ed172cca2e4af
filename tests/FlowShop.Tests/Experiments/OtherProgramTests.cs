using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>Other programs as variants. The programs here are shell scripts.</summary>
[Platform(Include = "Linux")]
public class OtherProgramTests
{
    private const string ThreeJobs = "3 2\n1 5 3\n4 1 2";

    private static readonly ComparisonOptions Allowed = new() { Workers = 1, AllowCommands = true };

    [TestCase("echo working; echo 2 3 1; echo")]
    [TestCase("printf '[2, 3, 1]'")]
    public void TheHost_ComputesTheValueOfTheLastLine(string script)
    {
        using var runner = new ExperimentRunner();

        var report = runner.Run(ExperimentOf(runner, script), Allowed);

        Assert.That(runner.Values(), Has.Member("mine shop 7 14 2 3 1"));
        Assert.That(report.Comparisons[0].Sentence, Does.Contain("start-up counts"));
    }

    [Test]
    public void AProgram_IsGivenTheShopAndItsBudget()
    {
        using var runner = new ExperimentRunner();
        var script = """cat "$1" > matrix; cat "$2" > json; echo "$3" > words; echo 1 2 3""";

        runner.Run(ExperimentOf(runner, script, "{json}", " {seed} {seconds} {threads} $HOME"), Allowed);

        string Left(string name) => File.ReadAllText(Path.Combine(runner.Scratch.Folder, name));
        Assert.That(Left("matrix"), Is.EqualTo($"{ThreeJobs}\n"));
        Assert.That(Engines.Shipped.ReadText(Left("json")).TimesOf(1).ToArray(), Is.EqualTo([5, 1]));
        Assert.That(Left("words"), Is.EqualTo(" 7 0.2 1 $HOME\n"));
    }

    [TestCase("echo 1 2 3; echo broken >&2; exit 4", "exit status 4, after printing: broken")]
    [TestCase("echo 1 1 3", "no order")]
    [TestCase("echo 0 1 2", "no order")]
    [TestCase("echo 1 2", "no order")]
    [TestCase("true", "no order")]
    [TestCase("echo 1 2 3; sleep 100", "It hung")]
    [TestCase("cat /dev/zero", "printed over|It hung")]
    public void AFault_CostsThatRun(string script, string failure)
    {
        using var runner = new ExperimentRunner();

        runner.Run(ExperimentOf(runner, script), Allowed);

        Assert.That(runner.Column("failure")[0], Is.Empty);
        Assert.That(runner.Column("failure")[1], Does.Match(failure));
    }

    [Test]
    public void AnOrderThatBreaksAConstraint_Fails_AndAProgramWithoutTheJsonIsWarnedOf()
    {
        using var runner = new ExperimentRunner();
        var experiment = ExperimentOf(runner, "echo 1 2 3") with { ReadOptions = new() { FirstJob = "3" } };

        var report = runner.Run(experiment, Allowed);

        Assert.That(runner.Column("failure")[1], Does.Contain("must come first"));
        Assert.That(report.Diagnostics.Select(found => found.Message), Has.Some.Contains("only the times"));
    }

    [TestCase("sleep 100 & echo $! > child; wait")]
    [TestCase("(setsid sleep 100 & echo $! > child); echo 1 2 3")]
    public void NoChild_OutlivesItsRun(string script)
    {
        using var runner = new ExperimentRunner();

        runner.Run(ExperimentOf(runner, script), Allowed);

        var child = File.ReadAllText(Path.Combine(runner.Scratch.Folder, "child")).Trim();
        Assert.That(() => IsRunning(child), Is.False.After(5).Seconds.PollEvery(50).MilliSeconds);
    }

    [Test]
    public void AChangedScript_RepeatsItsOwnRuns()
    {
        using var runner = new ExperimentRunner();
        runner.Run(ExperimentOf(runner, "echo 1 2 3"), Allowed);

        Assert.That(runner.Prepare(ExperimentOf(runner, "echo 1 2 3"), Allowed).MissingRuns, Is.Zero);
        Assert.That(runner.Prepare(ExperimentOf(runner, "echo 3 2 1"), Allowed).MissingRuns, Is.EqualTo(1));
    }

    [TestCase("""{ "command": ["sh", "{file}"] }""", "ComparisonOptions.AllowCommands", false)]
    [TestCase("""{ "command": "sh {file}" }""", "Write it as a list")]
    [TestCase("""{ "command": [] }""", "is empty")]
    [TestCase("""{ "command": ["sh", "x"] }""", "not told the shop")]
    [TestCase("""{ "command": ["sh", "{file}", "{iterations}"] }""", "gives no {iterations}")]
    [TestCase("""{ "command": ["sh", "{file}"], "solver": "neh" }""", "takes no solver")]
    [TestCase("""{ "command": ["no-such-program", "{file}"] }""", "was not found")]
    public void AWrongCommand_IsRefusedBeforeAnyRun(string variant, string message, bool isAllowed = true)
    {
        using var runner = new ExperimentRunner();
        var file = runner.Scratch.Write(
            "e.json",
            $$"""{ "instances": "taillard:1", "variants": { "mine": {{variant}} } }"""
        );

        Assert.That(
            () => runner.Prepare(Experiment.Load(file), new() { AllowCommands = isAllowed }),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );
    }

    [Test]
    public void TheTool_NamesItsFlag_AndRunsNothingUnasked()
    {
        using var runner = new ExperimentRunner();
        var file = runner.Scratch.Write(
            "e.json",
            """{ "instances": "taillard:1", "variants": { "mine": { "command": ["touch", "ran", "{file}"] } } }"""
        );

        var outcome = runner.Tool(file).Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("add --allow-commands."));
        Assert.That(Path.Combine(runner.Scratch.Folder, "ran"), Does.Not.Exist);
    }

    [Test]
    public void ARunThatHadLittleCpu_IsSaidBesideTheVerdict_AndCanBeDoneAgain()
    {
        using var runner = new ExperimentRunner();
        var experiment = ExperimentOf(
            runner,
            "if [ -e slept ]; then echo 3 2 1; else touch slept; sleep 0.3; echo 1 2 3; fi"
        );
        var retrying = Allowed with { RetryStarved = true };

        var report = runner.Run(experiment, Allowed);

        Assert.That(report.Comparisons[0].Sentence, Does.Contain("too little CPU"));
        Assert.That(
            report.Diagnostics.Select(found => found.Message),
            Has.Some.Contains("'mine' had").And.Some.Contains("RetryStarved")
        );
        Assert.That(runner.Prepare(experiment, Allowed).MissingRuns, Is.Zero);

        runner.Run(experiment, retrying);

        Assert.That(runner.Column("sequence")[1], Is.EqualTo("3 2 1"));
    }

    /// <summary>A process that has ended stays a zombie until its new parent asks after it.</summary>
    private static bool IsRunning(string id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static Experiment ExperimentOf(ExperimentRunner runner, string script, params string[] arguments)
    {
        runner.Scratch.Write("shop.txt", ThreeJobs);
        runner.Scratch.Write("rate=1.sh", script);
        return new Experiment
        {
            BaseFolder = runner.Scratch.Folder,
            Instances = ["shop.txt"],
            Seeds = [7],
            TimeLimit = TimeSpan.FromSeconds(0.2),
            Variants =
            [
                ExperimentRunner.VariantOf("neh"),
                new Variant("mine", new SolveRequest()) { Command = ["sh", "rate=1.sh", "{file}", .. arguments] },
            ],
        };
    }
}
