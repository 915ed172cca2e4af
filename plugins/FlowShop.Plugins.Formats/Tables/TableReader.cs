namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table as a person saved it, with its titles, totals and other columns.</summary>
/// <remarks>
/// <para>A shop is read in these steps:</para>
/// <list type="number">
/// <item><see cref="TextTable"/> or <see cref="Workbook"/> parses the input into a <see cref="Grid"/> of cells.</item>
/// <item><see cref="TableFinder"/> finds where the <see cref="Table"/> lies among them.</item>
/// <item><see cref="SheetChoice"/> picks a workbook's sheets of jobs, routings and changeovers.</item>
/// <item><see cref="TableLayout"/> tells what a row is, and <see cref="ColumnJudge"/> what each column is.</item>
/// <item><see cref="ShopAssembler"/> works out the times, and builds the shop.</item>
/// </list>
/// <para>
/// In later calls, <see cref="Changeovers"/> adds setups and <see cref="CalendarInput"/> a calendar, to this shop or to
/// one from another reader.
/// </para>
/// </remarks>
[ExportReader(
    "table",
    "A table in CSV, TSV, .xlsx or .xls, with a row or a column for each job, or a row for each operation; "
        + "or of changeovers."
)]
[PluginOption("accept", "none", "The kinds of guess that need no warning, with commas between, such as blanks,totals.")]
[PluginOption(
    "clock",
    "auto",
    "What a duration of two parts, such as 1:30, is; auto takes h:mm and says so.",
    Choices = ["auto", "h:mm", "m:ss"]
)]
[PluginOption("decimal", "auto", "What decimals follow.", Choices = ["auto", "point", "comma"])]
[PluginOption(
    "due-time",
    "end-of-day",
    "When a due date with no time of day falls.",
    Choices = ["end-of-day", "start-of-day"]
)]
[PluginOption("encoding", "auto", "How text was saved, such as windows-1251 or shift_jis.")]
[PluginOption("header", "auto", "Whether a first row of numbers holds headings.", Choices = ["auto", "yes", "no"])]
[PluginOption("totals", true, "Whether to leave out rows that total those above them.")]
internal sealed class TableReader : ISetupsReader, ICalendarReader
{
    public Recognition Recognize(ReaderContext context)
    {
        if (Workbook.IsWorkbook(context.Content.Span))
        {
            return Recognition.Certain;
        }

        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook);
        return Separators.Find(start) switch
        {
            // A lone line of headings is accepted, so that the error says that the table is empty, and not that the
            // format is unknown.
            null when IsLineOfHeadings(start) => Recognition.Possible,
            null when context.Request.RoutingsFile is not null => Recognition.Possible,
            null => Recognition.No,
            Separators.Spaces => Recognition.Possible,
            _ => Recognition.Likely,
        };
    }

    public Instance Read(ReaderContext context)
    {
        var isWorkbook = Workbook.IsWorkbook(context.Content.Span);
        UnusedSettings.Refuse(
            context,
            isWorkbook ? "a workbook" : "a table in text",
            hasSheets: isWorkbook,
            hasColumns: true
        );
        SizeForecast.RequireWithinLimit(context);

        var finder = new ShopTableFinder(context, isPreview: false);
        var tables = finder.Find();
        finder.Deliver(tables);

        var request = context.Request with
        {
            Start = context.Request.Start ?? finder.Start,
            TimeZone = context.Request.TimeZone ?? finder.TimeZone,
        };
        var setupsInput = context.SetupsInput!;
        var changeovers = ChangeoverInput.Of(setupsInput, shopSheet: tables.Jobs.Table.Grid.Origin.Sheet);
        var (jobs, routings) = tables.Judge(request, changeovers.KeysOfCells());
        var assembler = new ShopAssembler(jobs, routings);

        // The call that adds the setups must convert them to the same unit.
        setupsInput.ParseOnce(() => assembler.Units);
        return assembler.Build();
    }

    public Instance? AddSetups(SetupsReaderContext context) => Changeovers.TryAddToShop(context);

    public bool AddCalendar(CalendarReaderContext context) => CalendarInput.TryAddToShop(context);

    public IReadOnlyList<ProgressRow> ReadProgress(CalendarReaderContext context) => ProgressTable.Read(context);

    private static bool IsLineOfHeadings(string text)
    {
        var line = text.AsSpan().Trim();
        var isOneLine = !line.ContainsAny('\r', '\n');
        var isBinaryOrMarkup = line.ContainsAny('\0', '<', '{');
        return isOneLine && !isBinaryOrMarkup && text.Split(',', ';', '\t').Length > 2;
    }
}
