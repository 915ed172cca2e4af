namespace FlowShop.Experiments;

/// <summary>Keeps the one line of a worker's standard error that best explains why it died.</summary>
/// <remarks>
/// That is the last line, unless the runtime has announced a fatal error: its announcement says more than the stack
/// trace after it. One thread adds lines while another reads the summary.
/// </remarks>
internal sealed class ErrorOutputSummary
{
    private const int MostCharactersOfLine = 300;

    private static readonly string[] FatalErrorPrefixes =
    [
        "Unhandled exception",
        "Stack overflow",
        "Process terminated",
        "Fatal error",
        "Out of memory",
    ];

    private volatile string _text = "";

    /// <summary>Empty if nothing has been printed since <see cref="Clear"/>.</summary>
    public string Text => _text;

    public void Clear() => _text = "";

    public void Add(string wholeLine)
    {
        var line = wholeLine[..Math.Min(wholeLine.Length, MostCharactersOfLine)].Trim();
        if (line.Length == 0)
        {
            return;
        }

        var kept = _text;
        if (!AnnouncesFatalError(kept))
        {
            _text = line;
        }
        else if (HasItsCauseOnNextLine(kept))
        {
            _text = $"{kept} {line}";
        }
    }

    private static bool AnnouncesFatalError(string line) =>
        Array.Exists(FatalErrorPrefixes, prefix => line.StartsWith(prefix, StringComparison.Ordinal));

    private static bool HasItsCauseOnNextLine(string announcement) =>
        announcement is "Process terminated." or "Fatal error.";
}
