using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FlowShop.Cli;

/// <summary>The standard streams: results on output, progress and diagnostics on error.</summary>
internal sealed class Terminal
{
    private readonly Stream _output = Console.OpenStandardOutput();

    private Terminal(Encoding encoding)
    {
        Output = new StreamWriter(_output, encoding, 1 << 16);
        Error = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
    }

    /// <summary>The columns that a line may fill.</summary>
    public static int Width =>
        Console.IsOutputRedirected && Console.IsErrorRedirected ? 120
        : Console.WindowWidth is > 20 and var width ? width - 1
        : 79;

    /// <summary>Whether a person is watching standard error, so that a line may be redrawn.</summary>
    public static bool IsLive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public long OpenedAt { get; private init; }

    public TextWriter Output { get; }

    public TextWriter Error { get; }

    public static Terminal Open()
    {
        var (start, utf8) = (Stopwatch.GetTimestamp(), new UTF8Encoding(false));
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        // Whatever a plugin prints must not land in the result.
        var terminal = new Terminal(utf8) { OpenedAt = start };
        Console.SetOut(terminal.Error);
        return terminal;
    }

    /// <summary>Spells out the characters that a terminal would obey instead of showing.</summary>
    public static string Plain(string text) =>
        !text.Any(IsCommand)
            ? text
            : string.Concat(
                text.Select(letter =>
                    IsCommand(letter)
                        ? $"\\u{((int)letter).ToString("x4", CultureInfo.InvariantCulture)}"
                        : letter.ToString()
                )
            );

    public void Report(IEnumerable<Diagnostic> diagnostics)
    {
        try
        {
            foreach (var diagnostic in diagnostics)
            {
                Error.WriteLine(Plain(diagnostic.ToString()));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so, and the result and the exit status still matter.
        }
    }

    public void WriteJson(Action<Utf8JsonWriter> write)
    {
        // The relaxed encoder still escapes control characters; it leaves letters and quotes readable.
        using (
            var json = new Utf8JsonWriter(
                _output,
                new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            write(json);
        }

        Output.WriteLine();
        Output.Flush();
    }

    // Control characters, and the marks that reverse the direction of the text after them.
    private static bool IsCommand(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
