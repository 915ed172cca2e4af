namespace FlowShop.Cli;

/// <summary>Prints text that may come from a user's file, so that a terminal shows it and does not obey it.</summary>
internal static class EscapedText
{
    private const int LabelWidth = 12;

    public static void WriteEscapedLine(this TextWriter output, string text) => output.WriteLine(Escape(text));

    /// <summary>Writes one line of a two-column listing. The label is the tool's own, and is not escaped.</summary>
    public static void WriteRow(this TextWriter output, string label, string text) =>
        output.WriteLine($"{label.PadRight(LabelWidth)} {Escape(text)}");

    /// <summary>Spells out each character that a terminal would obey, as in <c>\u001b</c>.</summary>
    public static string Escape(string text) => VisibleText.OnOneLine(text);
}
