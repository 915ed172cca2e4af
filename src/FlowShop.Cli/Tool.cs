using System.CommandLine;
using System.CommandLine.Help;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>
/// Parses the arguments, runs one command, and turns whatever goes wrong into a message and an exit status.
/// </summary>
internal static class Tool
{
    public static async Task<ExitStatus> RunAsync(
        string[] args,
        EngineLoader engineLoader,
        Terminal terminal,
        CancellationToken interrupt
    )
    {
        try
        {
            // The parser is not asked, because the user wants JSON also if the arguments are wrong.
            var wantsJson = args.Contains(CommonOptions.Json.Name);
            var context = new CommandContext(Parse(args), engineLoader, terminal, wantsJson, interrupt);
            return await RunCommandAsync(context);
        }
        catch (Exception error) when (Terminal.IsStreamFailure(error))
        {
            var message =
                $"A standard stream failed: {error.GetBaseException().Message}. "
                + "Check where the input and the output are redirected.";
            terminal.Report([new Diagnostic(HostDiagnostics.InvalidRequest, message)]);
            return ExitStatus.BadInput;
        }
    }

    private static ParseResult Parse(string[] args)
    {
        var root = new Command("flowshop", "Finds the best order for jobs that all pass the same machines in turn.")
        {
            new SolveCommand(),
            new EvaluateCommand(),
            new ReadCommand(),
            new AnalyzeCommand(),
            new CompareCommand(),
            new TuneCommand(),
            new DecomposeCommand(),
            new PluginsCommand(),
            new GenerateCommand(),
            new CompareWorkerCommand(),
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
            CommonOptions.Config,
        };

        // An argument that begins with @ is a name like any other, not a file of more arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        return root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
    }

    private static async Task<ExitStatus> RunCommandAsync(CommandContext context)
    {
        var arguments = context.Arguments;
        try
        {
            if (AsksForHelpOrVersion(arguments))
            {
                arguments.Invoke(new InvocationConfiguration { Output = context.Terminal.Output });
                context.Terminal.Output.Flush();
                return ExitStatus.Success;
            }

            var command = ParseErrors.RequireValidCommand(arguments);
            return await command.RunAsync(context);
        }
        catch (FlowShopException error)
        {
            context.FinishWithoutResult(error.Diagnostic);
            return CommandContext.StatusOf(error);
        }
        catch (OperationCanceledException) when (context.Interrupt.IsCancellationRequested)
        {
            var message = "The command was interrupted before it had a result.";
            context.FinishWithoutResult(new Diagnostic(HostDiagnostics.NoScheduleInTime, message));
            return ExitStatus.Interrupted;
        }
    }

    /// <summary>The parser has an action of its own for these two flags, which takes the command's place.</summary>
    private static bool AsksForHelpOrVersion(ParseResult arguments) =>
        arguments.Action is { Terminating: true, ClearsParseErrors: true } && arguments.Errors.Count == 0;
}
