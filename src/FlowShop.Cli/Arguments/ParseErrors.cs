using System.CommandLine;
using System.CommandLine.Parsing;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Turns whatever is wrong with a parsed command line into one message with a remedy.</summary>
internal static class ParseErrors
{
    /// <summary>Returns the command to run.</summary>
    /// <exception cref="InputException">The command line is wrong.</exception>
    public static ToolCommand RequireValidCommand(ParseResult arguments)
    {
        var command = arguments.CommandResult.Command;
        if (FindUnknownFlag(arguments) is { } flag)
        {
            throw UsageError.Create(DescribeUnknownFlag(command, flag));
        }

        if (command is not ToolCommand runnable)
        {
            throw UsageError.Create(DescribeMissingCommand(command, arguments.UnmatchedTokens));
        }

        if (arguments.Errors.Count > 0)
        {
            throw UsageError.Create($"{DescribeFirstError(arguments)} See '{FullName(command)} --help'.");
        }

        return runnable;
    }

    private static string? FindUnknownFlag(ParseResult arguments)
    {
        // With "--" the user says that words with a dash may be names.
        if (arguments.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return null;
        }

        // A command that only groups others needs one of them next, so a wrong word there is the first thing to mend.
        var command = arguments.CommandResult.Command;
        if (command is not ToolCommand)
        {
            return arguments.UnmatchedTokens.Take(1).FirstOrDefault(LooksLikeFlag);
        }

        // The parser would take a misspelt flag for the input, so the words that it matched to arguments count too.
        var argumentTokens = command.Arguments.SelectMany(argument => arguments.GetResult(argument)?.Tokens ?? []);
        var words = argumentTokens.Select(token => token.Value).Concat(arguments.UnmatchedTokens);
        return words.FirstOrDefault(LooksLikeFlag);
    }

    /// <summary>A lone dash is standard input, and a dash before a digit begins a negative number.</summary>
    private static bool LooksLikeFlag(string word) => word.Length > 1 && word[0] == '-' && !char.IsAsciiDigit(word[1]);

    private static string DescribeUnknownFlag(Command command, string word)
    {
        var inherited = PathTo(command).SelectMany(step => step.Options).Where(option => option.Recursive);
        var validNames = command.Options.Concat(inherited).Select(option => option.Name);

        var name = word.Split('=')[0];
        return $"'{FullName(command)}' has no option '{name}'. {Spelling.Suggest(name, validNames)}";
    }

    private static string DescribeMissingCommand(Command group, IReadOnlyList<string> unmatchedWords)
    {
        var choices = group.Subcommands.Where(choice => !choice.Hidden).Select(choice => choice.Name);
        if (unmatchedWords is [var unknown, ..])
        {
            return $"'{FullName(group)}' has no command '{unknown}'. {Spelling.Suggest(unknown, choices)}";
        }

        return $"'{FullName(group)}' needs a command. Add one of: {string.Join(", ", choices)}.";
    }

    private static string DescribeFirstError(ParseResult arguments)
    {
        var commandName = FullName(arguments.CommandResult.Command);
        if (arguments.UnmatchedTokens is [var extra, ..])
        {
            return $"'{commandName}' has no use for the argument '{extra}'.";
        }

        var error = arguments.Errors[0];
        if (error.SymbolResult is ArgumentResult { Parent: CommandResult } missing)
        {
            return $"'{commandName}' needs {missing.Argument.Name}: {missing.Argument.Description}";
        }

        return error.Message;
    }

    /// <summary>For example <c>flowshop generate random</c>.</summary>
    private static string FullName(Command command) => string.Join(' ', PathTo(command).Select(step => step.Name));

    /// <summary>The commands from the root down to this one.</summary>
    private static List<Command> PathTo(Command command)
    {
        var parent = command.Parents.OfType<Command>().FirstOrDefault();
        return parent is null ? [command] : [.. PathTo(parent), command];
    }
}
