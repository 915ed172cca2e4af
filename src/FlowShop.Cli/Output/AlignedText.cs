namespace FlowShop.Cli;

/// <summary>Writes rows of users' texts in columns, indented.</summary>
internal static class AlignedText
{
    /// <summary>A longer text is cut, unless it is in the last column.</summary>
    private const int MostWidth = 44;

    /// <param name="output">Where to write.</param>
    /// <param name="rows">Rows of one length, the first with the headings.</param>
    public static void Write(TextWriter output, List<string[]> rows)
    {
        var cells = rows.ConvertAll(row => Array.ConvertAll(row, EscapedText.Escape));
        var lastColumn = rows[0].Length - 1;
        var widths = Enumerable.Range(0, lastColumn).Select(WidthOf).ToList();
        foreach (var row in cells)
        {
            var padded = widths.Select((width, column) => Shorten(row[column]).PadRight(width));
            output.WriteLine($"  {string.Join("  ", padded.Append(row[lastColumn]))}".TrimEnd());
        }

        int WidthOf(int column) => cells.Max(row => Shorten(row[column]).Length);
    }

    private static string Shorten(string text)
    {
        if (text.Length <= MostWidth)
        {
            return text;
        }

        var wouldSplitSurrogatePair = char.IsLowSurrogate(text[MostWidth - 1]);
        return $"{text[..(wouldSplitSurrogatePair ? MostWidth - 2 : MostWidth - 1)]}…";
    }
}
