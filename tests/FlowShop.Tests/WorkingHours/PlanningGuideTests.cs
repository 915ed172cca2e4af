using System.Text.RegularExpressions;

namespace FlowShop.Tests;

public class PlanningGuideTests
{
    [Test]
    public void TheGuidesCommands_PrintWhatItShows()
    {
        using var scratch = new Scratch();
        var guide = File.ReadAllText(Path.Combine(Places.Repository, "docs/planning.md"));
        var blocks = Regex.Matches(guide, "```(sh|text)\n(.*?)```", RegexOptions.Singleline);
        string[] printed = [];
        var shownCount = 0;

        foreach (var (kind, text) in blocks.Select(block => (block.Groups[1].Value, block.Groups[2].Value)))
        {
            if (kind == "sh")
            {
                printed = Run(text, scratch).Split('\n');
                continue;
            }

            Assert.That(printed, Is.SupersetOf(text.TrimEnd().Split('\n')));
            shownCount++;
        }

        Assert.That(shownCount, Is.EqualTo(3));
    }

    private static string Run(string command, Scratch scratch)
    {
        var arguments = command
            .Split([' ', '\\', '\n'], StringSplitOptions.RemoveEmptyEntries)[1..]
            .Select(word =>
                word.StartsWith("samples/", StringComparison.Ordinal) ? Path.Combine(Places.Repository, word) : word
            )
            .ToList();

        // The budget is in iterations here, so that the test does not depend on the clock.
        string[] budget = arguments[0] == "solve" ? ["--iterations", "5000", "--threads", "1"] : [];
        var outcome = new ToolProcess([.. arguments, .. budget]) { Folder = scratch.Folder }.Run();
        Assert.That(outcome.Status, Is.Zero, outcome.Error);
        return outcome.Output;
    }
}
