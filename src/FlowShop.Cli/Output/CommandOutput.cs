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

    /// <summary>Whether a screen shows only the first lines of the notes.</summary>
    public bool HasBriefNotes { get; private init; }

    /// <summary>What the exporters write to the output files; null if the command has no schedule.</summary>
    public SolveResult? Result { get; private init; }

    /// <summary>
    /// The output of <c>solve</c> and <c>evaluate</c>. Analyzers' notes are only counted, unless verbose.
    /// </summary>
    /// <param name="result">The result.</param>
    /// <param name="isVerbose">Whether all notes are printed in full.</param>
    /// <param name="askedJobs">The jobs that the user wants explained.</param>
    public static CommandOutput Of(SolveResult result, bool isVerbose, IReadOnlyList<int> askedJobs)
    {
        return new CommandOutput(result.Diagnostics)
        {
            WriteJson = json => WriteResultJson(json, result, askedJobs),
            WriteText = text => ResultText.Write(text, result, result.Diagnostics.Count(IsHidden), askedJobs),
            GoesToStandardError = diagnostic => !IsHidden(diagnostic),
            HasBriefNotes = !isVerbose,
            Result = result,
        };

        bool IsHidden(Diagnostic diagnostic) =>
            !isVerbose && diagnostic.IsFromAnalyzer && diagnostic.Severity <= Severity.Info;
    }

    private static void WriteResultJson(Utf8JsonWriter json, SolveResult result, IReadOnlyList<int> askedJobs)
    {
        json.WriteStartObject();
        ResultJson.WriteMembers(json, result);
        if (askedJobs.Count > 0)
        {
            ResultJson.WriteExplanations(json, result.Schedule, askedJobs);
        }

        json.WriteEndObject();
    }
}
