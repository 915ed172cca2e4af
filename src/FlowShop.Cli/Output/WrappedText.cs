namespace FlowShop.Cli;

/// <summary>Breaks a text into lines at its spaces.</summary>
internal static class WrappedText
{
    /// <summary>However narrow the window, a line has room for a few words.</summary>
    public const int LeastWidth = 16;

    /// <summary>The lines, without any indent. A word that is longer than a line is left whole.</summary>
    /// <param name="text">Text on one line.</param>
    /// <param name="firstWidth">The columns of the first line.</param>
    /// <param name="otherWidth">Those of the others.</param>
    public static List<string> Split(string text, int firstWidth, int otherWidth)
    {
        var lines = new List<string>();
        var rest = text.AsSpan();
        var width = Math.Max(LeastWidth, firstWidth);
        while (rest.Length > width && FindBreak(rest, width) is > 0 and var space)
        {
            lines.Add(rest[..space].ToString());
            rest = rest[(space + 1)..];
            width = Math.Max(LeastWidth, otherWidth);
        }

        lines.Add(rest.ToString());
        return lines;
    }

    /// <summary>Writes a text after a margin, with its further lines under its first.</summary>
    public static void WriteHanging(TextWriter output, string margin, string text, int width)
    {
        var columns = width - margin.Length;
        foreach (var (index, line) in Split(text, columns, columns).Index())
        {
            output.WriteLine($"{(index == 0 ? margin : new string(' ', margin.Length))}{line}");
        }
    }

    private static int FindBreak(ReadOnlySpan<char> text, int width) =>
        text[..(width + 1)].LastIndexOf(' ') is > 0 and var space ? space : text.IndexOf(' ');
}
