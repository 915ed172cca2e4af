using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds the headings and the rows of the first table in some columns of a grid.</summary>
/// <remarks>
/// <para>
/// A row is judged by what it has in the <em>numeric columns</em>, which are those that look like times when the whole
/// grid is counted.
/// </para>
/// <para>
/// The search begins at an <em>anchor</em>, which is the first row that is taken for data: as a rule, the first with
/// numbers in most of those columns. The headings are sought above it, and the table runs from them down to the next
/// table.
/// </para>
/// </remarks>
internal sealed class RowFinder
{
    /// <summary>With up to this many numeric columns, a title such as "Week, 12" looks like a row of data.</summary>
    private const int MostColumnsOfNarrowTable = 2;

    /// <summary>How many rows, counted from such a title, are searched for the headings.</summary>
    private const int RowsSearchedFromTitle = 4;

    /// <summary>
    /// How many cells a <em>size line</em> has. That is a row such as "20, 5" above a table with no headings, which
    /// gives the numbers of jobs and machines.
    /// </summary>
    private const int SizeLineLength = 2;

    /// <summary>A title may have a week and a year. More numbers than this are a table of their own.</summary>
    private const int MostNumbersOfTitle = 3;

    private readonly Grid _grid;
    private readonly List<int> _columns;
    private readonly List<int> _numericColumns;
    private readonly Findings _findings;

    /// <summary>What each row has in the numeric columns. A dash counts as a number here.</summary>
    private readonly CellCounts[] _counts;

    public RowFinder(Grid grid, List<int> columns, List<int> numericColumns, Findings findings)
    {
        _grid = grid;
        _columns = columns;
        _numericColumns = numericColumns;
        _findings = findings;
        _counts = [.. AllRows.Select(CountCells)];
    }

    private IEnumerable<int> AllRows => Enumerable.Range(0, _grid.RowCount);

    public Table Find()
    {
        var anchor = FindAnchor();
        var table = FindHeaderAbove(anchor) is { } header ? TableUnder(header) : TableWithoutHeader(anchor);
        if (table.Rows.Count == 0)
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "The table is empty under its headings. Add a row for each job.",
                table.Header is { } row ? _grid.Locate(row, _columns[0]) : _grid.Origin
            );
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CellCounts CountCells(int row)
    {
        var numbers = 0;
        var texts = 0;
        foreach (var column in _numericColumns)
        {
            var kind = _grid.KindAt(row, column);
            numbers += kind is CellKind.Number or CellKind.Duration or CellKind.Dash ? 1 : 0;
            texts += kind == CellKind.Text ? 1 : 0;
        }

        return new CellCounts(numbers, texts);
    }

    private bool HasNumbers(int row) => _counts[row].HasNumbers;

    private bool IsMostlyNumbers(int row) => 2 * _counts[row].Numbers > _numericColumns.Count;

    private bool LooksLikeHeadings(int row)
    {
        var (numbers, texts) = _counts[row];
        return 2 * texts > _numericColumns.Count && 2 * numbers < texts;
    }

    private int FindAnchor()
    {
        var anchor = AllRows.FirstOrNull(IsMostlyNumbers) ?? AllRows.First(HasNumbers);
        var mayBeTitle =
            _numericColumns.Count <= MostColumnsOfNarrowTable && !AllRows.Take(anchor).Any(LooksLikeHeadings);
        if (!mayBeTitle)
        {
            return anchor;
        }

        // It was a title if headings follow soon, and have at least two rows under them.
        var headingsBelow = AllRows.Skip(anchor).Take(RowsSearchedFromTitle).FirstOrNull(LooksLikeHeadings);
        return headingsBelow is { } header && header + 2 < _grid.RowCount ? header + 1 : anchor;
    }

    /// <summary>The row of headings above the anchor; null if there is none.</summary>
    /// <remarks>
    /// Several rows of text may stand together above the data, such as a title, the names and the units. The search
    /// starts at the lowest and moves up while the row above has at least as many cells as the lowest. So it passes
    /// from the units to the names, and stops below a title, which has fewer cells.
    /// </remarks>
    private int? FindHeaderAbove(int anchor)
    {
        if (AllRows.Take(anchor).Reverse().FirstOrNull(LooksLikeHeadings) is not { } nearest)
        {
            return null;
        }

        var header = nearest;
        while (IsDirectlyBelowAnother(header) && IsAsFullAsNearest(header - 1))
        {
            header--;
        }

        return header;

        bool IsAsFullAsNearest(int row) =>
            LooksLikeHeadings(row)
            && _grid.LengthOf(row) >= _grid.LengthOf(nearest)
            && _counts[row].Texts >= _counts[nearest].Texts;
    }

    private bool IsDirectlyBelowAnother(int row) => row > 0 && !_grid.FollowsGap(row);

    private Table TableUnder(int header)
    {
        var table = new Table(_grid, Rows: [], _columns, header);
        var topRow = header;
        if (IsDirectlyBelowAnother(header) && AreStacked(header - 1, header))
        {
            topRow = header - 1;
            table = table with { Stacked = new StackedHeadings(_grid, _columns, topRow, header) };
        }
        else if (_grid[header + 1, _columns[0]].IsEmpty && !IsRowOfUnits(header + 1) && AreStacked(header, header + 1))
        {
            header++;
            table = table with { Header = header, Stacked = new StackedHeadings(_grid, _columns, topRow, header) };
        }

        var hasRowOfUnits = !RepeatsHeader(header + 1, header) && IsRowOfUnits(header + 1);
        var rows = CollectRows(firstRow: hasRowOfUnits ? header + 2 : header + 1, header);
        ReportNumbersAbove(topRow, hasHeader: true);
        return table with
        {
            Rows = rows,
            UnitRow = hasRowOfUnits ? header + 1 : null,
            TitleMeasure = MeasureOfTitle(topRow),
        };
    }

    /// <summary>Whether two rows are headings together, and not a title and headings, or headings and data.</summary>
    /// <remarks>They are if the upper heads a column alone, or has a group over the times, to the right.</remarks>
    private bool AreStacked(int upper, int lower)
    {
        if (lower >= _grid.RowCount || HasNumbers(upper) || HasNumbers(lower) || !_counts[lower].HasTexts)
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
        return _counts[upper].HasTexts && (headsColumnAlone || hasGroupOverTimes);

        bool IsTitle(int column) =>
            upperColumns.Count == 1
            && !_grid.HasMergesIn(upper)
            && new Heading(_grid.TextAt(upper, column)) is { Meaning: Meaning.None, Measure.Unit: null };

        bool HasDataIn(int column) => lower + 1 < _grid.RowCount && !_grid[lower + 1, column].IsEmpty;
    }

    /// <summary>What a title that speaks of times, such as "Times in hours", says of them.</summary>
    private Measure MeasureOfTitle(int topRow)
    {
        var texts = AllRows.Take(topRow).Where(row => !HasNumbers(row)).SelectMany(TextsOf);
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

    private Table TableWithoutHeader(int anchor)
    {
        // Rows with many blanks may come before the first that is mostly numbers.
        var firstRow = anchor;
        while (IsDirectlyBelowAnother(firstRow) && MayBeSparseData(firstRow - 1))
        {
            firstRow--;
        }

        // Above three columns, a size line has numbers in most of them.
        var rows = CollectRows(firstRow, header: null);
        if (
            rows.Count > 1
            && _grid.LengthOf(rows[1]) > SizeLineLength
            && JobsInBySizeLine(firstRow, rows.Count - 1) is { } stated
        )
        {
            return new Table(_grid, rows[1..], _columns, Header: null) { StatedJobsIn = stated };
        }

        var statedJobsIn = firstRow > 0 ? JobsInBySizeLine(firstRow - 1, rows.Count) : null;
        if (statedJobsIn is null)
        {
            ReportNumbersAbove(firstRow, hasHeader: false);
        }

        return new Table(_grid, rows, _columns, Header: null) { StatedJobsIn = statedJobsIn };
    }

    private bool MayBeSparseData(int row) => HasNumbers(row) && _grid.LengthOf(row) > SizeLineLength;

    private List<int> CollectRows(int firstRow, int? header)
    {
        var rows = new List<int>();
        for (var row = firstRow; row < _grid.RowCount; row++)
        {
            if (rows.Count > 0 && StartsAnotherTable(row))
            {
                ReportAnotherTable(row);
                break;
            }

            // A printed report repeats its headings on each page.
            var isRepeatedHeader = header is not null && RepeatsHeader(row, header.Value);
            if (!isRepeatedHeader && HasContent(row))
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>
    /// Whether a row looks like headings and follows an empty row. The new table's title may stand between the two.
    /// </summary>
    private bool StartsAnotherTable(int row)
    {
        if (!LooksLikeHeadings(row))
        {
            return false;
        }

        var followsTitle = _grid.FollowsGap(row - 1) && _counts[row - 1].IsBlank;
        return _grid.FollowsGap(row) || followsTitle;
    }

    private bool RepeatsHeader(int row, int header) => LooksLikeHeadings(row) && HaveSameCells(row, header);

    private bool HaveSameCells(int row, int otherRow) =>
        _numericColumns.TrueForAll(column => _grid[row, column] == _grid[otherRow, column]);

    private bool HasContent(int row)
    {
        foreach (var column in _columns)
        {
            if (_grid.KindAt(row, column) is not (CellKind.Empty or CellKind.Dash))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsRowOfUnits(int row)
    {
        var textColumns = TextColumnsOf(row);
        return textColumns.Count > 0
            && !_numericColumns.Exists(column => _grid.IsNumericAt(row, column))
            && textColumns.TrueForAll(column => TimeUnits.IsUnitLabel(_grid.TextAt(row, column)));
    }

    /// <summary>The numeric columns in which a row has a text.</summary>
    private List<int> TextColumnsOf(int row) =>
        _numericColumns.FindAll(column => _grid.KindAt(row, column) == CellKind.Text);

    /// <summary>
    /// Which way round the table is, according to a size line. "20, 5" above 5 rows of 20 times puts the jobs in
    /// columns.
    /// </summary>
    /// <returns>
    /// Null if the row is no size line, if its numbers do not fit the table, or if the table is square.
    /// </returns>
    private JobsIn? JobsInBySizeLine(int row, int rowCount)
    {
        var jobs = _grid[row, 0];
        var machines = _grid[row, 1];
        var isSizeLine = _grid.LengthOf(row) == SizeLineLength && jobs.IsSimple && machines.IsSimple;
        var hasIds = Numbering.CountsUpFromZeroOrOne(AllRows.Skip(row + 1).Select(below => _grid[below, 0]));
        if (isSizeLine && hasIds && jobs.Digits == rowCount && machines.Digits == _numericColumns.Count - 1)
        {
            return JobsIn.Rows;
        }

        var columnCount = _numericColumns.Count;
        if (!isSizeLine || rowCount == columnCount)
        {
            return null;
        }

        if (jobs.Digits == rowCount && machines.Digits == columnCount)
        {
            return JobsIn.Rows;
        }

        return jobs.Digits == columnCount && machines.Digits == rowCount ? JobsIn.Columns : null;
    }

    private void ReportAnotherTable(int firstRow)
    {
        var finding = $"What stands from row {_grid.NumberOf(firstRow)} on is another table, and is not used.";
        if (AllRows.Skip(firstRow).Any(HasNumbers))
        {
            var place = _grid.Locate(firstRow, _columns[0]);
            _findings.Ask(GuessKind.OtherTables, finding, "If it goes on with the first, remove its headings.", place);
        }
        else
        {
            _findings.Note(finding);
        }
    }

    private void ReportNumbersAbove(int topRow, bool hasHeader)
    {
        if (AllRows.Take(topRow).FirstOrNull(HasNumbers) is not { } row)
        {
            return;
        }

        var finding =
            $"The rows above row {_grid.NumberOf(topRow)} were taken for a title, and their numbers are not used.";
        if (hasHeader && _counts.Take(topRow).Sum(counts => counts.Numbers) <= MostNumbersOfTitle)
        {
            _findings.Note(finding);
        }
        else
        {
            var remedy = "If they belong to the table, move them into it.";
            _findings.Ask(GuessKind.OtherTables, finding, remedy, _grid.Locate(row, _columns[0]));
        }
    }
}
