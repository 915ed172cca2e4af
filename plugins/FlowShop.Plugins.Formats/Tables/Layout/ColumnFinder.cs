namespace FlowShop.Plugins.Formats;

/// <summary>Finds the columns of the first of the tables that may stand side by side in a grid.</summary>
/// <remarks>
/// A <em>band</em> is a run of neighbouring columns that are not blank. The blank column between two bands may be mere
/// spacing, so a band still belongs to the table before it unless it looks like a table of its own.
/// </remarks>
/// <param name="grid">The cells.</param>
/// <param name="counts">The numbers and texts in each column of the whole grid.</param>
/// <param name="findings">Takes what is left out.</param>
internal sealed class ColumnFinder(Grid grid, Dictionary<int, CellCounts> counts, Findings findings)
{
    public List<int> Find()
    {
        var columns = new List<int>();
        foreach (var band in Bands())
        {
            if (IsAnotherTable(band, columns))
            {
                ReportAnotherTable(firstColumn: band[0]);
                break;
            }

            columns.AddRange(band);
        }

        return columns;
    }

    private void ReportAnotherTable(int firstColumn)
    {
        var finding = $"What stands from column {Grid.LettersOf(firstColumn)} on is another table, and is not used.";
        if (counts.Any(column => column.Key >= firstColumn && column.Value.HasNumbers))
        {
            findings.Ask(GuessKind.OtherTables, finding, "To read it, put it on a sheet of its own.");
        }
        else
        {
            findings.Note(finding);
        }
    }

    /// <summary>The groups of neighbouring columns that are not blank, from left to right.</summary>
    private IEnumerable<List<int>> Bands()
    {
        var band = new List<int>();
        for (var column = 0; column < grid.Width; column++)
        {
            if (!counts[column].IsBlank)
            {
                band.Add(column);
            }
            else if (band.Count > 0)
            {
                yield return band;
                band = [];
            }
        }

        if (band.Count > 0)
        {
            yield return band;
        }
    }

    private bool IsAnotherTable(List<int> band, List<int> columnsBefore)
    {
        // Names or a title may stand apart from the times that follow them.
        var followsTimes = MostNumbersIn(columnsBefore) > 1;
        var isColumnOfRemarks = band.Count == 1 && !counts[band[0]].HasNumbers;
        return followsTimes && !isColumnOfRemarks && !ContinuesTable(band, columnsBefore);
    }

    private bool ContinuesTable(List<int> band, List<int> columnsBefore)
    {
        var hasOwnNames = counts[band[0]].IsMostlyText;
        var isAboutAsLong = 2 * MostNumbersIn(band) > MostNumbersIn(columnsBefore);

        var headingsBefore = columnsBefore.Select(TopCellOf).Where(cell => !cell.IsSimple).ToHashSet();
        var repeatsHeading = band.Exists(column => headingsBefore.Contains(TopCellOf(column)));
        return !hasOwnNames && isAboutAsLong && !repeatsHeading;
    }

    private int MostNumbersIn(List<int> columns) =>
        columns.Count == 0 ? 0 : columns.Max(column => counts[column].Numbers);

    private Cell TopCellOf(int column) =>
        Enumerable.Range(0, grid.RowCount).Select(row => grid[row, column]).FirstOrDefault(cell => !cell.IsEmpty);
}
