using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Takes the rows that are no jobs out of a table: totals, subtotals and notes.</summary>
/// <remarks>
/// The rows are judged once, from top to bottom. A total is known by its values, which are compared with those of the
/// jobs above it, or by a label such as "Sum". A note is known by having few numbers or none.
/// </remarks>
internal sealed class NonJobRows
{
    /// <summary>
    /// How many of a table's last rows are its <em>footer</em>. Only there is a row taken for a mean because of its
    /// values, or for a note although it has numbers.
    /// </summary>
    private const int FooterLength = 6;

    /// <summary>Reading labels is slow, so from this many rows on only the footer's labels are read.</summary>
    private const int LeastRowsOfLargeTable = 1000;

    private const int MostLabelColumns = 3;

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly bool _dropsTotals;
    private readonly List<int> _numericColumns;
    private readonly List<int> _labelColumns;

    private readonly List<int> _jobRows = [];
    private readonly List<int> _totalRows = [];
    private readonly List<int> _noteRows = [];

    /// <summary>What the row being judged has in the numeric columns, with NaN for a blank or a text.</summary>
    private readonly double[] _values;

    private readonly RunningTotals _allJobs;
    private RunningTotals _jobsSinceLastTotal;

    private NonJobRows(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        _dropsTotals = context.Reader.Options.Get<bool>("totals") && table.Rows.Count > 1;

        var counts = table.CountCellsByColumn();
        _numericColumns = table.Columns.FindAll(IsNumeric);
        _labelColumns = [.. table.Columns.Where(MayHoldLabels).Take(MostLabelColumns)];

        _values = new double[_numericColumns.Count];
        _allJobs = new RunningTotals(_numericColumns.Count);
        _jobsSinceLastTotal = new RunningTotals(_numericColumns.Count);

        bool IsNumeric(int column) => counts[column].HasNumbers && !counts[column].IsMostlyText;

        // A first column of ids is numeric, and may still end with the word "Total".
        bool MayHoldLabels(int column) => counts[column].HasTexts && (column == table.Columns[0] || !IsNumeric(column));
    }

    /// <summary>The table with only its jobs. The other rows are reported.</summary>
    public static Table RemoveFrom(Table table, TableContext context)
    {
        var rows = new NonJobRows(table, context);
        for (var position = 0; position < table.Rows.Count; position++)
        {
            rows.Judge(position);
        }

        rows.Report();
        return table with { Rows = rows._jobRows };
    }

    /// <summary>Lists a row as a total, a note or a job.</summary>
    /// <param name="position">The row's index in the table's list of rows, which may skip rows of the file.</param>
    private void Judge(int position)
    {
        var row = _table.Rows[position];
        var isInFooter = position >= _table.Rows.Count - FooterLength;
        var numberCount = LoadValues(row);

        if (_dropsTotals && IsTotal(row, isInFooter))
        {
            _totalRows.Add(row);
            _jobsSinceLastTotal = new RunningTotals(_numericColumns.Count);
            return;
        }

        var isTextNote = numberCount == 0 && IsBlankUnderMachines(row);
        var lacksMostNumbers = 2 * numberCount < _numericColumns.Count;
        var isSparseNote = isInFooter && lacksMostNumbers && StandsApartFromJobs(position);
        if (isTextNote || isSparseNote)
        {
            _noteRows.Add(row);
            return;
        }

        _jobRows.Add(row);
        _allJobs.Add(_values);
        _jobsSinceLastTotal.Add(_values);
    }

    /// <summary>Fills <see cref="_values"/> from a row, and returns how many of them are numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LoadValues(int row)
    {
        var numbers = _context.Numbers;
        var values = _values;
        var numberCount = 0;
        for (var index = 0; index < values.Length; index++)
        {
            var cell = _table[row, _numericColumns[index]];
            values[index] = cell.IsEmpty ? double.NaN : numbers.Approximate(cell);
            numberCount += double.IsNaN(values[index]) ? 0 : 1;
        }

        return numberCount;
    }

    private bool IsTotal(int row, bool isInFooter)
    {
        if (_allJobs.IsSum(_values) || _jobsSinceLastTotal.IsSum(_values))
        {
            return true;
        }

        if (isInFooter && _allJobs.IsMean(_values))
        {
            return true;
        }

        var readsLabel = isInFooter || _table.Rows.Count < LeastRowsOfLargeTable;
        return readsLabel && HasLabelOfTotal(row);
    }

    private bool HasLabelOfTotal(int row) =>
        _labelColumns.Exists(column =>
            _table.KindAt(row, column) == CellKind.Text && IsLabelOfTotal(_table.TextAt(row, column))
        );

    private bool IsLabelOfTotal(string label)
    {
        if (Vocabulary.Of(label) != Meaning.Total)
        {
            return false;
        }

        // A job may be named after a person called Max. So that label counts only if no job above has a larger value.
        var mayBeName = label.Equals("max", StringComparison.OrdinalIgnoreCase);
        return !mayBeName || _allJobs.MayBeMaximum(_values);
    }

    /// <summary>
    /// Whether a row's cells under the machines are all empty. A text there is a faulty time, so its row must be
    /// refused and not dropped as a note.
    /// </summary>
    private bool IsBlankUnderMachines(int row)
    {
        // The first of several numeric columns may hold ids, and a note is usually written there.
        var idColumnCount = _numericColumns.Count > 1 ? 1 : 0;
        var machineColumns = _numericColumns.Skip(idColumnCount);
        return machineColumns.All(column => _table[row, column].IsEmpty);
    }

    /// <summary>Whether a total, a note or an empty row separates a row from the jobs above it.</summary>
    private bool StandsApartFromJobs(int position)
    {
        var hasPassedTotalOrNote = _totalRows.Count + _noteRows.Count > 0;
        if (hasPassedTotalOrNote)
        {
            if (_jobRows.Count == 0)
            {
                return false;
            }

            var isRightBelowJob = _table.Rows[position - 1] == _jobRows[^1];
            return !isRightBelowJob;
        }

        // What is left to look for is an empty row. In a transposed table that would be an empty column, which the grid
        // does not record. And it takes two jobs to see whether empty rows stand between the jobs as well.
        if (_table.IsTransposed || _jobRows.Count < 2)
        {
            return false;
        }

        var followsEmptyRow = _table.Grid.FollowsGap(_table.Rows[position]);
        var jobsAreSpacedOut = _table.Grid.FollowsGap(_jobRows[^1]);
        return followsEmptyRow && !jobsAreSpacedOut;
    }

    private void Report()
    {
        if (_totalRows.Count > 0)
        {
            _context.ReportLeftOut(
                $"A {_table.RowNoun} of totals is not a job, and is not used: {ListRows(_totalRows)}. "
                    + $"If it is one, add {_context.NameOfOption("table.totals", "false")}."
            );
        }

        if (_noteRows.Count > 0)
        {
            _context.ReportLeftOut(
                $"A {_table.RowNoun} with few times or none was taken for a note, "
                    + $"and is not used: {ListRows(_noteRows)}. If it is a job, fill in its times, with 0 for no work."
            );
        }
    }

    private string ListRows(List<int> rows) => Quoting.List(rows.Select(NameOfRow));

    /// <summary>A row's first text, or else its address.</summary>
    private string NameOfRow(int row)
    {
        var firstTextColumn = _table.Columns.FirstOrNull(column => _table.KindAt(row, column) == CellKind.Text);
        return firstTextColumn is { } column ? _table.TextAt(row, column) : _table.AddressOfRow(row);
    }
}
