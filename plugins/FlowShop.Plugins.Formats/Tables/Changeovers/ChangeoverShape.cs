namespace FlowShop.Plugins.Formats;

/// <summary>Recognises a sheet of changeovers whatever its name: by its shape, and by the shop's names in it.</summary>
internal static class ChangeoverShape
{
    /// <summary>
    /// The headings stand within this many rows of the top, and the names down within as many columns.
    /// </summary>
    private const int MostOffset = 8;

    /// <param name="sheet">A sheet that has no other use.</param>
    /// <param name="shopSheets">The sheets of the jobs and their routings.</param>
    public static bool Fits(SheetSurvey sheet, List<SheetSurvey> shopSheets)
    {
        if (sheet.Grid is not { NumberCount: > 0 } grid)
        {
            return false;
        }

        var names = Enumerable.Range(0, Math.Min(MostOffset, grid.RowCount - 1)).Select(row => NamesUnder(grid, row));
        if (names.FirstOrDefault(found => found.Count > 1) is not { } tableNames)
        {
            return false;
        }

        // A square table of machines, such as their distances, has its names in the shop's headings only.
        return shopSheets.Exists(shop =>
            shop.Found?.Table is { } table
            && table.Columns.Exists(column => NamesIn(table, column).Take(2).Count() == 2)
        );

        IEnumerable<Cell> NamesIn(Table table, int column) =>
            table
                .CellsOf(column)
                .Where(cell => table.Grid.KindOf(cell) == CellKind.Text)
                .Distinct()
                .Where(cell => tableNames.Contains(NameKey.Of(table.Grid.TextOf(cell))));
    }

    /// <summary>The names of a list headed From and To in a row, or of a matrix whose header that row is.</summary>
    private static HashSet<string> NamesUnder(Grid grid, int header)
    {
        var columns = grid.FilledColumnsOf(header);
        var sides = columns
            .Take(MostOffset)
            .ToLookup(column => ChangeoverVocabulary.SideOf(grid.TextAt(header, column)));
        if (sides.Contains(ChangeoverSide.From) && sides.Contains(ChangeoverSide.To))
        {
            var from = KeysDown(sides[ChangeoverSide.From].First());
            return [.. from.Intersect(KeysDown(sides[ChangeoverSide.To].First()))];
        }

        var across = columns.Select(column => NameKey.Of(grid.TextAt(header, column))).ToHashSet();
        var recurring = Enumerable
            .Range(0, MostOffset)
            .Select(column => KeysDown(column).Intersect(across).ToHashSet());
        return recurring.FirstOrDefault(names => names.Count > 1 && names.Count >= across.Count - 1) ?? [];

        IEnumerable<string> KeysDown(int column) =>
            Enumerable
                .Range(header + 1, grid.RowCount - header - 1)
                .Select(row => grid[row, column])
                .Where(cell => grid.KindOf(cell) == CellKind.Text)
                .Distinct()
                .Select(cell => NameKey.Of(grid.TextOf(cell)));
    }
}
