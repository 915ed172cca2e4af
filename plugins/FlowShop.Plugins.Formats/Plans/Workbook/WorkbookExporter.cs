using static System.FormattableString;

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

    // Widths are in characters.
    private const int NameWidth = 36;
    private const int SentenceWidth = 100;

    public void Export(ExporterContext context)
    {
        var result = context.Result;
        var shop = result.Schedule.Instance;
        RequireWithinLimits(shop);

        using var book = new WorkbookWriter(context.Output, context.CancellationToken);
        if (!result.IsAllowed)
        {
            WriteViolations(book, result);
        }

        var operations = PlanRow.ForEachOperation(result.Schedule).ToList();
        var machineColumn = new PlanColumn("Machine", row => shop.MachineNames[row.Machine]);
        WriteList(book, "Operations", shop, operations, [machineColumn, .. PlanColumns.OfOperations(result)]);
        WriteSummary(book, result);

        var hasDates = shop.HasDueDates || shop.HasDeadlines || shop.Rules.HasFlag(ShopRules.Releases);
        if (hasDates || shop.AttributeNames.Count > 0)
        {
            var jobs = PlanRow.ForEachJob(result.Schedule).ToList();
            WriteList(book, "Jobs", shop, jobs, [.. PlanColumns.OfJobs(result), .. AttributeCells.All(shop)]);
        }

        WriteWorkLists(book, result);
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
        book.StartSheet(
            "Not a plan",
            [
                new("This order is not allowed", NameWidth, HoldsText: true),
                new("Constraint", SentenceWidth, HoldsText: true),
            ]
        );
        foreach (var violation in result.Violations)
        {
            book.AddRow("It breaks", violation.Message);
        }

        foreach (var requirement in result.Conflict)
        {
            book.AddRow("No order keeps all of these", requirement.Message);
        }
    }

    private static void WriteWorkLists(WorkbookWriter book, SolveResult result)
    {
        var shop = result.Schedule.Instance;
        var attributes = AttributeCells.ForWorkList(result.Schedule);

        // A shop with no clock has no days.
        var byDay = shop.Clock is null ? null : new WorkList(result, shop.Clock, attributes);
        List<PlanColumn> columns = [.. PlanColumns.OfOperations(result), .. attributes];
        var positionOf = result.Schedule.Positions();
        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            var rows = result.Schedule.JobsOn(machine).Select(job => new PlanRow(positionOf[job] + 1, job, machine));
            if (byDay is null)
            {
                WriteList(book, name, shop, [.. rows], columns);
            }
            else
            {
                byDay.Write(book, machine, rows);
            }
        }
    }

    /// <summary>Writes a sheet whose rows begin with a job's position and name.</summary>
    private static void WriteList(
        WorkbookWriter book,
        string sheetName,
        Instance shop,
        List<PlanRow> rows,
        List<PlanColumn> furtherColumns
    )
    {
        List<TableColumn<PlanRow>> columns =
        [
            new("Position", row => (decimal)row.Position),
            new("Job", row => shop.JobNames[row.Job]),
            .. furtherColumns.Select(column => new TableColumn<PlanRow>(column.Heading, column.ValueOf)),
        ];
        book.AddSheet(sheetName, rows, columns);
    }

    private static void WriteSummary(WorkbookWriter book, SolveResult result)
    {
        var shop = result.Schedule.Instance;
        var frozenJobs = result.Changes?.FrozenCount ?? 0;
        var rules = shop.Rules == ShopRules.None ? "none" : string.Join(", ", Identifier.OfRules(shop.Rules));

        book.StartSheet(
            "Summary",
            [new("Shop", NameWidth, HoldsText: true), new(shop.Name, NameWidth, HoldsText: true)]
        );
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

        WriteClock(book, result.Schedule);
    }

    private static void WriteClock(WorkbookWriter book, Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.Clock is { } clock)
        {
            book.AddRow("Starts", clock.At(0));
            book.AddRow("Ends", clock.At(schedule.Makespan));
            book.AddRow("Unit of time", TimeUnitNames.Of(clock) ?? Invariant($"{clock.Unit.TotalSeconds} s"));
        }

        if (shop.Clock?.TimeZone is { } zone)
        {
            book.AddRow("Time zone", zone);
        }

        if (shop.NowTick is { } now)
        {
            book.AddRow("Now", PlanColumns.DateOrTime(shop, now));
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
}
