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

    /// <summary>A row is not the sum of this many others by chance.</summary>
    private const int LeastRowsOfSureSum = 4;

    private const int MostLabelColumns = 3;

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly bool _dropsTotals;
    private readonly List<int> _numericColumns;
    private readonly List<int> _labelColumns;

    private readonly List<int> _jobRows = [];
    private readonly List<int> _sureTotals = [];
    private readonly List<int> _guessedTotals = [];
    private readonly List<int> _sureNotes = [];
    private readonly List<int> _guessedNotes = [];

    /// <summary>Rows that are read as jobs, though they look like totals or stand below the last.</summary>
    private readonly List<int> _guessedJobs = [];

    /// <summary>The rows since the last total.</summary>
    private readonly List<int> _group = [];

    /// <summary>The last total, if it was that of all jobs above it.</summary>
    private (int Row, double[] Values)? _grandTotal;

    private bool _hasPassedOtherRow;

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
        var numberCount = LoadValues(row, _values);

        if (_dropsTotals && FindTotal(position, isInFooter) is { } totals)
        {
            totals.Add(row);
            _hasPassedOtherRow = true;
            _jobsSinceLastTotal = new RunningTotals(_numericColumns.Count);
            _group.Clear();
            return;
        }

        var isTextNote = numberCount == 0 && IsBlankUnderMachines(row);
        var lacksMostNumbers = 2 * numberCount < _numericColumns.Count;
        var isSparseNote = isInFooter && lacksMostNumbers && StandsApartFromJobs(position);
        if ((isTextNote || isSparseNote) && !IsOrder(row))
        {
            var isSure = isTextNote && StandsApartFromJobs(position) && !IsNamedLikeJobs(row);
            (isSure ? _sureNotes : _guessedNotes).Add(row);
            _hasPassedOtherRow = true;
            return;
        }

        _jobRows.Add(row);
        _group.Add(row);
        _allJobs.Add(_values);
        _jobsSinceLastTotal.Add(_values);
    }

    /// <summary>An order needs no number, so any row that names a product is one.</summary>
    private bool IsOrder(int row) =>
        _context is { Part: TablePart.Orders, KeyColumn: { } key }
        && !_table[row, key].IsEmpty
        && _table.Columns.Count(column => !_table[row, column].IsEmpty) > 1;

    /// <summary>Fills in what a row has in the numeric columns, and returns how many of those are numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LoadValues(int row, double[] values)
    {
        var numbers = _context.Numbers;
        var numberCount = 0;
        for (var index = 0; index < values.Length; index++)
        {
            var cell = _table[row, _numericColumns[index]];
            values[index] = cell.IsEmpty ? double.NaN : numbers.Approximate(cell);
            numberCount += double.IsNaN(values[index]) ? 0 : 1;
        }

        return numberCount;
    }

    /// <summary>The list that a row belongs in if it is a total: that of the sure ones or the guessed ones.</summary>
    private List<int>? FindTotal(int position, bool isInFooter)
    {
        var row = _table.Rows[position];
        var isSumOfAll = _allJobs.IsSum(_values);
        var addsUp = isSumOfAll || _jobsSinceLastTotal.IsSum(_values) || (isInFooter && _allJobs.IsMean(_values));
        var readsLabel = addsUp || isInFooter || _table.Rows.Count < LeastRowsOfLargeTable;
        var isLabelled = readsLabel && HasLabelOfTotal(row);
        if (addsUp && !isLabelled && IsJobByChance(position))
        {
            _guessedJobs.Add(row);
            return null;
        }

        if (addsUp || isLabelled)
        {
            var isGrandTotal = _grandTotal is null && isInFooter && (isSumOfAll || !addsUp) && _jobRows.Count > 1;
            _grandTotal = isGrandTotal ? (row, [.. _values]) : _grandTotal;

            // A name such as "Medium" may be a job's, and a few numbers may add up by chance.
            var isSure = isLabelled
                ? addsUp || _grandTotal is not null || _jobRows.Count == 0
                : _jobRows.Count >= LeastRowsOfSureSum;
            return isSure ? _sureTotals : _guessedTotals;
        }

        return _grandTotal is { } total ? JudgeBelow(total.Values, position) : null;
    }

    /// <summary>Whether a row that adds up is a job all the same, as a double batch after two single ones is.</summary>
    private bool IsJobByChance(int position)
    {
        var row = _table.Rows[position];
        var hasName = _labelColumns.Exists(column => _table.KindAt(row, column) == CellKind.Text);
        var termCount = _group.Count > 0 ? _group.Count : _jobRows.Count;
        if (!hasName || termCount >= LeastRowsOfSureSum)
        {
            return false;
        }

        // A subtotal has another total further down, so the rows after it add up to one of them.
        var isSubtotal = _sureTotals.Count + _guessedTotals.Count > 0 || LeadsToTotal(position + 1);
        var isLast = position == _table.Rows.Count - 1;
        var hasDetails = _labelColumns.Count > 1 && _labelColumns.TrueForAll(column => !_table[row, column].IsEmpty);
        return IsNamedLikeJobs(row) || (!isSubtotal && (!isLast || hasDetails));
    }

    /// <summary>Whether the rows from a position on are jobs up to their total, or are themselves totals.</summary>
    private bool LeadsToTotal(int first)
    {
        var group = new RunningTotals(_numericColumns.Count);
        var values = new double[_numericColumns.Count];
        foreach (var row in _table.Rows.Skip(first).Take(LeastRowsOfLargeTable))
        {
            LoadValues(row, values);
            var isDerived = row == _table.Rows[first] && RunningTotals.AreProportional(values, _values);
            if (isDerived || group.IsSum(values) || HasLabelOfTotal(row))
            {
                return true;
            }

            group.Add(values);
        }

        return false;
    }

    /// <summary>A row below the total is no job, unless it is named like one or begins another group.</summary>
    private List<int>? JudgeBelow(double[] total, int position)
    {
        var row = _table.Rows[position];
        if (RunningTotals.AreProportional(_values, total))
        {
            return _sureTotals;
        }

        var numberCount = _values.Count(value => !double.IsNaN(value));
        if (2 * numberCount < _values.Length)
        {
            return null;
        }

        if (_group.Count > 0 || BeginsGroup(position))
        {
            return null;
        }

        if (IsNamedLikeJobs(row))
        {
            _guessedJobs.Add(row);
            return null;
        }

        return _guessedTotals;
    }

    /// <summary>
    /// Whether the total above was only a subtotal: it is labelled so, or the rows from here have one too.
    /// </summary>
    private bool BeginsGroup(int position)
    {
        var group = new RunningTotals(_numericColumns.Count);
        var values = new double[_numericColumns.Count];
        var previous = new double[_numericColumns.Count];
        foreach (var row in _table.Rows.Skip(position))
        {
            LoadValues(row, values);
            var repeatsOneJob = HasLabelOfTotal(row) && values.SequenceEqual(previous);
            if (group.IsSum(values) || repeatsOneJob)
            {
                return true;
            }

            group.Add(values);
            values.CopyTo(previous, 0);
        }

        return NameOfRow(_grandTotal!.Value.Row).StartsWith("sub", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// Whether a row's name has the pattern of the last job's, as "SO-12" and "SO-7" or "C" and "B" do.
    /// </summary>
    private bool IsNamedLikeJobs(int row)
    {
        if (_jobRows.Count == 0 || _labelColumns.Count == 0)
        {
            return false;
        }

        var name = _table.TextAt(row, _labelColumns[0]);
        var other = _table.TextAt(_jobRows[^1], _labelColumns[0]);
        var areLetters = name.Length == 1 && other.Length == 1 && char.IsAsciiLetter(name[0]);
        var areCodes = name.Any(char.IsDigit) && WithoutDigits(name) == WithoutDigits(other);
        return areLetters || areCodes;

        static string WithoutDigits(string text) => string.Concat(text.Where(letter => !char.IsDigit(letter)));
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
        if (_hasPassedOtherRow)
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
        var findings = _context.Findings;
        var noun = _table.RowNoun;
        if (_sureTotals.Count > 0)
        {
            findings.Note($"Totals are no jobs: {ListRows(_sureTotals)}.");
        }

        if (_sureNotes.Count > 0)
        {
            findings.Note($"Notes are no jobs: {ListRows(_sureNotes)}.");
        }

        if (_guessedTotals.Count > 0)
        {
            findings.Ask(
                GuessKind.Totals,
                $"A {noun} that seems to be a total, or stands below one, is not used: {ListRows(_guessedTotals)}.",
                $"If it is a job, add {_context.NameOfOption("table.totals", "false")}."
            );
        }

        if (_guessedJobs.Count > 0)
        {
            findings.Ask(
                GuessKind.Totals,
                $"A {noun} that is a sum of those above, or stands below one, was read as a job: {ListRows(_guessedJobs)}.",
                "If it is none, call it Total.",
                isKept: true
            );
        }

        if (_guessedNotes.Count > 0)
        {
            findings.Ask(
                GuessKind.Notes,
                $"A {noun} with few times or none was taken for a note, and is not used: {ListRows(_guessedNotes)}.",
                "If it is a job, fill in its times, with 0 for no work."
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
