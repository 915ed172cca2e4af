using System.CommandLine;
using System.Diagnostics;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>What a command works with: its arguments, the engine and the terminal.</summary>
/// <remarks>A command ends by calling <see cref="Finish"/>, so all commands print and exit in the same way.</remarks>
internal sealed class CommandContext(
    ParseResult arguments,
    EngineLoader engineLoader,
    Terminal terminal,
    bool wantsJson,
    CancellationToken interrupt
)
{
    private FlowShopEngine? _engine;

    public ParseResult Arguments { get; } = arguments;

    public Terminal Terminal { get; } = terminal;

    /// <summary>Is cancelled by Ctrl+C or SIGTERM.</summary>
    public CancellationToken Interrupt { get; } = interrupt;

    /// <summary>The time since the program began.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Terminal.OpenedAt);

    /// <summary>The files to write beside the printed result.</summary>
    public OutputFiles OutputFiles { get; set; } = OutputFiles.None;

    /// <summary>The first use waits until the plugins have been found.</summary>
    public FlowShopEngine Engine
    {
        get
        {
            _engine ??= engineLoader.GetEngine(Arguments.GetAll(CommonOptions.Config));
            return _engine;
        }
    }

    public static ExitStatus StatusOf(FlowShopException failure) =>
        failure is PluginException ? ExitStatus.PluginFailed : ExitStatus.BadInput;

    /// <summary>
    /// Runs work that may not heed an interrupt, such as reading standard input. An interrupt ends the wait for it.
    /// </summary>
    public Task<T> RunUntilInterruptedAsync<T>(Func<T> work) => Task.Run(work).WaitAsync(Interrupt);

    /// <summary>Writes the files, prints the diagnostics, and then prints the result as text or as JSON.</summary>
    public ExitStatus Finish(CommandOutput output)
    {
        var writeFailures = OutputFiles.Write(output, this);

        Terminal.Report(
            [
                .. output.Diagnostics.Where(output.GoesToStandardError),
                .. writeFailures.Select(failure => failure.Diagnostic),
            ],
            output.HasBriefNotes
        );

        if (wantsJson)
        {
            Terminal.WriteJson(output.WriteJson);
        }
        else
        {
            output.WriteText(Terminal.Output);
            Terminal.Output.Flush();
        }

        return ChooseStatus(output.Diagnostics, writeFailures);
    }

    /// <summary>Prints why there is no result.</summary>
    public void FinishWithoutResult(Diagnostic cause)
    {
        // A plugin that did not load may be the real reason, so the engine's diagnostics come first.
        Diagnostic[] diagnostics = [.. _engine?.Diagnostics ?? [], cause];
        var output = new CommandOutput(diagnostics)
        {
            WriteJson = JsonEnvelope.Around(json => json.WriteString("status", "error"), diagnostics),
            WriteText = _ => { },
        };
        Finish(output);
    }

    private ExitStatus ChooseStatus(IReadOnlyList<Diagnostic> diagnostics, List<FlowShopException> writeFailures)
    {
        if (Interrupt.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }

        if (writeFailures.Count > 0)
        {
            return StatusOf(writeFailures[0]);
        }

        var errors = diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).ToList();
        if (errors.Exists(IsPluginFailure))
        {
            return ExitStatus.PluginFailed;
        }

        return errors.Count > 0 ? ExitStatus.GateFailed : ExitStatus.Success;
    }

    /// <summary>
    /// Other errors beside a result are an analyzer's, a broken constraint, or were raised by configuration.
    /// </summary>
    private static bool IsPluginFailure(Diagnostic error) =>
        error.Descriptor.DefaultSeverity == Severity.Error
        && !error.IsFromAnalyzer
        && error.Descriptor != InputDiagnostics.NotAllowed;
}
