using System.Globalization;
using System.Text;
using CsvHelper;

namespace FlowShop.Plugins.Formats;

[ExportExporter("csv", "Each operation's start and end.", ".csv")]
internal sealed class CsvExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        // With a byte-order mark, by which a spreadsheet knows UTF-8.
        using var csv = new CsvWriter(new StreamWriter(context.Output, new UTF8Encoding(true), 1 << 16, leaveOpen: true), CultureInfo.InvariantCulture);
        var (schedule, shop) = (context.Result.Schedule, context.Result.Schedule.Instance);
        WriteRow(csv, "position", "job", "machine", "start", "end", "duration");
        foreach (var (position, job) in schedule.Sequence.Index())
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                WriteRow(csv, Number(position + 1), Text(shop.JobNames[job]), Text(shop.MachineNames[machine]),
                    Number(schedule.Start(job, machine)), Number(schedule.End(job, machine)), Number(shop.ToTime(shop.Time(job, machine))));
            }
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
    private static string Text(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;

    private static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);
}
