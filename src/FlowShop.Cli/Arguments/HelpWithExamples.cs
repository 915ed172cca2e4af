using System.CommandLine;
using System.CommandLine.Invocation;

namespace FlowShop.Cli;

/// <summary>Prints a command's help: its examples, its usage, and its flags under headings.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private const string Indent = "  ";

    /// <summary>The columns for a flag and its value. A longer one has its description on the next line.</summary>
    private const int TermWidth = 30;

    /// <summary>In a window with fewer columns, every description is on the next line.</summary>
    private const int LeastWidthForTwoColumns = 70;

    /// <summary>Help is given also when a required argument is missing.</summary>
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        var command = parseResult.CommandResult.Command;

        // An example is never wrapped, so that it can be copied.
        output.WriteLine("Examples:");
        foreach (var example in ExamplesOf(command))
        {
            output.WriteLine($"{Indent}{example}");
        }

        WriteUsage(output, command);
        WriteSection(output, "Arguments", command.Arguments, argument => $"<{argument.Name}>");
        WriteSection(output, "Commands", command.Subcommands, child => $"{child.Name}{ArgumentsOf(child)}");
        foreach (var group in FlagGroups.Sort(FlagsOf(command)))
        {
            WriteSection(output, group.Key, group, TermOf);
        }

        return 0;
    }

    private static void WriteUsage(TextWriter output, Command command)
    {
        var names = string.Join(' ', AndParents(command).Reverse().Select(step => step.Name));
        var subcommand = command.Subcommands.Count > 0 ? " [command]" : "";
        output.WriteLine();
        output.WriteLine("Usage:");
        output.WriteLine($"{Indent}{names}{ArgumentsOf(command)}{subcommand} [options]");
        WrappedText.WriteHanging(output, Indent, command.Description ?? "", Terminal.Width);
    }

    private static void WriteSection<T>(
        TextWriter output,
        string heading,
        IEnumerable<T> symbols,
        Func<T, string> termOf
    )
        where T : Symbol
    {
        var shown = symbols.Where(symbol => !symbol.Hidden).ToList();
        if (shown.Count > 0)
        {
            output.WriteLine();
            output.WriteLine($"{heading}:");
            shown.ForEach(symbol => WriteEntry(output, termOf(symbol), symbol.Description ?? ""));
        }
    }

    private static void WriteEntry(TextWriter output, string term, string description)
    {
        var width = Terminal.Width;
        var termWidth = width < LeastWidthForTwoColumns ? 0 : TermWidth;
        var fitsBeside = term.Length <= termWidth;
        if (!fitsBeside)
        {
            output.WriteLine($"{Indent}{term}");
        }

        var margin = $"{Indent}{(fitsBeside ? term : "").PadRight(termWidth)}{Indent}";
        WrappedText.WriteHanging(output, margin, description, width);
    }

    private static string TermOf(Option flag)
    {
        var shortNames = flag.Aliases.Where(alias => alias.StartsWith('-')).Order(StringComparer.Ordinal);
        var names = string.Join(", ", shortNames.Append(flag.Name));
        var value = flag.HelpName is null ? "" : $" <{flag.HelpName}>";
        return $"{names}{value}{(flag.Required ? " (required)" : "")}";
    }

    private static string ArgumentsOf(Command command) =>
        string.Concat(
            command.Arguments.Select(argument =>
                argument.Arity.MinimumNumberOfValues == 0 ? $" [<{argument.Name}>]" : $" <{argument.Name}>"
            )
        );

    /// <summary>A command's own flags, and those that it has from the commands above it.</summary>
    private static List<Option> FlagsOf(Command command)
    {
        var inherited = AndParents(command).Skip(1).SelectMany(parent => parent.Options).Where(flag => flag.Recursive);
        return [.. command.Options, .. inherited];
    }

    private static IEnumerable<Command> AndParents(Command command) =>
        command.Parents.OfType<Command>().Take(1).SelectMany(AndParents).Prepend(command);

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
