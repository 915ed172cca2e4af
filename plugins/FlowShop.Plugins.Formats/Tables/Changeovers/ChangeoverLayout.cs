namespace FlowShop.Plugins.Formats;

/// <summary>Finds which cells of a grid are setups, and which setups they are.</summary>
internal static class ChangeoverLayout
{
    /// <summary>A list needs three columns: from, to and a time. A shorter row cannot begin one.</summary>
    private const int LeastCellsOfAList = 3;

    /// <summary>A row with this many cells is not the headings of a list, so its words are not looked at.</summary>
    private const int TooManyCellsForAList = 100;

    /// <summary>Goes through a grid from the top. It may hold several matrices, lists and titles.</summary>
    /// <remarks>
    /// A title is a row of one or two cells that is part of no matrix or list, such as "Paint (min)".
    /// </remarks>
    public static ChangeoverScan Find(Grid grid, Instance shop)
    {
        var scan = new ChangeoverScan(grid, shop);
        var row = 0;
        while (row < grid.RowCount)
        {
            row = ReadPartAt(row, scan);
        }

        return scan;
    }

    /// <summary>Reads the matrix, the list or the title that begins at a row, and returns the row after it.</summary>
    private static int ReadPartAt(int row, ChangeoverScan scan)
    {
        var columns = scan.Grid.FilledColumnsOf(row);
        if (!HasHeadingsFromAndTo(scan.Grid, row, columns) && ChangeoverMatrix.At(row, scan) is { } matrix)
        {
            return matrix.Read();
        }

        if (columns.Count >= LeastCellsOfAList)
        {
            return new ChangeoverList(scan, row, columns).Read();
        }

        scan.ReadTitle(row, columns);
        return row + 1;
    }

    private static bool HasHeadingsFromAndTo(Grid grid, int row, List<int> columns)
    {
        if (columns.Count >= TooManyCellsForAList)
        {
            return false;
        }

        var sides = columns.ConvertAll(column => ChangeoverVocabulary.SideOf(grid.TextAt(row, column)));
        return sides.Contains(ChangeoverSide.From) && sides.Contains(ChangeoverSide.To);
    }
}
