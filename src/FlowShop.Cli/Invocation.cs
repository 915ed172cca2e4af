using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>One run of one command: its arguments, its engine and its output.</summary>
internal sealed class Invocation(
    ParseResult arguments,
    EngineSource engines,
    Terminal terminal,
    bool isJson,
    CancellationToken interrupt
)
{
    private FlowShopEngine? _engine;

    public ParseResult Arguments { get; } = arguments;

    public Terminal Terminal { get; } = terminal;

    public CancellationToken Interrupt { get; } = interrupt;

    /// <summary>The time since the program began.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Terminal.OpenedAt);

    /// <summary>The files to write beside the result.</summary>
    public IReadOnlyList<OutputFile> Files { get; set; } = [];

    public bool IsJson { get; } = isJson;

    public FlowShopEngine Engine => _engine ??= engines.For(Arguments.GetValue(CommonOptions.Config) ?? []);

    /// <summary>Waits for work that may not heed an interrupt, such as reading standard input, only until there is one.</summary>
    public Task<T> UnlessInterrupted<T>(Func<T> work) => Task.Run(work).WaitAsync(Interrupt);

    public static bool IsSarif(string path) => path.EndsWith(".sarif", StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes the files, and prints the diagnostics and then the result in the form that was asked for. Without a schedule only SARIF is written.</summary>
    public ExitStatus Finish(
        IReadOnlyList<Diagnostic> diagnostics,
        Action<Utf8JsonWriter> writeJson,
        Action<TextWriter> writeText,
        Func<Diagnostic, bool>? isShown = null,
        SolveResult? result = null
    )
    {
        var unwritten = Files
            .Where(file => result is not null || IsSarif(file.Path))
            .Select(file => TryWrite(file, diagnostics, result))
            .OfType<FlowShopException>()
            .ToList();
        Terminal.Report([
            .. diagnostics.Where(isShown ?? (_ => true)),
            .. unwritten.Select(failure => failure.Diagnostic),
        ]);
        if (IsJson)
        {
            Terminal.WriteJson(writeJson);
        }
        else
        {
            writeText(Terminal.Output);
            Terminal.Output.Flush();
        }

        var errors = diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error).ToList();
        return Interrupt.IsCancellationRequested ? ExitStatus.Interrupted
            : unwritten.Count > 0 ? (unwritten[0] is PluginException ? ExitStatus.PluginFailed : ExitStatus.BadInput)
            : errors.Any(error => error.Descriptor.DefaultSeverity == Severity.Error && !error.IsFromAnalyzer)
                ? ExitStatus.PluginFailed
            : errors.Count > 0 ? ExitStatus.GateFailed
            : ExitStatus.Success;
    }

    /// <summary>An ordinary run stays quiet: analyzers' notes are only counted, unless they were asked for.</summary>
    public ExitStatus Finish(SolveResult result)
    {
        var isVerbose = Arguments.GetValue(CommonOptions.Verbose);
        bool IsShown(Diagnostic diagnostic) =>
            isVerbose || !diagnostic.IsFromAnalyzer || diagnostic.Severity > Severity.Info;
        return Finish(
            result.Diagnostics,
            result.WriteTo,
            output => ResultText.Write(output, result, result.Diagnostics.Count(found => !IsShown(found))),
            IsShown,
            result
        );
    }

    /// <summary>Prints why there is no result. A plugin that did not load may be the reason, so those come first.</summary>
    public void Fail(Diagnostic cause)
    {
        Diagnostic[] diagnostics = [.. _engine?.Diagnostics ?? [], cause];
        Finish(
            diagnostics,
            json => WriteDocument(json, diagnostics, () => json.WriteString("status", "error")),
            _ => { }
        );
    }

    public static void WriteDocument(Utf8JsonWriter json, IReadOnlyList<Diagnostic> diagnostics, Action writeMembers)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", ResultJson.FormatVersion);
        writeMembers();
        ResultJson.WriteDiagnostics(json, diagnostics);
        json.WriteEndObject();
    }

    /// <summary>Returns why a file could not be written, so that the result is still printed. An interrupt does not stop it: the best so far is wanted.</summary>
    private FlowShopException? TryWrite(OutputFile file, IReadOnlyList<Diagnostic> diagnostics, SolveResult? result)
    {
        try
        {
            file.Write(stream =>
            {
                if (result is not null)
                {
                    Terminal.Report(
                        Engine.Export(result, stream, file.Path, new() { Options = Arguments.GetPluginOptions() })
                    );
                    return;
                }

                using var json = new Utf8JsonWriter(stream, new() { Indented = true });
                Sarif.Write(json, diagnostics);
            });
            return null;
        }
        catch (FlowShopException failure)
        {
            return failure;
        }
    }
}
