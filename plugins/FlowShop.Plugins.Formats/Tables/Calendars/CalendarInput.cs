namespace FlowShop.Plugins.Formats;

/// <summary>The parsed sheets or text that hold a calendar, and the call of the reader that adds them to a shop.</summary>
/// <param name="Tables">The calendars and the lists of machines.</param>
internal sealed record CalendarInput(List<ParsedTable> Tables)
{
    /// <summary>Keeps the sheets of the shop's own workbook while it is open, for the later call.</summary>
    public static void KeepFrom(Workbook workbook, ReaderContext context, CalendarSheets sheets) =>
        context.ParseOnce(() => Of(workbook, sheets));

    /// <returns>Whether the input had any.</returns>
    public static bool TryAddToShop(CalendarReaderContext context)
    {
        var tables = context.ParseOnce(() => Parse(context)).Tables;
        tables.ForEach(table => Add(table, context));
        if (context.Request.CalendarFile is null && context.Request.CalendarSheet is null && tables.Count > 0)
        {
            var sheets = Quoting.List(tables.Select(table => table.Grid.SheetName));
            context.ReportDiagnostic(
                InputDiagnostics.Noted,
                $"The machines' hours and rules are on {sheets}.",
                new() { File = context.Source }
            );
        }

        return tables.Count > 0;
    }

    private static CalendarInput Of(Workbook workbook, CalendarSheets sheets) =>
        new(sheets.Used.ConvertAll(sheet => workbook.Read(workbook.Find(sheet.Name))));

    /// <summary>Parses a file of its own, or a workbook whose shop another reader has read.</summary>
    private static CalendarInput Parse(CalendarReaderContext context)
    {
        var request = context.Request;
        var isOwnFile = request.CalendarFile is not null;
        if (!Workbook.IsWorkbook(context.Content.Span))
        {
            return new(isOwnFile && request.CalendarSheet is null ? [TextTable.ReadList(context)] : []);
        }

        // Opening another reader's workbook would hold it to this reader's limits.
        var isRequested = isOwnFile || request.CalendarSheet is not null;
        if (!isRequested && !Workbook.PeekAtSheetNames(context).Exists(MayHoldCalendar))
        {
            return new([]);
        }

        using var workbook = Workbook.Open(context, isPreview: false);
        var findings = Findings.Delivered(context, new Location { File = context.Source });
        if (isOwnFile && workbook.Note is { } note)
        {
            findings.Report(note.Descriptor, note.Message);
        }

        var surveys = workbook.Sheets.ConvertAll(sheet => new SheetSurvey(workbook, sheet, context));
        var sheets = isOwnFile
            ? CalendarSheets.OfFile(workbook, surveys, request)
            : CalendarSheets.OfInput(workbook, surveys, request);
        CalendarSheets.Warn(sheets.Unused([]), findings, RequestSetting.CalendarSheet);
        return isOwnFile && sheets.Used.Count == 0
            ? throw NoCalendar(new() { File = context.Source })
            : Of(workbook, sheets);

        static bool MayHoldCalendar(string name) =>
            CalendarShape.MentionsCalendar(name) || CalendarShape.IsNamedAsMachines(name);
    }

    private static InputException NoCalendar(Location place) =>
        new(
            InputDiagnostics.UnknownLayout,
            "No calendar was found. Give each shift, break or holiday a row, "
                + "under the headings Machine, Days, From, To and Status.",
            place
        );

    private static void Add(ParsedTable table, CalendarReaderContext context)
    {
        var grid = table.Grid;
        var findings = Findings.Delivered(context, grid.Origin);
        (table with { FormatUnits = null }).ReportNotes(findings);

        var calendar = CalendarShape.FindCalendar(grid);
        var machines = CalendarShape.FindMachines(grid);
        if (machines is not null && calendar?.Has(ListRole.Days) != true)
        {
            new MachineTable(context, machines, findings).AddToShop();
            return;
        }

        var rows = new CalendarTable(context, calendar ?? throw NoCalendar(grid.Origin), findings).AddToShop();
        if (rows.Count == 0 && context.Request.CalendarFile is not null)
        {
            findings.LeftOut("The calendar has headings and no rows. Fill it in, or leave it out.");
        }
    }
}
