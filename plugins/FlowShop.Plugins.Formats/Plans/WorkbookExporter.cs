using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShop.Plugins.Formats;

/// <summary>A summary, all operations, and a list for each machine. Names are stored as texts, which a spreadsheet never runs.</summary>
[ExportExporter("xlsx", "A workbook with every operation, and a list for each machine.", ".xlsx")]
internal sealed class WorkbookExporter : IExporter
{
    private const int MostRows = 1_048_575;
    private const int MostSheets = 1000;
    private const int LongestSheetName = 31;
    private const int LongestText = 32_767;

    public void Export(ExporterContext context)
    {
        var (result, schedule, shop) = (context.Result, context.Result.Schedule, context.Result.Schedule.Instance);
        if ((long)shop.JobCount * shop.MachineCount > MostRows || shop.MachineCount > MostSheets)
        {
            throw new InputException(InputDiagnostics.PastLimit, $"A workbook takes at most {MostRows} operations and {MostSheets} machines. Write a .csv instead.");
        }

        using var book = Spreadsheet.CreateNewAsync(context.Output).AsTask().GetAwaiter().GetResult();
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "History" };
        void AddSheet(string name, string[] headings, IEnumerable<object[]> rows, params ReadOnlySpan<int> wide)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            foreach (var column in wide)
            {
                options.Column(column).Width = 30;
            }

            Wait(book.StartWorksheetAsync(SheetName(name, taken), options));
            Wait(book.AddHeaderRowAsync(headings, bold));
            foreach (var row in rows)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                Wait(book.AddRowAsync(Array.ConvertAll(row, value => value is decimal number ? new DataCell(number) : new DataCell(Xml.Clean((string)value, LongestText)))));
            }
        }

        object[] Times(int job, int machine) => [schedule.Start(job, machine), schedule.End(job, machine), shop.ToTime(shop.Time(job, machine))];
        var (jobs, machines) = (schedule.Sequence.Select((job, index) => (Position: index + 1m, Job: job)).ToList(), Enumerable.Range(0, shop.MachineCount));
        AddSheet("Operations", ["Position", "Job", "Machine", "Start", "End", "Duration"],
            from entry in jobs from machine in machines select (object[])[entry.Position, shop.JobNames[entry.Job], shop.MachineNames[machine], .. Times(entry.Job, machine)], 2, 3);
        AddSheet("Summary", ["Shop", Xml.Clean(shop.Name, LongestText)],
        [
            ["Objective", Identifier.Of(result.Objective)], ["Value", result.Value], ["Lower bound", result.LowerBound], ["Proven optimal", result.IsOptimal ? "yes" : "no"],
            ["Value in the input's order", Schedule.InListedOrder(shop).Value(result.Objective)], ["Makespan", schedule.Makespan],
        ], 1, 2);
        foreach (var machine in machines)
        {
            AddSheet(shop.MachineNames[machine], ["Position", "Job", "Start", "End", "Duration"], jobs.Select(entry => (object[])[entry.Position, shop.JobNames[entry.Job], .. Times(entry.Job, machine)]), 2);
        }

        Wait(book.FinishAsync());
    }

    // The library has only asynchronous calls, and an exporter is called synchronously.
    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    /// <summary>A sheet's name is short, has none of a few marks, and differs from the others in more than letter case.</summary>
    private static string SheetName(string name, HashSet<string> taken)
    {
        var plain = string.Concat(Xml.Clean(name, LongestSheetName).Select(letter => letter is '/' or '\\' or '?' or '*' or '[' or ']' or ':' or '\'' || char.IsControl(letter) ? '_' : letter));
        var unique = plain;
        for (var number = 2; !taken.Add(unique); number++)
        {
            unique = $"{Xml.Clean(plain, LongestSheetName - 7)} ({number})";
        }

        return unique;
    }
}
