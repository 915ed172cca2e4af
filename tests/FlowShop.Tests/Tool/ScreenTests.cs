#nullable enable

using System.Text.RegularExpressions;

namespace FlowShop.Tests;

/// <summary>How the tool lays out its help, its notes and its warnings.</summary>
public class ScreenTests
{
    private const int Columns = 50;

    /// <summary>It draws a long note on how it was read, and the warning FS2007.</summary>
    private const string Orders = """
        Order,Customer,Remarks,Cut (min),Paint (min),Weight,Release,Due
        A,Acme,none,4,2,1,0,50
        B,Zenith,urgent,3,2,2,1,60
        """;

    [Test]
    public void InAPipe_EachDiagnosticIsOnePlainLine_AndTheResultPointsToTheWarnings()
    {
        var outcome = new ToolProcess("evaluate", "-") { Input = Orders }.Run();

        Assert.That(outcome.Error, Does.Match(@"\Astdin: info FS1020: .*\nstdin: warning FS2007: .*tardiness\.\n\z"));
        Assert.That(outcome.Output, Does.Contain("CHECK        1 warning above: FS2007\n"));
    }

    [Test]
    [Platform("Linux")]
    public void OnAScreen_AWarningIsColouredAndSetApart() =>
        Assert.That(OnScreen("evaluate o.csv"), Does.Contain("\n\n\e[1;33mo.csv: warning FS2007:\e[0m The shop"));

    [Test]
    [Platform("Linux")]
    public void OnAScreen_WithNoColor_AWarningIsStillSetApart() =>
        Assert.That(
            OnScreen("evaluate o.csv", noColor: "1"),
            Does.Match(@"\n\no.csv: warning FS2007: .*\n(  .*\n)+\nInstance").And.Not.Contain("\e[1;33m")
        );

    [Test]
    [Platform("Linux")]
    public void OnAScreen_NotesTakeAFewLines_UnlessVerbose()
    {
        var brief = OnScreen("evaluate o.csv --start 2027-01-04 --shifts 'Mon-Fri 06:00-14:00'", columns: 30);
        var verbose = OnScreen("evaluate o.csv --verbose", columns: 30);

        Assert.That(brief, Does.Match(@"\A(.+\n){3}  … \d+ more lines with --verbose\n\n"));
        Assert.That(verbose, Does.Contain("'Remarks'").And.Not.Contain("more lines"));
    }

    [TestCase("evaluate o.csv --why B")]
    [TestCase("solve --help")]
    [Platform("Linux")]
    public void OnANarrowScreen_NoLineIsTooLong_ButForExamples(string command)
    {
        var lines = OnScreen(command, noColor: "1").Split('\n');

        var tooLong = lines.Where(line =>
            line.Length >= Columns && !line.StartsWith("  flowshop ", StringComparison.Ordinal)
        );
        Assert.That(tooLong, Is.Empty);
    }

    [TestCase("solve", "--objective", "What to aim for")]
    [TestCase("solve", "--freeze", "Saved plans and replanning")]
    [TestCase("solve", "--shifts", "Calendar")]
    [TestCase("evaluate", "--why", "Output")]
    [TestCase("compare", "--time-limit", "The experiment")]
    [TestCase("tune", "--runs", "Options")]
    public void Help_BeginsWithExamples_AndHasEachFlagOnceUnderItsHeading(string command, string flag, string heading)
    {
        var help = new ToolProcess(command, "--help").Run().Output;

        Assert.That(help, Does.StartWith($"Examples:\n  flowshop {command} "));
        Assert.That(help, Does.Match($@"\n{heading}:\n(.+\n)*  {flag} "));
        Assert.That(Regex.Matches(help, "(?m)^  --[a-z-]+").Select(match => match.Value), Is.Unique);
    }

    /// <summary>Runs the tool under <c>script</c>, which gives it a terminal, and returns all that it shows.</summary>
    private static string OnScreen(string arguments, string noColor = "", int columns = Columns)
    {
        using var scratch = new Scratch();
        scratch.Write("o.csv", Orders);

        // The launcher's arguments are "dotnet" and the tool's file.
        var script = $"script -qec \"stty cols {columns}; $0 '$1' {arguments}\" /dev/null";
        var tool = new ToolProcess
        {
            Launcher = ["sh", "-c", script],
            Folder = scratch.Folder,
            Environment = { ["TERM"] = "xterm", ["NO_COLOR"] = noColor },
        };

        // The runtime switches the keypad's mode when it first asks for the window's width.
        return Regex.Replace(tool.Run().Output, @"\e\[\?1[hl]\e[=>]", "");
    }
}
