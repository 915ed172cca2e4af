namespace FlowShop.Tests;

/// <summary>What the built tool prints, and the status that it exits with, when something goes wrong.</summary>
public class FailureTests
{
    /// <summary>Before it fails, the solver 'faulty' reports the 20 jobs of taillard:1 in reverse order.</summary>
    private const string FirstJobOfReportedOrder = "20";

    /// <summary>The makespan of taillard:1 with its jobs in the listed order.</summary>
    private const int MakespanOfListedOrder = 1448;

    [TestCase("solve missing.txt", "missing.txt: error FS1001: There is no such file")]
    [TestCase("solve .", "This is a folder")]
    [TestCase("solve -", "stdin: error FS1002")]
    [TestCase("solve tailard:1", "'taillard:'")]
    [TestCase("solve", "needs INPUT")]
    [TestCase("slove x", "Did you mean 'solve'?")]
    [TestCase("generate", "needs a command")]
    [TestCase("generate taillard 121", "from 1 to 120")]
    [TestCase("generate random --jobs 5", "--machines")]
    [TestCase("solve --sovler neh taillard:1", "Did you mean '--solver'?")]
    [TestCase("solve taillard:1 taillard:2", "no use for the argument 'taillard:2'")]
    [TestCase("solve taillard:1 --solver", "--solver")]
    [TestCase("solve taillard:1 --solver derandomised", "Did you mean 'derandomized'?")]
    [TestCase("solve taillard:1 --objective makspan", "Did you mean 'makespan'?")]
    [TestCase(
        "solve taillard:1 --objective weighted-completion --solver derandomized",
        "Use one that does: auto, beam, branch-and-bound, cp-sat, iterated-greedy, lp-rounding, neh.",
        TestName = "{m}(a solver that lacks the objective)"
    )]
    [TestCase(
        "solve taillard:1 --set lp-rounding.makespan-solver=lp-rounding",
        "does not handle the objective makespan",
        TestName = "{m}(an option that names a solver that lacks the objective)"
    )]
    [TestCase("solve taillard:1 --lp-backend glpk", "clp, glop")]
    [TestCase("solve taillard:1 --variant papr", "'paper'")]
    [TestCase("solve taillard:1 --set beam.memry=7", "Did you mean 'beam.memory'?")]
    [TestCase("solve taillard:1 --set samples", "PLUGIN.OPTION=VALUE")]
    [TestCase("solve taillard:1 --time-limit -1", "seconds above 0")]
    [TestCase("solve taillard:1 --time-limit NaN", "seconds above 0")]
    [TestCase("solve taillard:1 --threads 0", "from 1 to 1024")]
    [TestCase("solve taillard:1 --config missing.json", "missing.json: error FS0002")]
    [TestCase("evaluate taillard:1 --sequence 1,2", "lacks job '3' and 17 more")]
    public void BadInput_GetsStatus2AndOneMessage(string arguments, string expected)
    {
        var outcome = new ToolProcess(arguments.Split(' ')).Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Output, Is.Empty);
        Assert.That(outcome.Error, Does.Contain(expected));
        Assert.That(outcome.Error, Does.Match(@"\A.*error FS\d{4}: .*\n\z"), "The message is one line.");
    }

    [TestCase("solve missing.txt --json", "FS1001")]
    [TestCase("solve --json --nonsense", "FS0001")]
    public void BadInput_WithJson_GivesOneDocument(string arguments, string id)
    {
        var json = new ToolProcess(arguments.Split(' ')).Run().Json;

        Assert.That(json.GetProperty("status").GetString(), Is.EqualTo("error"));
        Assert.That(json.GetProperty("diagnostics")[0].GetProperty("id").GetString(), Is.EqualTo(id));
    }

    [Test]
    public void UsersText_CannotCommandTheTerminal()
    {
        const string ClearScreen = "\u001b[2J";
        var tool = new ToolProcess("solve", "-") { Input = $"1 1\n{ClearScreen}" };

        var error = tool.Run().Error;

        Assert.That(error, Does.Contain(@"'\u001b[2J'"));
        Assert.That(error.Any(character => character == '\u001b'), Is.False);
    }

    [Test]
    public void AFailedPlugin_GetsStatus3AndKeepsTheBestSoFar()
    {
        using var scratch = new Scratch();

        var outcome = ToolWithFaultySolver(scratch, "throw-late").Run();

        Assert.That(outcome.Status, Is.EqualTo(3));
        Assert.That(FirstJobOf(outcome), Is.EqualTo(FirstJobOfReportedOrder));
        Assert.That(outcome.Error, Does.Contain("plugin faulty: error FS3003"));
        Assert.That(outcome.Error, Does.Not.Contain("   at "), "No stack trace is printed.");
    }

    [Test]
    public void AWarningRaisedToAnError_GetsStatus1()
    {
        // FS0006 warns that neh never calls the chosen estimator.
        var tool = new ToolProcess("solve", "taillard:1", "--solver", "neh", "--estimator", "lis")
        {
            Environment = { ["FLOWSHOP_SEVERITIES__FS0006"] = "error" },
        };

        var outcome = tool.Run();

        Assert.That(outcome.Status, Is.EqualTo(1));
    }

    [Test]
    public void WhatAPluginPrints_StaysOutOfTheResult()
    {
        using var scratch = new Scratch();
        var config = scratch.WritePluginConfiguration("Extra");

        // This solver prints a line to standard output, and returns the listed order.
        string[] printingSolver = ["--config", config, "--solver", "importing"];

        var outcome = new ToolProcess(["solve", "taillard:1", "--json", .. printingSolver]).Run();

        Assert.That(outcome.Json.GetProperty("value").GetInt32(), Is.EqualTo(MakespanOfListedOrder));
        Assert.That(outcome.Error, Does.Contain("noise from a plugin"));
    }

    [Test]
    [Platform("Linux", Reason = "It sends POSIX signals, through GNU env.")]
    public void AnInterrupt_GivesTheBestSoFarAndStatus130_EvenIfTheSolverHangs([Values("INT", "TERM")] string signal)
    {
        using var scratch = new Scratch();
        var tool = ToolWithFaultySolver(scratch, "hang") with
        {
            // The solver prints this word once it has reported its order.
            InterruptAfter = "hanging",
            Signal = signal,

            // A shell that starts the tests in the background makes them ignore SIGINT, which the tool would inherit.
            Launcher = ["env", "--default-signal=INT"],
        };

        var outcome = tool.Run();

        Assert.That(outcome.Status, Is.EqualTo(130));
        Assert.That(FirstJobOf(outcome), Is.EqualTo(FirstJobOfReportedOrder));
    }

    [Test]
    public void ATimeLimit_EndsTheProcess_EvenIfTheSolverHoldsEveryPoolThreadForEver()
    {
        using var scratch = new Scratch();

        var outcome = ToolWithFaultySolver(scratch, "starve", "--time-limit", "1").Run();

        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Json.GetProperty("ending").GetString(), Is.EqualTo("abandoned"));
    }

    [TestCase(">&-", "taillard:1", "A standard stream failed", TestName = "{m}(standard output is closed)")]
    [TestCase("2>/dev/full", "missing.txt", "", TestName = "{m}(standard error is full)")]
    [Platform("Linux", Reason = "It uses /dev/full.")]
    public void AFailingStream_GetsStatus2(string redirection, string input, string message)
    {
        // The shell runs the tool's command line, "$@", with the redirection. The second "sh" only fills $0.
        var script = $"exec \"$@\" {redirection}";
        var tool = new ToolProcess("evaluate", input) { Launcher = ["sh", "-c", script, "sh"] };

        var outcome = tool.Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message).And.Not.Contain("Exception"));
    }

    private static ToolProcess ToolWithFaultySolver(Scratch scratch, string fault, params string[] flags)
    {
        var config = scratch.WritePluginConfiguration("Faulty");
        string[] faultySolver = ["--config", config, "--solver", "faulty", "--set", $"faulty.fault={fault}"];
        return new ToolProcess(["solve", "taillard:1", "--json", .. faultySolver, .. flags]);
    }

    private static string FirstJobOf(Outcome outcome) => outcome.Json.GetProperty("sequence")[0].GetString();
}
