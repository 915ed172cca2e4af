using System.Text.RegularExpressions;

namespace FlowShop.Tests;

/// <summary>In the tool, the libraries' messages must name flags that the user can really give.</summary>
public class FlagNamesTests
{
    /// <summary>A solver whose details tell what the program that runs it calls each setting.</summary>
    private const string NamingSolver = """
        using FlowShop;

        [ExportSolver("naming", "Names every setting.")]
        public sealed class NamingSolver : ISolver
        {
            public Solution Solve(SolverContext context)
            {
                var solution = new Solution(Schedule.InListedOrder(context.Instance));
                foreach (var setting in Enum.GetValues<RequestSetting>())
                {
                    solution.Details[setting.ToString()] = context.SettingNames.Name(setting);
                }

                return solution;
            }
        }
        """;

    [Test]
    public void Name_OfEverySetting_IsAFlagOfItsOwnInTheHelpOfSolve()
    {
        using var scratch = new Scratch();
        Compiler.Create("Naming", [NamingSolver]).EmitTo(Path.Combine(scratch.Folder, "Naming.dll"));
        var config = scratch.Write("plugins.json", """{ "plugins": { "naming": "Naming.dll" } }""");

        var outcome = new ToolProcess("solve", "taillard:1", "--json", "--config", config, "--solver", "naming").Run();
        var help = new ToolProcess("solve", "--help").Run().Output;

        var details = outcome.Json.GetProperty("details");
        var names = Enum.GetNames<RequestSetting>()
            .Select(setting => details.GetProperty(setting).GetString())
            .ToList();
        var listedFlags = Regex.Matches(help, "(?m)^  (--[a-z-]+)").Select(match => match.Groups[1].Value);
        Assert.That(names, Is.Unique);
        Assert.That(names, Is.SubsetOf(listedFlags));
    }
}
