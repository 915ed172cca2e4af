namespace FlowShop.Plugins.Formats;

/// <summary>The first table of a text or a sheet, before anything is known of its rows and columns.</summary>
/// <param name="Table">Where it lies.</param>
/// <param name="Findings">What is to be told of it, if it is used.</param>
/// <param name="Numbers">Reads its cells as numbers.</param>
internal sealed record FoundTable(Table Table, Findings Findings, NumberReader Numbers)
{
    public string SheetName => Table.Grid.SheetName;

    public static FoundTable In(ParsedTable parsed, ReaderContext context)
    {
        var findings = new Findings(context, parsed.Grid.Origin);
        parsed.ReportNotes(findings);

        var table = TableFinder.Find(parsed.Grid, findings);
        if (parsed.Separator == Separators.Spaces)
        {
            RequireRowsOfOneLength(table);
        }

        // The jobs 1,2 in a column of precedence do not show that decimals follow a comma.
        var ofNumbers = table with
        {
            Columns = table.Columns.FindAll(column => !PrecedenceColumn.IsHeading(table.HeadingOf(column))),
        };
        return new FoundTable(table, findings, new NumberReader(ofNumbers, findings, parsed.Separator));
    }

    /// <summary>The context in which to read it.</summary>
    /// <param name="request">What the user said about it.</param>
    /// <param name="isTrial">Whether it is only looked at, so that nothing is to be reported.</param>
    public TableContext ContextFor(ReadOptions request, bool isTrial = false) =>
        new(isTrial ? new Findings(Findings.Reader, Table.Grid.Origin) : Findings, request, Numbers);

    /// <summary>The table with its first column as the header.</summary>
    public Table Transposed(bool isTrial) => Orientation.Transposed(Table, ContextFor(new ReadOptions(), isTrial));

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
