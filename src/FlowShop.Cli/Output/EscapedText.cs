namespace FlowShop.Cli;

/// <summary>Prints text that may come from a user's file, so that a terminal shows it and does not obey it.</summary>
internal static class EscapedText
{
    private const int LabelWidth = 12;

    public static void WriteEscapedLine(this TextWriter output, string text) => output.WriteLine(Escape(text));

    /// <summary>Writes one row of a two-column listing. The label is the tool's own, and is not escaped.</summary>
    /// <remarks>On a screen a long text goes on under itself. Anywhere else a row is one line, for scripts.</remarks>
    public static void WriteRow(this TextWriter output, string label, string text)
    {
        var width = Console.IsOutputRedirected ? int.MaxValue : Terminal.Width;
        WrappedText.WriteHanging(output, $"{label.PadRight(LabelWidth)} ", Escape(text), width);
    }

    /// <summary>Writes a row that is one line on a screen too, so that it can be copied.</summary>
    public static void WriteRowOnOneLine(this TextWriter output, string label, string text) =>
        output.WriteLine($"{label.PadRight(LabelWidth)} {Escape(text)}");

    /// <summary>Spells out each character that a terminal would obey, as in <c>\u001b</c>.</summary>
    public static string Escape(string text) => VisibleText.OnOneLine(text);
}
