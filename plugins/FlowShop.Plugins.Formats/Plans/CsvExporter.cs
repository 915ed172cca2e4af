using System.Globalization;
using System.Text;
using CsvHelper;

namespace FlowShop.Plugins.Formats;

[ExportExporter("csv", "Each operation's start and end.", ".csv", Rules = PlanColumns.Shown)]
internal sealed class CsvExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        // With a byte-order mark, by which a spreadsheet knows UTF-8.
        using var csv = new CsvWriter(
            new StreamWriter(context.Output, new UTF8Encoding(true), 1 << 16, leaveOpen: true),
            CultureInfo.InvariantCulture
        );
        var (schedule, shop) = (context.Result.Schedule, context.Result.Schedule.Instance);
        var columns = PlanColumns.OfOperations(schedule);
        WriteRow(
            csv,
            [
                "position",
                "job",
                "machine",
                .. columns.Select(column => column.Heading.ToLowerInvariant().Replace(' ', '_')),
            ]
        );
        foreach (var (position, operation) in PlanColumns.Operations(schedule))
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            WriteRow(
                csv,
                [
                    Spell(position),
                    Text(shop.JobNames[operation.Job]),
                    Text(shop.MachineNames[operation.Machine]),
                    .. columns.Select(column => Spell(column.Value(operation))),
                ]
            );
        }
    }

    // Quoted also for a spreadsheet that splits at semicolons or tabs, which must not find a formula after one.
    private static void WriteRow(CsvWriter csv, params ReadOnlySpan<string> cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell, cell.Any(letter => letter is ',' or ';' or '"' || char.IsControl(letter)));
        }

        csv.NextRecord();
    }

    /// <summary>A spreadsheet would run a cell that begins like a formula. An apostrophe keeps it text.</summary>
    private static string Text(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;

    private static string Spell(object? value) =>
        (value as IFormattable)?.ToString(
            value is DateTime ? "yyyy-MM-dd HH:mm:ss" : null,
            CultureInfo.InvariantCulture
        ) ?? "";
}
