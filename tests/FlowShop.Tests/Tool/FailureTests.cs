namespace FlowShop.Tests;

public class FailureTests
{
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
        "Use one that does: auto, beam, branch-and-bound, cp-sat, iterated-greedy, lp-rounding, neh."
    )]
    [TestCase(
        "solve taillard:1 --set lp-rounding.makespan-solver=lp-rounding",
        "does not handle the objective makespan"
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
        var (status, output, error) = new ToolProcess(arguments.Split(' ')).Run();
        Assert.That((status, output), Is.EqualTo((2, "")));
        Assert.That(error, Does.Contain(expected).And.Match(@"\A.*error FS\d{4}: .*\n\z"));
    }

    [TestCase("solve missing.txt --json", "FS1001")]
    [TestCase("solve --json --nonsense", "FS0001")]
    public void BadInput_WithJson_GivesOneDocument(string arguments, string id)
    {
        var json = new ToolProcess(arguments.Split(' ')).Run().Json;
        Assert.That(
            (json.GetProperty("status").GetString(), json.GetProperty("diagnostics")[0].GetProperty("id").GetString()),
            Is.EqualTo(("error", id))
        );
    }

    [Test]
    public void UsersText_CannotCommandTheTerminal()
    {
        var error = new ToolProcess("solve", "-") { Input = "1 1\n\u001b[2J" }
            .Run()
            .Error;
        Assert.That(error, Does.Contain(@"'\u001b[2J'"));
        Assert.That(error.Any(letter => letter == '\u001b'), Is.False);
    }

    [Test]
    public void AFailedPlugin_GetsStatus3AndKeepsTheBestSoFar()
    {
        using var scratch = new Scratch();
        var outcome = Faulty(scratch, "throw-late").Run();
        Assert.That((outcome.Status, outcome.Json.GetProperty("sequence")[0].GetString()), Is.EqualTo((3, "20")));
        Assert.That(outcome.Error, Does.Contain("plugin faulty: error FS3003").And.Not.Contain("   at "));
    }

    [Test]
    public void AWarningRaisedToAnError_GetsStatus1() =>
        Assert.That(
            new ToolProcess("solve", "taillard:1", "--solver", "neh", "--estimator", "lis")
            {
                Environment = { ["FLOWSHOP_SEVERITIES__FS0006"] = "error" },
            }
                .Run()
                .Status,
            Is.EqualTo(1)
        );

    [Test]
    public void WhatAPluginPrints_StaysOutOfTheResult()
    {
        using var scratch = new Scratch();
        var outcome = new ToolProcess(
            "solve",
            "taillard:1",
            "--json",
            "--config",
            scratch.Listing("Extra"),
            "--solver",
            "importing"
        ).Run();
        Assert.That(outcome.Json.GetProperty("value").GetInt32(), Is.EqualTo(1448));
        Assert.That(outcome.Error, Does.Contain("noise from a plugin"));
    }

    [Test]
    [Platform("Linux", Reason = "It sends POSIX signals, through GNU env.")]
    public void AnInterrupt_GivesTheBestSoFarAndStatus130_EvenIfTheSolverHangs([Values("INT", "TERM")] string signal)
    {
        // A shell that starts the tests in the background makes them ignore SIGINT.
        using var scratch = new Scratch();
        var outcome = (
            Faulty(scratch, "hang") with
            {
                InterruptAfter = "hanging",
                Signal = signal,
                Through = ["env", "--default-signal=INT"],
            }
        ).Run();
        Assert.That((outcome.Status, outcome.Json.GetProperty("sequence")[0].GetString()), Is.EqualTo((130, "20")));
    }

    [Test]
    public void ATimeLimit_EndsTheProcess_EvenIfTheSolverHoldsEveryPoolThreadForEver()
    {
        using var scratch = new Scratch();
        var outcome = Faulty(scratch, "starve", "--time-limit", "1").Run();
        Assert.That((outcome.Status, outcome.Json.GetProperty("ending").GetString()), Is.EqualTo((0, "abandoned")));
    }

    [TestCase(">&-", "taillard:1", "A standard stream failed")]
    [TestCase("2>/dev/full", "missing.txt", "")]
    [Platform("Linux", Reason = "It uses /dev/full.")]
    public void AFailingStream_GetsStatus2(string redirection, string input, string message)
    {
        var outcome = new ToolProcess("evaluate", input)
        {
            Through = ["sh", "-c", $"exec \"$@\" {redirection}", "sh"],
        }.Run();
        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message).And.Not.Contain("Exception"));
    }

    private static ToolProcess Faulty(Scratch scratch, string fault, params string[] flags) =>
        new([
            "solve",
            "taillard:1",
            "--json",
            "--config",
            scratch.Listing("Faulty"),
            "--solver",
            "faulty",
            "--set",
            $"faulty.fault={fault}",
            .. flags,
        ]);
}
