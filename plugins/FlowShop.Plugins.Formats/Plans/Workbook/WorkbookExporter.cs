namespace FlowShop.Plugins.Formats;

/// <summary>Writes a workbook with all operations, a summary, the jobs' dates, and a list for each machine.</summary>
[ExportExporter(
    "xlsx",
    "A workbook with every operation, and a list for each machine.",
    ".xlsx",
    Rules = ShownRules.All,
    AnyGoal = true
)]
internal sealed class WorkbookExporter : IExporter
{
    /// <summary>Each machine gets a sheet, so this limits the number of sheets.</summary>
    private const int MaxMachines = 1000;

    // Widths are in characters. A spreadsheet shows a date that does not fit as "####".
    private const int NameWidth = 30;
    private const int DateWidth = 19;
    private const int SentenceWidth = 100;

    public void Export(ExporterContext context)
    {
        var schedule = context.Result.Schedule;
        var shop = schedule.Instance;
        RequireWithinLimits(shop);

        var operations = PlanRow.ForEachOperation(schedule).ToList();
        var operationColumns = PlanColumns.OfOperations(context.Result);

        using var book = new WorkbookWriter(context.Output);
        if (!context.Result.IsAllowed)
        {
            WriteViolations(book, context.Result);
        }

        WriteAllOperations(book, operations, operationColumns, context);
        WriteSummary(book, context.Result);
        if (shop.HasDueDates || shop.HasDeadlines || shop.Rules.HasFlag(ShopRules.Releases))
        {
            WriteJobList(book, "Jobs", PlanRow.ForEachJob(schedule), PlanColumns.OfJobs(context.Result), context);
        }

        var operationsByMachine = operations.ToLookup(row => row.Machine);
        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            WriteJobList(book, name, operationsByMachine[machine], operationColumns, context);
        }

        book.Finish();
    }

    private static void RequireWithinLimits(Instance shop)
    {
        var operations = (long)shop.JobCount * shop.MachineCount;
        if (operations > WorkbookWriter.MaxRows || shop.MachineCount > MaxMachines)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"A workbook takes at most {WorkbookWriter.MaxRows} operations and {MaxMachines} machines. "
                    + "Write a .csv instead."
            );
        }
    }

    /// <summary>It is the first sheet, so that the workbook opens on it.</summary>
    private static void WriteViolations(WorkbookWriter book, SolveResult result)
    {
        book.StartSheet("Not a plan", [new("This order is not allowed", NameWidth), new("Constraint", SentenceWidth)]);
        foreach (var violation in result.Violations)
        {
            book.AddRow("It breaks", violation.Message);
        }

        foreach (var requirement in result.Conflict)
        {
            book.AddRow("No order keeps all of these", requirement.Message);
        }
    }

    private static void WriteAllOperations(
        WorkbookWriter book,
        List<PlanRow> rows,
        List<PlanColumn> columns,
        ExporterContext context
    )
    {
        var shop = context.Result.Schedule.Instance;
        book.StartSheet(
            "Operations",
            [new("Position"), new("Job", NameWidth), new("Machine", NameWidth), .. ToSheetColumns(columns, shop)]
        );

        foreach (var row in rows)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var job = shop.JobNames[row.Job];
            var machine = shop.MachineNames[row.Machine];
            book.AddRow([(decimal)row.Position, job, machine, .. CellsOf(row, columns)]);
        }
    }

    /// <summary>Writes a sheet with a row for each job: either the whole jobs, or their work on one machine.</summary>
    private static void WriteJobList(
        WorkbookWriter book,
        string sheetName,
        IEnumerable<PlanRow> rows,
        List<PlanColumn> columns,
        ExporterContext context
    )
    {
        var shop = context.Result.Schedule.Instance;
        book.StartSheet(sheetName, [new("Position"), new("Job", NameWidth), .. ToSheetColumns(columns, shop)]);

        foreach (var row in rows)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            book.AddRow([(decimal)row.Position, shop.JobNames[row.Job], .. CellsOf(row, columns)]);
        }
    }

    private static void WriteSummary(WorkbookWriter book, SolveResult result)
    {
        var shop = result.Schedule.Instance;
        var frozenJobs = result.Changes?.FrozenCount ?? 0;
        var rules = shop.Rules == ShopRules.None ? "none" : string.Join(", ", Identifier.OfRules(shop.Rules));

        book.StartSheet("Summary", [new("Shop", NameWidth), new(shop.Name, NameWidth)]);
        book.AddRow("Objective", string.Join(", then ", result.Then.Prepend(result.ObjectiveId)));
        book.AddRow("Value", result.Value);
        book.AddRow("Lower bound", result.LowerBound);
        book.AddRow("Proven optimal", DescribeProof(result.IsOptimal, frozenJobs));
        book.AddRow("Value in the input's order", result.ListedValue);
        book.AddRow("Makespan", result.Schedule.Makespan);
        book.AddRow("Rules", rules);
        if (result.Constraints.Count > 0)
        {
            book.AddRow("Constraints", string.Join(", ", result.Constraints));
            book.AddRow("Status", Identifier.Of(result.Status));
        }

        if (result.Unchecked.Count > 0)
        {
            book.AddRow("Not checked", string.Join(", ", result.Unchecked));
        }

        book.AddRow("Frozen jobs", (decimal)frozenJobs);
        foreach (var (objective, value) in result.Values)
        {
            book.AddRow($"Value of {objective}", value);
        }
    }

    private static string DescribeProof(bool isOptimal, int frozenJobs)
    {
        if (!isOptimal)
        {
            return "no";
        }

        return frozenJobs > 0 ? "after the frozen jobs" : "yes";
    }

    /// <summary>If the shop has a clock, some of the columns hold dates, and all are made wide enough.</summary>
    private static IEnumerable<SheetColumn> ToSheetColumns(List<PlanColumn> columns, Instance shop)
    {
        int? width = shop.Clock is null ? null : DateWidth;
        return columns.Select(column => new SheetColumn(column.Heading, width));
    }

    private static IEnumerable<object?> CellsOf(PlanRow row, List<PlanColumn> columns) =>
        columns.Select(column => column.ValueOf(row));
}
