using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace FlowShop.Experiments;

/// <summary>A row of a CSV file.</summary>
/// <param name="Line">Its line in the file, from 1.</param>
/// <param name="Cells">Its cells, trimmed.</param>
internal sealed record CsvRow(int Line, string[] Cells)
{
    /// <summary>A cell past the row's end is empty.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>
    /// Splits a file into rows. It never fails, so that a separator can be tried that turns out wrong.
    /// </summary>
    public static List<CsvRow> ParseAll(string text, string separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);

        var rows = new List<CsvRow>();
        while (parser.Read())
        {
            rows.Add(new CsvRow(parser.RawRow, [.. parser.Record!.Select(cell => cell.Trim())]));
        }

        return rows;
    }

    /// <summary>The number of cells in the longest row.</summary>
    public static int WidthOf(IEnumerable<CsvRow> rows) => rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();

    public bool HasValueIn(int column) => this[column].Length > 0;
}
