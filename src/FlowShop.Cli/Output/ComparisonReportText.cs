using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>
/// Writes a comparison's report for a person: the verdicts, a table of the variants, and where more is.
/// </summary>
internal static class ComparisonReportText
{
    private const string ColumnGap = "  ";

    public static void Write(TextWriter output, ComparisonReport report, string folder)
    {
        foreach (var comparison in report.Comparisons)
        {
            output.WriteEscapedLine(comparison.Sentence);
        }

        output.WriteLine();
        WriteTable(output, report.ToTable());
        output.WriteLine();
        if (report.DescribeSpeeds() is { } speeds)
        {
            output.WriteEscapedLine(speeds);
        }

        var reference = report.Reference ?? "the best value that any run found";
        var page = Path.Combine(folder, "report.html");
        output.WriteEscapedLine($"Deviations are from {reference}. The report is {page}");
    }

    public static void WriteTable(TextWriter output, IEnumerable<IEnumerable<string>> table)
    {
        // Escaping makes a cell longer, so it comes before measuring.
        var rows = table.Select(EscapeCells).ToList();

        var widths = new int[rows[0].Count];
        for (var column = 0; column < widths.Length; column++)
        {
            widths[column] = rows.Max(row => row[column].Length);
        }

        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => Align(cell, column, widths));
            output.WriteLine(string.Join(ColumnGap, cells));
        }
    }

    private static List<string> EscapeCells(IEnumerable<string> row) => [.. row.Select(EscapedText.Escape)];

    /// <summary>The first and last columns hold words, and stand to the left. The numbers stand to the right.</summary>
    private static string Align(string cell, int column, int[] widths)
    {
        if (column == 0)
        {
            return cell.PadRight(widths[column]);
        }

        var isLast = column == widths.Length - 1;
        return isLast ? cell : cell.PadLeft(widths[column]);
    }
}
