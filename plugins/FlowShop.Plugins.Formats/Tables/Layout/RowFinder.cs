namespace FlowShop.Plugins.Formats;

/// <summary>Finds the headings and the rows of the first table in some columns of a grid.</summary>
/// <remarks>
/// The search begins at an <em>anchor</em>, which is the first row that is taken for data: as a rule, the first with
/// numbers in most of those columns. The headings are sought above it, and the table runs from them down to the next
/// table.
/// </remarks>
internal sealed class RowFinder(Grid grid, List<int> columns, List<int> numericColumns, Findings findings)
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

    private readonly Grid _grid = grid;
    private readonly List<int> _columns = columns;
    private readonly Findings _findings = findings;
    private readonly RowShapes _rows = new(grid, numericColumns);

    private IEnumerable<int> AllRows => Enumerable.Range(0, _grid.RowCount);

    public Table Find()
    {
        var anchor = FindAnchor();
        var headers = new HeaderFinder(_grid, _columns, _rows);
        var table = headers.FindAbove(anchor) is { } header ? TableUnder(header, headers) : TableWithoutHeader(anchor);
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

    private int FindAnchor()
    {
        var anchor = AllRows.FirstOrNull(_rows.IsMostlyNumbers) ?? AllRows.First(_rows.HasNumbers);
        var mayBeTitle =
            _rows.NumericColumns.Count <= MostColumnsOfNarrowTable
            && !AllRows.Take(anchor).Any(_rows.LooksLikeHeadings);
        if (!mayBeTitle)
        {
            return anchor;
        }

        // It was a title if headings follow soon, and have at least two rows under them.
        var headingsBelow = AllRows.Skip(anchor).Take(RowsSearchedFromTitle).FirstOrNull(_rows.LooksLikeHeadings);
        return headingsBelow is { } header && header + 2 < _grid.RowCount ? header + 1 : anchor;
    }

    private Table TableUnder(int header, HeaderFinder headers)
    {
        var (table, topRow) = headers.StartTable(header);
        var rows = CollectRows(firstRow: (table.UnitRow ?? table.Header!.Value) + 1, table.Header);
        ReportNumbersAbove(topRow, hasHeader: true);
        return table with { Rows = rows };
    }

    private Table TableWithoutHeader(int anchor)
    {
        // Rows with many blanks may come before the first that is mostly numbers.
        var firstRow = anchor;
        while (_rows.IsDirectlyBelowAnother(firstRow) && MayBeSparseData(firstRow - 1))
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

    private bool MayBeSparseData(int row) => _rows.HasNumbers(row) && _grid.LengthOf(row) > SizeLineLength;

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
            var isRepeatedHeader = header is not null && _rows.RepeatsHeader(row, header.Value);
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
        if (!_rows.LooksLikeHeadings(row))
        {
            return false;
        }

        var followsTitle = _grid.FollowsGap(row - 1) && _rows.CountsOf(row - 1).IsBlank;
        return _grid.FollowsGap(row) || followsTitle;
    }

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
        if (isSizeLine && hasIds && jobs.Digits == rowCount && machines.Digits == _rows.NumericColumns.Count - 1)
        {
            return JobsIn.Rows;
        }

        var columnCount = _rows.NumericColumns.Count;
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
        if (AllRows.Skip(firstRow).Any(_rows.HasNumbers))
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
        if (AllRows.Take(topRow).FirstOrNull(_rows.HasNumbers) is not { } row)
        {
            return;
        }

        var finding =
            $"The rows above row {_grid.NumberOf(topRow)} were taken for a title, and their numbers are not used.";
        if (hasHeader && AllRows.Take(topRow).Sum(above => _rows.CountsOf(above).Numbers) <= MostNumbersOfTitle)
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
