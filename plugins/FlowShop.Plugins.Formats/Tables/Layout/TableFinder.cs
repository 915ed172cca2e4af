namespace FlowShop.Plugins.Formats;

/// <summary>Finds the first table in a grid, apart from titles and from other tables beside or below it.</summary>
internal static class TableFinder
{
    /// <summary>A column of numbers may also hold this many texts that are no data: its heading and its unit.</summary>
    private const int TextsAboveData = 2;

    public static Table Find(Grid grid, Findings findings)
    {
        // The steps below visit the whole rectangle, however short most of its rows are.
        CellLimit.Require(findings.Reader, (long)grid.RowCount * grid.Width);
        if (grid.NumberCount == 0)
        {
            return FindAmongTexts(grid);
        }

        var counts = Table.OfWhole(grid).CountCellsByColumn();
        var columns = new ColumnFinder(grid, counts, findings).Find();
        var table = new RowFinder(grid, columns, NumericColumns(columns, counts), findings).Find();
        table = WithoutEmptyColumns(table);
        return table.Header is null ? NumericHeader.Detect(table, findings) : table;
    }

    public static InputException NoNumbers(Grid grid) =>
        new(InputDiagnostics.Empty, "The table has no numbers. Give a time for each job and machine.", grid.Origin);

    /// <summary>A list of orders may have no numbers. Its headings are the first row with several cells.</summary>
    private static Table FindAmongTexts(Grid grid)
    {
        var whole = Table.OfWhole(grid);
        var header = whole.Rows.FirstOrNull(row => grid.FilledColumnsOf(row).Count > 1);
        if (header is null || header == grid.RowCount - 1)
        {
            throw NoNumbers(grid);
        }

        return WithoutEmptyColumns(whole with { Header = header, Rows = whole.Rows[(header.Value + 1)..] });
    }

    /// <summary>The columns that look like times. They show whether a row is data or headings.</summary>
    private static List<int> NumericColumns(List<int> columns, Dictionary<int, CellCounts> counts)
    {
        var mostNumbers = columns.Max(column => counts[column].Numbers);
        var numeric = columns.FindAll(column => IsNumeric(counts[column]));
        return numeric.Count > 0 ? numeric : columns.FindAll(column => counts[column].Numbers == mostNumbers);

        bool IsNumeric(CellCounts column)
        {
            var isAtLeastHalfFull = 2 * column.Numbers >= mostNumbers;
            var hasFewTexts = 2 * column.Numbers >= column.Texts - TextsAboveData;
            return isAtLeastHalfFull && hasFewTexts;
        }
    }

    /// <summary>
    /// Leaves out the columns with no heading and no data. Their only cells lie outside the table, as a title does.
    /// </summary>
    private static Table WithoutEmptyColumns(Table table)
    {
        var used = table.Columns.FindAll(column => table.HeadingOf(column).Length > 0 || !table.IsEmpty(column));
        return table with { Columns = used };
    }
}
