namespace FlowShop.Cli;

/// <summary>A line on a screen that is redrawn in place, and erased when the work is done.</summary>
/// <param name="write">Writes text to the screen.</param>
internal sealed class StatusLine(Action<string> write)
{
    /// <summary>The terminal echoes Ctrl+C as <c>^C</c> after the line, and that is erased too.</summary>
    private const int EchoedInterruptLength = 2;

    private int _shownLength;

    public static TimeSpan RedrawInterval { get; } = TimeSpan.FromSeconds(0.2);

    public void Show(string text)
    {
        // Padding covers the rest of the text before. A line that wrapped could not be redrawn, so it is cut.
        var padded = text.PadRight(_shownLength);
        _shownLength = Math.Min(padded.Length, Terminal.Width);
        write($"\r{padded[.._shownLength]}");
    }

    public void Erase()
    {
        if (_shownLength == 0)
        {
            return;
        }

        var blanks = new string(' ', Math.Min(_shownLength + EchoedInterruptLength, Terminal.Width));
        write($"\r{blanks}\r");
    }
}
