using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FlowShop.Cli;

/// <summary>Prints the parser's usual help, and then the command's examples.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    /// <summary>Help is given also when a required argument is missing.</summary>
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var usualHelp = new HelpAction { MaxWidth = Terminal.Width };
        var status = usualHelp.Invoke(parseResult);

        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ExamplesOf(parseResult.CommandResult.Command))
        {
            output.WriteLine($"  {example}");
        }

        return status;
    }

    /// <summary>A command that only groups others shows the first example of each.</summary>
    private static IEnumerable<string> ExamplesOf(Command command)
    {
        if (command is ToolCommand runnable)
        {
            return runnable.Examples;
        }

        return command.Subcommands.SelectMany(child => ExamplesOf(child).Take(1));
    }
}
