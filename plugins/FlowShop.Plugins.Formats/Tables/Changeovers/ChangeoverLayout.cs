namespace FlowShop.Plugins.Formats;

/// <summary>Which cells of a grid are setups, and which setups they are.</summary>
/// <param name="Cells">The cells, from the top down.</param>
/// <param name="Notes">What was assumed or left out, in sentences.</param>
internal sealed record ChangeoverLayout(List<ChangeoverCell> Cells, List<string> Notes)
{
    /// <summary>A list needs three columns: from, to and a time. A shorter row cannot begin one.</summary>
    private const int LeastCellsOfAList = 3;

    /// <summary>A row with this many cells is not the headings of a list, so its words are not looked at.</summary>
    private const int TooManyCellsForAList = 100;

    /// <summary>Goes through a grid from the top. It may hold several matrices, lists and titles.</summary>
    /// <remarks>
    /// A title is a row of one or two cells that is part of no matrix or list, such as "Paint (min)".
    /// </remarks>
    public static ChangeoverLayout Find(Grid grid, Instance shop)
    {
        var scan = new ChangeoverScan(grid, shop);
        var row = 0;
        while (row < grid.RowCount)
        {
            row = ReadPartAt(row, scan);
        }

        return new ChangeoverLayout(scan.Cells, scan.Notes);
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
