namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table as a person saved it, with its titles, totals and other columns.</summary>
/// <remarks>
/// <para>A shop is read in three steps:</para>
/// <list type="number">
/// <item><see cref="TextTable"/> or <see cref="Workbook"/> parses the input into a <see cref="Grid"/> of cells.</item>
/// <item><see cref="TableFinder"/> finds where the <see cref="Table"/> lies among them.</item>
/// <item>
/// <see cref="LongLayout"/> reads it if it has a row for each operation, and otherwise <see cref="WideLayout"/> does.
/// </item>
/// </list>
/// <para>In a later call, <see cref="Changeovers"/> adds setups to this shop or to one from another reader.</para>
/// </remarks>
[ExportReader(
    "table",
    "A table in CSV, TSV, .xlsx or .xls, with a row or a column for each job, or a row for each operation; "
        + "or of changeovers."
)]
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
internal sealed class TableReader : ISetupsReader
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
            null => Recognition.No,
            Separators.Spaces => Recognition.Possible,
            _ => Recognition.Likely,
        };
    }

    public Instance Read(ReaderContext context)
    {
        var parsed = Workbook.IsWorkbook(context.Content.Span) ? ParseWorkbook(context) : ParseText(context);
        var table = TableFinder.Find(parsed.Grid, context);
        if (parsed.Separator == Separators.Spaces)
        {
            RequireRowsOfOneLength(table);
        }

        var origin = parsed.Grid.Origin;
        var changeovers = ChangeoverInput.Of(context.SetupsInput!, shopSheet: origin.Sheet);
        // The jobs 1,2 in a column of precedence do not show that decimals follow a comma.
        var ofNumbers = table with
        {
            Columns = table.Columns.FindAll(column => !PrecedenceColumn.IsHeading(table.HeadingOf(column))),
        };
        var numbers = new NumberReader(ofNumbers, context, parsed.Separator);
        var tableContext = new TableContext(context, origin, numbers, changeovers.KeysOfCells());
        return LongLayout.TryRead(table, tableContext) ?? WideLayout.Read(table, tableContext);
    }

    public Instance? AddSetups(SetupsReaderContext context) => Changeovers.TryAddToShop(context);

    private static bool IsLineOfHeadings(string text)
    {
        var line = text.AsSpan().Trim();
        var isOneLine = !line.ContainsAny('\r', '\n');
        var isBinaryOrMarkup = line.ContainsAny('\0', '<', '{');
        return isOneLine && !isBinaryOrMarkup && text.Split(',', ';', '\t').Length > 2;
    }

    private static ParsedTable ParseText(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "a table in text", hasColumns: true);

        var parsed = TextTable.Read(context);
        parsed.ReportNotes(context);
        return parsed;
    }

    private static ParsedTable ParseWorkbook(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "a workbook", hasSheets: true, hasColumns: true);

        using var workbook = Workbook.Open(context);
        var parsed = ShopSheet.Read(workbook, context);
        if (context.Request.SetupsFile is null)
        {
            // Any changeovers are in this workbook too. Taking them now saves opening it again.
            ChangeoverInput.KeepFrom(workbook, context, shopSheet: parsed.Grid.Origin.Sheet);
        }

        return parsed;
    }

    /// <summary>Spaces cannot show an empty cell, so a short row would put times under the wrong machines.</summary>
    private static void RequireRowsOfOneLength(Table table)
    {
        var grid = table.Grid;
        var expected = grid.LengthOf(table.TopRow);
        if (table.Rows.FirstOrNull(row => grid.LengthOf(row) != expected) is { } oddRow)
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"This row has {grid.LengthOf(oddRow)} cells and the first has {expected}, "
                    + "and between spaces it cannot be told which is missing. "
                    + "Fill it in, or separate the cells with commas or tabs.",
                grid.Locate(oddRow, column: 0)
            );
        }
    }
}
