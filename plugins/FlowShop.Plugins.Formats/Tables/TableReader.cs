namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table as a person saved it: first its cells, then where the table lies among them, then what its rows and columns are.</summary>
[ExportReader(
    "table",
    "A table in CSV, TSV, .xlsx or .xls, with a row or a column for each job, or a row for each operation; or of changeovers."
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
        if (Workbook.IsOne(context.Content.Span))
        {
            return Recognition.Certain;
        }

        // One line of headings is a table too, if only to be refused as an empty one.
        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook);
        return Separators.Find(start) switch
        {
            null => !start.AsSpan().Trim().ContainsAny("\r\n\0<{") && start.Split(',', ';', '\t').Length > 2
                ? Recognition.Possible
                : Recognition.No,
            Separators.Spaces => Recognition.Possible,
            _ => Recognition.Likely,
        };
    }

    public Instance? AddSetups(SetupsReaderContext context) =>
        Changeovers.AreIn(context) ? Changeovers.AddTo(context) : null;

    public Instance Read(ReaderContext context)
    {
        var isWorkbook = Workbook.IsOne(context.Content.Span);
        Requests.RefuseUnused(
            context,
            isWorkbook ? "a workbook" : "a table in text",
            hasSheets: isWorkbook,
            hasColumns: true
        );
        var (book, text) = isWorkbook
            ? (Workbook.ReadShop(context), default((Grid Grid, string? Separator)))
            : (default, TextTable.Read(context));
        var (grid, separator) = (isWorkbook ? book.Grid : text.Grid, text.Separator);
        var table = new TableFinder(grid, context).Find();
        if (
            separator == Separators.Spaces
            && table.Rows.FirstOrDefault(row => grid.LengthOf(row) != grid.LengthOf(table.Header ?? table.Rows[0]), -1)
                is >= 0
                    and var odd
        )
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"This row has {grid.LengthOf(odd)} cells and the first has {grid.LengthOf(table.Header ?? table.Rows[0])}, and between spaces it cannot be told which is missing. Fill it in, or separate the cells with commas or tabs.",
                grid.Place(odd)
            );
        }

        var words =
            Changeovers.AreAskedFor(context.Request) ?? book.HasChangeovers
                ? Changeovers.WordsIn(context.SetupsInput!, grid.Place().Sheet)
                : [];
        var reading = new Reading(context, new Numbers(table, context, separator)) { ChangeoverWords = words };
        return LongLayout.TryRead(table, reading) ?? WideLayout.Read(table, reading);
    }
}
