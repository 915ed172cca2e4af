using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShop.Plugins.Formats;

/// <summary>All operations, a summary, the jobs, and a list for each machine. Names are stored as texts, which a spreadsheet never runs.</summary>
[ExportExporter(
    "xlsx",
    "A workbook with every operation, and a list for each machine.",
    ".xlsx",
    Rules = PlanColumns.Shown
)]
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
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"A workbook takes at most {MostRows} operations and {MostSheets} machines. Write a .csv instead."
            );
        }

        using var book = Spreadsheet.CreateNewAsync(context.Output).AsTask().GetAwaiter().GetResult();
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "History" };
        void AddSheet(string name, string[] headings, IEnumerable<object?[]> rows, params ReadOnlySpan<int> wide)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            for (var column = 3; shop.Clock is not null && column <= headings.Length; column++)
            {
                options.Column(column).Width = 19;
            }

            foreach (var column in wide)
            {
                options.Column(column).Width = 30;
            }

            Wait(book.StartWorksheetAsync(SheetName(name, taken), options));
            Wait(book.AddHeaderRowAsync(headings, bold));
            foreach (var row in rows)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                Wait(book.AddRowAsync(Array.ConvertAll(row, ToCell)));
            }
        }

        var (columns, jobColumns, operations) = (
            PlanColumns.OfOperations(schedule),
            PlanColumns.OfJobs(schedule),
            PlanColumns.Operations(schedule).ToList()
        );
        AddSheet(
            "Operations",
            ["Position", "Job", "Machine", .. columns.Select(column => column.Heading)],
            operations.Select(
                object?[] (entry) =>
                    [
                        entry.Position,
                        shop.JobNames[entry.Operation.Job],
                        shop.MachineNames[entry.Operation.Machine],
                        .. columns.Select(column => column.Value(entry.Operation)),
                    ]
            ),
            2,
            3
        );
        AddSheet(
            "Summary",
            ["Shop", Xml.Clean(shop.Name, LongestText)],
            [
                ["Objective", Identifier.Of(result.Objective)],
                ["Value", result.Value],
                ["Lower bound", result.LowerBound],
                [
                    "Proven optimal",
                    !result.IsOptimal ? "no"
                    : result.Changes?.FrozenCount > 0 ? "after the frozen jobs"
                    : "yes",
                ],
                ["Value in the input's order", Schedule.InListedOrder(shop).Value(result.Objective)],
                ["Makespan", schedule.Makespan],
                ["Rules", shop.Rules == ShopRules.None ? "none" : string.Join(", ", Identifier.OfRules(shop.Rules))],
                ["Frozen jobs", (decimal)(result.Changes?.FrozenCount ?? 0)],
            ],
            1,
            2
        );
        if (shop.HasDueDates || shop.Rules.HasFlag(ShopRules.Releases))
        {
            AddSheet(
                "Jobs",
                ["Position", "Job", .. jobColumns.Select(column => column.Heading)],
                schedule.Sequence.Select(
                    object?[] (job, index) =>
                        [index + 1m, shop.JobNames[job], .. jobColumns.Select(column => column.Value(new(job, 0)))]
                ),
                2
            );
        }

        var byMachine = operations.ToLookup(entry => entry.Operation.Machine);
        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            AddSheet(
                name,
                ["Position", "Job", .. columns.Select(column => column.Heading)],
                byMachine[machine]
                    .Select(
                        object?[] (entry) =>
                            [
                                entry.Position,
                                shop.JobNames[entry.Operation.Job],
                                .. columns.Select(column => column.Value(entry.Operation)),
                            ]
                    ),
                2
            );
        }

        Wait(book.FinishAsync());
    }

    // A workbook has no dates before 1900.
    private static DataCell ToCell(object? value) =>
        value switch
        {
            decimal number => new(number),
            DateTime moment => moment.Year >= 1900
                ? new(moment)
                : new(moment.ToString("s", System.Globalization.CultureInfo.InvariantCulture)),
            string text => new(Xml.Clean(text, LongestText)),
            _ => default,
        };

    // The library has only asynchronous calls, and an exporter is called synchronously.
    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    /// <summary>A sheet's name is short, has none of a few marks, and differs from the others in more than letter case.</summary>
    private static string SheetName(string name, HashSet<string> taken)
    {
        var plain = string.Concat(
            Xml.Clean(name, LongestSheetName)
                .Select(letter =>
                    letter is '/' or '\\' or '?' or '*' or '[' or ']' or ':' or '\'' || char.IsControl(letter)
                        ? '_'
                        : letter
                )
        );
        var unique = plain;
        for (var number = 2; !taken.Add(unique); number++)
        {
            unique = $"{Xml.Clean(plain, LongestSheetName - 7)} ({number})";
        }

        return unique;
    }
}
