using System.CommandLine;
using System.CommandLine.Help;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Parses the arguments, runs one command, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class Tool
{
    public static async Task<ExitStatus> RunAsync(
        string[] args,
        EngineSource engines,
        Terminal terminal,
        CancellationToken interrupt
    )
    {
        try
        {
            return await RunCommandAsync(args, engines, terminal, interrupt);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Report([
                new Diagnostic(
                    HostDiagnostics.InvalidRequest,
                    $"A standard stream failed: {error.GetBaseException().Message}. Check where the input and the output are redirected."
                ),
            ]);
            return ExitStatus.BadInput;
        }
    }

    private static async Task<ExitStatus> RunCommandAsync(
        string[] args,
        EngineSource engines,
        Terminal terminal,
        CancellationToken interrupt
    )
    {
        var root = new Command("flowshop", "Finds the best order for jobs that all pass the same machines in turn.")
        {
            new SolveCommand(),
            new EvaluateCommand(),
            new AnalyzeCommand(),
            new CompareCommand(),
            new DecomposeCommand(),
            new PluginsCommand(),
            new GenerateCommand(),
            new WorkerEntryCommand(),
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
            CommonOptions.Config,
        };

        // An argument that begins with @ is a name like any other, not a file of more arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        var invocation = new Invocation(parsed, engines, terminal, args.Contains("--json"), interrupt);
        try
        {
            if (parsed.Action is { Terminating: true, ClearsParseErrors: true } && parsed.Errors.Count == 0)
            {
                parsed.Invoke(new InvocationConfiguration { Output = terminal.Output });
                terminal.Output.Flush();
                return ExitStatus.Success;
            }

            ArgumentErrors.Check(parsed);
            return await ((ToolCommand)parsed.CommandResult.Command).RunAsync(invocation);
        }
        catch (FlowShopException error)
        {
            invocation.Fail(error.Diagnostic);
            return error is PluginException ? ExitStatus.PluginFailed : ExitStatus.BadInput;
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            invocation.Fail(
                new Diagnostic(HostDiagnostics.NoScheduleInTime, "The command was interrupted before it had a result.")
            );
            return ExitStatus.Interrupted;
        }
    }
}
