namespace FlowShop.Plugins.Formats;

/// <summary>
/// Finds all that is written above a table's data: its headings, their units, and what its title says.
/// </summary>
internal sealed class HeaderFinder(Grid grid, List<int> columns, RowShapes rows)
{
    private readonly Grid _grid = grid;
    private readonly List<int> _columns = columns;
    private readonly RowShapes _rows = rows;

    /// <summary>The row of headings above the anchor; null if there is none.</summary>
    /// <remarks>
    /// Several rows of text may stand together above the data, such as a title, the names and the units. The search
    /// starts at the lowest and moves up while the row above has at least as many cells as the lowest. So it passes
    /// from the units to the names, and stops below a title, which has fewer cells.
    /// </remarks>
    public int? FindAbove(int anchor)
    {
        if (Enumerable.Range(0, anchor).Reverse().FirstOrNull(_rows.LooksLikeHeadings) is not { } nearest)
        {
            return null;
        }

        var header = nearest;
        while (_rows.IsDirectlyBelowAnother(header) && IsAsFullAsNearest(header - 1))
        {
            header--;
        }

        return header;

        bool IsAsFullAsNearest(int row) =>
            _rows.LooksLikeHeadings(row)
            && _grid.LengthOf(row) >= _grid.LengthOf(nearest)
            && _rows.CountsOf(row).Texts >= _rows.CountsOf(nearest).Texts
            && (_grid.FilledColumnsOf(row).Count >= _grid.FilledColumnsOf(nearest).Count || !HeadsJobs(nearest));

        // Over a single column of numbers, a group is as full as the headings under it.
        bool HeadsJobs(int row) => Vocabulary.Of(_grid.TextAt(row, _columns[0])) is Meaning.Job or Meaning.Id;
    }

    /// <summary>A table with no rows yet, and the topmost row of its headings.</summary>
    public (Table Table, int TopRow) StartTable(int header)
    {
        var isLowerOfTwo = _rows.IsDirectlyBelowAnother(header) && AreStacked(header - 1, header);
        var isUpperOfTwo =
            !isLowerOfTwo
            && _grid[header + 1, _columns[0]].IsEmpty
            && !IsRowOfUnits(header + 1)
            && AreStacked(header, header + 1);
        var topRow = isLowerOfTwo ? header - 1 : header;
        var lastRow = isUpperOfTwo ? header + 1 : header;

        var hasRowOfUnits = !_rows.RepeatsHeader(lastRow + 1, lastRow) && IsRowOfUnits(lastRow + 1);
        var table = new Table(_grid, Rows: [], _columns, lastRow)
        {
            Stacked = topRow < lastRow ? new StackedHeadings(_grid, _columns, topRow, lastRow) : null,
            UnitRow = hasRowOfUnits ? lastRow + 1 : null,
            TitleMeasure = MeasureOfTitle(topRow),
        };
        return (table, topRow);
    }

    /// <summary>Whether two rows are headings together, and not a title and headings, or headings and data.</summary>
    /// <remarks>They are if the upper heads a column alone, or has a group over the times, to the right.</remarks>
    private bool AreStacked(int upper, int lower)
    {
        if (
            lower >= _grid.RowCount
            || _rows.HasNumbers(upper)
            || _rows.HasNumbers(lower)
            || !_rows.CountsOf(lower).HasTexts
        )
        {
            return false;
        }

        var upperColumns = _columns.FindAll(column => !_grid[upper, column].IsEmpty);
        var isTitleOfSheet =
            upperColumns.SequenceEqual([_columns[0]])
            || upperColumns.Exists(column => _grid.IsNumericAt(upper, column));
        if (isTitleOfSheet)
        {
            return false;
        }

        var headsColumnAlone = upperColumns.Exists(column => _grid[lower, column].IsEmpty && HasDataIn(column));
        var hasGroupOverTimes = upperColumns is [var first, ..] && first > _columns[0] && !IsTitle(first);
        return _rows.CountsOf(upper).HasTexts && (headsColumnAlone || hasGroupOverTimes);

        bool IsTitle(int column) =>
            upperColumns.Count == 1
            && !_grid.HasMergesIn(upper)
            && new Heading(_grid.TextAt(upper, column)) is { Meaning: Meaning.None, Measure.Unit: null };

        bool HasDataIn(int column) => lower + 1 < _grid.RowCount && !_grid[lower + 1, column].IsEmpty;
    }

    /// <summary>What a title that speaks of times, such as "Times in hours", says of them.</summary>
    private Measure MeasureOfTitle(int topRow)
    {
        var texts = Enumerable.Range(0, topRow).Where(row => !_rows.HasNumbers(row)).SelectMany(TextsOf);
        foreach (var text in texts.Where(text => !text.Any(char.IsDigit)))
        {
            var measure = MeasureParser.MeasureOf(text);
            var speaksOfTimes = WordSplitter.WordsOfHeading(text).Exists(IsWordForTime);
            if (speaksOfTimes && measure is { OtherUnit: null, IsFixed: false } && measure != Measure.None)
            {
                return measure;
            }
        }

        return Measure.None;

        IEnumerable<string> TextsOf(int row) => _grid.FilledColumnsOf(row).Select(column => _grid.TextAt(row, column));

        static bool IsWordForTime(string word) => HeadingWords.MeaningOf(word) == Meaning.Time;
    }

    private bool IsRowOfUnits(int row)
    {
        var textColumns = TextColumnsOf(row);
        return textColumns.Count > 0
            && !_rows.NumericColumns.Exists(column => _grid.IsNumericAt(row, column))
            && textColumns.TrueForAll(column => TimeUnits.IsUnitLabel(_grid.TextAt(row, column)));
    }

    /// <summary>The numeric columns in which a row has a text.</summary>
    private List<int> TextColumnsOf(int row) =>
        _rows.NumericColumns.FindAll(column => _grid.KindAt(row, column) == CellKind.Text);
}
