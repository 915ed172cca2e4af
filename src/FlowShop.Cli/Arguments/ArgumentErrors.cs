using System.CommandLine;
using System.CommandLine.Parsing;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Turns the parser's findings into one message with a remedy.</summary>
internal static class ArgumentErrors
{
    public static void Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var name = string.Join(' ', Lineage(command).Reverse().Select(link => link.Name));

        // The parser would take a misspelt flag for the input.
        var loose = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        if (
            !parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            && loose.FirstOrDefault(word => word is ['-', var second, ..] && !char.IsAsciiDigit(second)) is { } flag
            && (command is ToolCommand || flag == parsed.UnmatchedTokens[0])
        )
        {
            var flags = command
                .Options.Concat(Lineage(command).SelectMany(link => link.Options).Where(option => option.Recursive))
                .Select(option => option.Name);
            throw CommonOptions.Fault(
                $"'{name}' has no option '{flag.Split('=')[0]}'. {Spelling.Suggest(flag.Split('=')[0], flags)}"
            );
        }

        if (command is not ToolCommand)
        {
            var choices = command.Subcommands.Where(choice => !choice.Hidden).Select(choice => choice.Name);
            throw CommonOptions.Fault(
                parsed.UnmatchedTokens is [var unknown, ..]
                    ? $"'{name}' has no command '{unknown}'. {Spelling.Suggest(unknown, choices)}"
                    : $"'{name}' needs a command. Add one of: {string.Join(", ", choices)}."
            );
        }

        if (parsed.Errors is [var error, ..])
        {
            var cause =
                parsed.UnmatchedTokens is [var extra, ..] ? $"'{name}' has no use for the argument '{extra}'."
                : error.SymbolResult is ArgumentResult { Parent: CommandResult } missing
                    ? $"'{name}' needs {missing.Argument.Name}: {missing.Argument.Description}"
                : error.Message;
            throw CommonOptions.Fault($"{cause} See '{name} --help'.");
        }
    }

    private static IEnumerable<Command> Lineage(Command command) =>
        command.Parents.OfType<Command>().Take(1).SelectMany(Lineage).Prepend(command);
}
