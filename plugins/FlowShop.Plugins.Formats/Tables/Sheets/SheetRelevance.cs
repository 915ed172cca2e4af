namespace FlowShop.Plugins.Formats;

/// <summary>Tells a sheet that may hold a part of the shop, however small, from a cover or a sheet of notes.</summary>
internal static class SheetRelevance
{
    /// <summary>A table's headings stand within this many rows of the top.</summary>
    private const int MostRowsAboveHeadings = 8;

    /// <param name="sheet">A sheet that is not used.</param>
    /// <param name="shopSheets">The sheets that are.</param>
    public static bool MayChangePlan(SheetSurvey sheet, List<SheetSurvey> shopSheets)
    {
        if (sheet.HasTable || sheet.HasDates || sheet.Grid is not { } grid)
        {
            return true;
        }

        var hasAmounts = grid.NumberCount > 0 && (sheet.HasQuantities || sheet.HasSureTimes);
        var tables = shopSheets.Select(shop => shop.Found?.Table).OfType<Table>();
        return hasAmounts || tables.Any(table => RepeatsHeadings(grid, table) || HasNumberForName(grid, table));
    }

    /// <summary>More orders need no numbers, but they are headed as the others are.</summary>
    private static bool RepeatsHeadings(Grid grid, Table table)
    {
        var headings = table.Columns.Select(column => NameKey.Of(table.HeadingOf(column))).ToHashSet();
        var rowsAboveLast = Enumerable.Range(0, Math.Clamp(grid.RowCount - 1, 0, MostRowsAboveHeadings));
        return rowsAboveLast
            .Select(row => KeysIn(grid, row))
            .Any(keys => keys.Count > 1 && headings.IsSupersetOf(keys));
    }

    /// <summary>Whether a row has a number beside the name of one of the shop's jobs, products or machines.</summary>
    private static bool HasNumberForName(Grid grid, Table table)
    {
        var keys = Enumerable
            .Range(0, grid.RowCount)
            .Where(row => grid.FilledColumnsOf(row).Exists(column => grid.IsNumericAt(row, column)))
            .SelectMany(row => KeysIn(grid, row))
            .ToHashSet();
        if (keys.Count == 0)
        {
            return false;
        }

        // A cover may well say "Week 14" beside a shop that has a column of weeks.
        var headings = table.Columns.Select(table.ParseHeading).Where(heading => heading.Meaning == Meaning.None);
        var texts = table.Columns.SelectMany(table.CellsOf).Where(cell => table.Grid.KindOf(cell) == CellKind.Text);
        var names = texts.Distinct().Select(table.Grid.TextOf).Concat(headings.Select(heading => heading.Subject));
        return names.Any(name => keys.Contains(NameKey.Of(name)));
    }

    private static List<string> KeysIn(Grid grid, int row) =>
        [
            .. grid.FilledColumnsOf(row)
                .Where(column => grid.KindAt(row, column) == CellKind.Text)
                .Select(column => NameKey.Of(grid.TextAt(row, column))),
        ];
}
