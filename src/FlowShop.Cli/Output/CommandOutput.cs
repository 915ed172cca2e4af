using System.Text.Json;

namespace FlowShop.Cli;

/// <summary>What a command has to show, in both its forms. <see cref="CommandContext.Finish"/> prints one.</summary>
/// <param name="diagnostics">All that was found, printed or not. It decides the exit status.</param>
internal sealed class CommandOutput(IReadOnlyList<Diagnostic> diagnostics)
{
    public IReadOnlyList<Diagnostic> Diagnostics { get; } = diagnostics;

    /// <summary>Writes the whole document for <c>--json</c>.</summary>
    public required Action<Utf8JsonWriter> WriteJson { get; init; }

    /// <summary>Writes the result for a person.</summary>
    public required Action<TextWriter> WriteText { get; init; }

    /// <summary>Picks the diagnostics to print on standard error. By default that is all of them.</summary>
    public Func<Diagnostic, bool> GoesToStandardError { get; init; } = _ => true;

    /// <summary>What the exporters write to the output files; null if the command has no schedule.</summary>
    public SolveResult? Result { get; private init; }

    /// <summary>
    /// The output of <c>solve</c> and <c>evaluate</c>. Analyzers' notes are only counted, unless verbose.
    /// </summary>
    public static CommandOutput Of(SolveResult result, bool isVerbose)
    {
        return new CommandOutput(result.Diagnostics)
        {
            WriteJson = result.WriteTo,
            WriteText = text => ResultText.Write(text, result, hiddenNotes: result.Diagnostics.Count(IsHidden)),
            GoesToStandardError = diagnostic => !IsHidden(diagnostic),
            Result = result,
        };

        bool IsHidden(Diagnostic diagnostic) =>
            !isVerbose && diagnostic.IsFromAnalyzer && diagnostic.Severity <= Severity.Info;
    }
}
