using System.Diagnostics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FlowShop.Cli;

/// <summary>
/// The standard streams. Results go to standard output, and progress and diagnostics to standard error.
/// </summary>
internal sealed class Terminal
{
    private const int OutputBufferSize = 64 * 1024;
    private const int WidthWithoutWindow = 120;
    private const int UsualWindowWidth = 80;

    /// <summary>A window that reports no more columns than this is taken not to know its size.</summary>
    private const int ImplausibleWindowWidth = 20;

    private readonly Stream _outputStream = Console.OpenStandardOutput();

    private Terminal(Encoding encoding, long openedAt)
    {
        Output = new StreamWriter(_outputStream, encoding, OutputBufferSize);
        Error = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
        OpenedAt = openedAt;
    }

    /// <summary>The columns that a line may fill.</summary>
    public static int Width
    {
        get
        {
            if (Console.IsOutputRedirected && Console.IsErrorRedirected)
            {
                return WidthWithoutWindow;
            }

            var reported = Console.WindowWidth;
            var windowWidth = reported > ImplausibleWindowWidth ? reported : UsualWindowWidth;

            // Some terminals start a new line as soon as the last column is written.
            return windowWidth - 1;
        }
    }

    /// <summary>Whether standard error is a screen on which a line can be redrawn.</summary>
    public static bool CanRedraw => !Console.IsErrorRedirected && !IsDumb;

    /// <summary>Whether the screen knows no control sequences.</summary>
    public static bool IsDumb => Environment.GetEnvironmentVariable("TERM") == "dumb";

    /// <summary>A <see cref="Stopwatch"/> timestamp from the start of the program.</summary>
    public long OpenedAt { get; }

    /// <summary>It is buffered, so whoever writes to it must flush it.</summary>
    public TextWriter Output { get; }

    public TextWriter Error { get; }

    public static Terminal Open()
    {
        var openedAt = Stopwatch.GetTimestamp();
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        var terminal = new Terminal(utf8, openedAt);

        // Whatever a plugin prints must not land in the result.
        Console.SetOut(terminal.Error);
        return terminal;
    }

    /// <summary>Whether an exception is one that a closed or full stream throws.</summary>
    public static bool IsStreamFailure(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>Prints diagnostics on standard error.</summary>
    /// <param name="diagnostics">What to print.</param>
    /// <param name="hasBriefNotes">Whether a screen shows only the first lines of the notes.</param>
    public void Report(IEnumerable<Diagnostic> diagnostics, bool hasBriefNotes = false)
    {
        try
        {
            new DiagnosticText(Error, isScreen: !Console.IsErrorRedirected) { HasBriefNotes = hasBriefNotes }.Write(
                diagnostics
            );
        }
        catch (Exception error) when (IsStreamFailure(error))
        {
            // There is nowhere left to say so, and the result and the exit status still matter.
        }
    }

    /// <summary>Prints one JSON document on standard output.</summary>
    public void WriteJson(Action<Utf8JsonWriter> write)
    {
        // The relaxed encoder leaves letters and quotes readable. It still escapes control characters.
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = VisibleJson.CreateWriter(_outputStream, options))
        {
            write(json);
        }

        Output.WriteLine();
        Output.Flush();
    }
}
