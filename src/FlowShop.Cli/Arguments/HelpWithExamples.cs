using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FlowShop.Cli;

/// <summary>The usual help, then the command's examples; for a group of commands, the first example of each.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var status = new HelpAction { MaxWidth = Terminal.Width }.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ExamplesOf(parseResult.CommandResult.Command))
        {
            output.WriteLine($"  {example}");
        }

        return status;
    }

    private static IEnumerable<string> ExamplesOf(Command command) =>
        command is ToolCommand leaf
            ? leaf.Examples
            : command.Subcommands.SelectMany(child => ExamplesOf(child).Take(1));
}
