namespace FlowShop.Cli;

/// <summary>Prints diagnostics: notes first, so that warnings and errors are nearest to the result.</summary>
/// <remarks>
/// In a file or a pipe each is one whole line, for scripts. On a screen they are wrapped, and a warning or an error is
/// set apart by blank lines and by its colour.
/// </remarks>
/// <param name="output">Where to write.</param>
/// <param name="isScreen">Whether a person reads that as it is written.</param>
internal sealed class DiagnosticText(TextWriter output, bool isScreen)
{
    private const string Indent = "  ";

    /// <summary>What all brief notes together may take of a screen.</summary>
    private const int MostLinesOfNotes = 4;

    private const string BoldYellow = "\e[1;33m";
    private const string BoldRed = "\e[1;31m";
    private const string Plain = "\e[0m";

    /// <summary>Whether notes are cut to a few lines on a screen. The command must have a flag to see all.</summary>
    public bool HasBriefNotes { get; init; }

    private static bool UsesColour =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && !Terminal.IsDumb;

    public void Write(IEnumerable<Diagnostic> diagnostics)
    {
        var leastSevereFirst = diagnostics.OrderBy(diagnostic => diagnostic.Severity).ToList();
        if (!isScreen)
        {
            leastSevereFirst.ForEach(diagnostic => output.WriteEscapedLine(diagnostic.ToString()));
            return;
        }

        WriteNotes(leastSevereFirst.FindAll(diagnostic => diagnostic.Severity <= Severity.Info));

        var problems = leastSevereFirst.FindAll(diagnostic => diagnostic.Severity > Severity.Info);
        problems.ForEach(WriteProblem);
        if (problems.Count > 0)
        {
            output.WriteLine();
        }
    }

    /// <summary>The place, the severity and the id stay on one line, however long that is.</summary>
    private static List<string> LinesOf(Diagnostic diagnostic, string? colour = null)
    {
        var head = EscapedText.Escape((diagnostic with { Message = "" }).ToString()).TrimEnd();
        var message = EscapedText.Escape(diagnostic.Message);
        var room = Terminal.Width - head.Length - 1;
        var width = Terminal.Width - Indent.Length;
        var shownHead = colour is null ? head : $"{colour}{head}{Plain}";

        var beginsBesideHead = room >= Math.Max(WrappedText.LeastWidth, message.IndexOf(' ', StringComparison.Ordinal));
        var lines = WrappedText.Split(message, beginsBesideHead ? room : width, width);
        return beginsBesideHead
            ? [$"{shownHead} {lines[0]}", .. lines.Skip(1).Select(line => Indent + line)]
            : [shownHead, .. lines.Select(line => Indent + line)];
    }

    private void WriteNotes(List<Diagnostic> notes)
    {
        var lines = notes.SelectMany(note => LinesOf(note)).ToList();
        if (HasBriefNotes && lines.Count > MostLinesOfNotes)
        {
            var rest = Phrases.Count(lines.Count - (MostLinesOfNotes - 1), "more line");
            lines = [.. lines.Take(MostLinesOfNotes - 1), $"{Indent}… {rest} with {CommonOptions.Verbose.Name}"];
        }

        lines.ForEach(output.WriteLine);
    }

    private void WriteProblem(Diagnostic problem)
    {
        var colour = problem.Severity == Severity.Error ? BoldRed : BoldYellow;
        output.WriteLine();
        LinesOf(problem, UsesColour ? colour : null).ForEach(output.WriteLine);
    }
}
