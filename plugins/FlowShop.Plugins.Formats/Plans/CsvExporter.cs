using System.Globalization;
using System.Text;
using CsvHelper;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes a table with a row for each operation. No name in it can act as a spreadsheet's formula.</summary>
[ExportExporter("csv", "Each operation's start and end.", ".csv", Rules = ShownRules.All, AnyGoal = true)]
internal sealed class CsvExporter : IExporter
{
    private const int BufferSize = 1 << 16;

    public void Export(ExporterContext context)
    {
        var schedule = context.Result.Schedule;
        var shop = schedule.Instance;
        var columns = PlanColumns.OfOperations(context.Result);

        // A spreadsheet knows UTF-8 only by its byte-order mark.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        var text = new StreamWriter(context.Output, encoding, BufferSize, leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);

        WriteHeadings(csv, columns);
        foreach (var row in PlanRow.ForEachOperation(schedule))
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            WriteCell(csv, row.Position.ToString(CultureInfo.InvariantCulture));
            WriteCell(csv, EscapeFormula(shop.JobNames[row.Job]));
            WriteCell(csv, EscapeFormula(shop.MachineNames[row.Machine]));
            foreach (var column in columns)
            {
                WriteCell(csv, Format(column.ValueOf(row)));
            }

            csv.NextRecord();
        }
    }

    private static void WriteHeadings(CsvWriter csv, List<PlanColumn> columns)
    {
        WriteCell(csv, "position");
        WriteCell(csv, "job");
        WriteCell(csv, "machine");
        foreach (var column in columns)
        {
            WriteCell(csv, column.Heading.ToLowerInvariant().Replace(' ', '_'));
        }

        csv.NextRecord();
    }

    private static void WriteCell(CsvWriter csv, string cell) => csv.WriteField(cell, cell.Any(NeedsQuotes));

    /// <remarks>Some spreadsheets split at semicolons or tabs, and must not find a formula after one.</remarks>
    private static bool NeedsQuotes(char character) => character is ',' or ';' or '"' || char.IsControl(character);

    /// <summary>A spreadsheet would run a cell that begins like a formula. An apostrophe keeps it text.</summary>
    private static string EscapeFormula(string name)
    {
        var text = VisibleText.Of(name);
        var beginsLikeFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        return beginsLikeFormula ? $"'{text}" : text;
    }

    private static string Format(object? value) =>
        value switch
        {
            decimal number => number.ToString(CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            DueDate due => Format(due.Moment),
            string text => EscapeFormula(text),
            _ => "",
        };
}
