namespace FlowShop.Plugins.Formats;

/// <summary>
/// Refuses a large input that is past the limit, from its <see cref="Preview"/> and its number of rows.
/// </summary>
/// <remarks>
/// The preview is read as the whole would be, which tells how many operations a row has. That forecast cannot tell jobs
/// from other rows, so it refuses only what is slow to parse. A text that passes it is also scanned. The exact number
/// is checked once the whole table is read.
/// </remarks>
internal static class SizeForecast
{
    /// <summary>
    /// Rows that may be titles, headings, totals or notes. A table on its side has only a few in all.
    /// </summary>
    private const int SpareRows = 100;

    /// <summary>A text with no more operations than this is parsed in about a second.</summary>
    private const int MostOperationsParsedAnyway = 1_000_000;

    public static void RequireWithinLimit(ReaderContext context)
    {
        if (!Preview.IsWorthIt(context))
        {
            return;
        }

        if (!Workbook.IsWorkbook(context.Content.Span))
        {
            InputLimits.CheckOperations(context, LongLines.CountOperations(context.Content.Span));
        }

        var finder = new ShopTableFinder(context, isPreview: true);
        if (TryJudge(finder, context) is not var (jobs, routings))
        {
            return;
        }

        var times = routings ?? jobs;
        var machineCount = MachineCountOf(times);
        var rowCount = finder.RowCountOfSheet ?? Preview.CountLinesWithDigits(context.Content.Span);
        var spareRows = Math.Min(SpareRows, 1 + (rowCount / SpareRows));
        var forecast = (long)((rowCount - spareRows) * OperationsPerRow(jobs, machineCount));
        var isText = finder.RowCountOfSheet is null;
        if (!isText || forecast > MostOperationsParsedAnyway)
        {
            InputLimits.CheckOperations(context, forecast);
        }

        if (isText && CanScan(jobs, context))
        {
            InputLimits.CheckOperations(context, ScanText(jobs, machineCount, context));
        }

        if ((jobs.FamilyColumn ?? jobs.ColumnOf(ColumnRole.Job)) is { } column && routings?.FamilyColumn is null)
        {
            var names = jobs.Table.CellsOf(column).Distinct().Select(jobs.Table.Grid.TextOf);
            InputLimits.CheckSetups(
                context,
                names.Count(name => finder.ChangeoverKeys.Contains(NameKey.Of(name))),
                machineCount
            );
        }
    }

    /// <summary>In UTF-16 a letter may hold the byte of a separator. Orders that are left out do not count.</summary>
    private static bool CanScan(JudgedTable jobs, ReaderContext context)
    {
        var hasWideCharacters = context.Content.Span[..Preview.TextBytes].Contains((byte)0);
        var maySkipOrders = context.Request.SkipFinished || context.Request.SkipStatuses.Count > 0;
        return !jobs.Table.IsTransposed && !hasWideCharacters && !maySkipOrders;
    }

    private static long ScanText(JudgedTable jobs, int machineCount, ReaderContext context)
    {
        var table = jobs.Table;
        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook);
        var separator = Separators.Find(start) ?? Separators.FindAmongTexts(start)!;
        var firstLine = table.Locate(table.Rows[0], table.Columns[0]).Line ?? 1;
        var jobColumn = jobs.ColumnOf(ColumnRole.Job) ?? table.Columns[0];
        var scan = new RowScan(context.Content.Span, (byte)separator[0], firstLine, jobColumn);
        if (!jobs.HasRowForEachOperation)
        {
            return scan.CountJobs() * machineCount;
        }

        // Spaces may be doubled, so they do not tell which column a word is in.
        if (separator == Separators.Spaces)
        {
            return 0;
        }

        var limit = context.Request.MaxOperations;
        var machines = Math.Max(1, scan.CountNames(jobs.ColumnOf(ColumnRole.Machine)!.Value, limit));
        return machines * scan.CountNames(jobColumn, limit / machines);
    }

    /// <summary>Null if the start alone cannot be read. Any fault of the input is reported when all of it is.</summary>
    private static (JudgedTable Jobs, JudgedTable? Routings)? TryJudge(ShopTableFinder finder, ReaderContext context)
    {
        try
        {
            var tables = finder.Find();
            return tables.Jobs.Table.Grid.RowCount < 2 ? null : tables.Judge(context.Request, finder.ChangeoverKeys);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static int MachineCountOf(JudgedTable times) =>
        times.ColumnOf(ColumnRole.Machine) is { } column
            ? times.Table.CellsOf(column).Distinct().Count()
            : MachineColumns.Of(times, isRecomputed: _ => false).Count;

    private static double OperationsPerRow(JudgedTable jobs, int machineCount)
    {
        var table = jobs.Table;
        if (!jobs.HasRowForEachOperation)
        {
            return table.IsTransposed ? table.Rows.Count : machineCount;
        }

        // Jobs may skip most machines. That shows in the start only if each job's rows stand together.
        var names = table.CellsOf(jobs.ColumnOf(ColumnRole.Job)!.Value).Where(cell => !cell.IsEmpty).ToList();
        var jobCount = names.Distinct().Count();
        var runCount = 1 + names.Zip(names.Skip(1)).Count(pair => pair.First != pair.Second);
        var standTogether = runCount == jobCount && 2 * jobCount <= table.Rows.Count;
        return standTogether ? Math.Max(1, (jobCount - 1.0) * machineCount / table.Rows.Count) : 1;
    }
}
