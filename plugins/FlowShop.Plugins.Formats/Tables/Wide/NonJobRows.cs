namespace FlowShop.Plugins.Formats;

/// <summary>Takes the rows that are no jobs out of a table: totals, subtotals and notes.</summary>
/// <remarks>
/// The rows are judged once, from top to bottom. <see cref="TotalFinder"/> knows the totals. A note is known by having
/// few numbers or none.
/// </remarks>
internal sealed class NonJobRows
{
    /// <summary>
    /// How many of a table's last rows are its <em>footer</em>. Only there is a row taken for a mean because of its
    /// values, or for a note although it has numbers.
    /// </summary>
    private const int FooterLength = 6;

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly RowValues _rows;
    private readonly TotalFinder _totals;
    private readonly bool _dropsTotals;
    private readonly List<int> _jobRows = [];

    /// <summary>The rows that the user is told of.</summary>
    private readonly List<(int Row, RowKind Kind)> _otherRows = [];

    /// <summary>The values of the row that is being judged.</summary>
    private readonly double[] _values;

    private NonJobRows(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        _rows = new RowValues(table, context.Numbers);
        _totals = new TotalFinder(_rows);
        _dropsTotals = context.Reader.Options.Get<bool>("totals") && table.Rows.Count > 1;
        _values = new double[_rows.NumericColumns.Count];
    }

    /// <summary>The table with only its jobs. The other rows are reported.</summary>
    public static Table RemoveFrom(Table table, TableContext context)
    {
        var rows = new NonJobRows(table, context);
        for (var position = 0; position < table.Rows.Count; position++)
        {
            rows.Add(table.Rows[position], rows.KindOf(position));
        }

        rows.Report();
        return table with { Rows = rows._jobRows };
    }

    private void Add(int row, RowKind kind)
    {
        if (kind is RowKind.Job or RowKind.GuessedJob)
        {
            _jobRows.Add(row);
            _totals.AddJob(row, _values);
        }

        if (kind != RowKind.Job)
        {
            _otherRows.Add((row, kind));
        }
    }

    /// <param name="position">The row's index in the table's list of rows, which may skip rows of the file.</param>
    private RowKind KindOf(int position)
    {
        var row = _table.Rows[position];
        var isInFooter = position >= _table.Rows.Count - FooterLength;
        var numberCount = _rows.Load(row, _values);
        var kind = _dropsTotals ? _totals.Judge(position, _values, isInFooter) : RowKind.Job;
        if (kind != RowKind.Job)
        {
            return kind;
        }

        var isTextNote = numberCount == 0 && IsBlankUnderMachines(row);
        var isSparseNote = isInFooter && 2 * numberCount < _values.Length && StandsApartFromJobs(position);
        if ((!isTextNote && !isSparseNote) || IsOrder(row))
        {
            return RowKind.Job;
        }

        var isSure = isTextNote && StandsApartFromJobs(position) && !_totals.IsNamedLikeJobs(row);
        if (isSure)
        {
            return RowKind.Note;
        }

        // To accept a footer must not accept next week's order that lacks its times.
        var isLast = position == _table.Rows.Count - 1;
        var mayBeJob = _totals.IsNamedLikeJobs(row) || (isTextNote && !isLast && !StandsApartFromJobs(position));
        return mayBeJob ? RowKind.EmptyJob : RowKind.GuessedNote;
    }

    /// <summary>An order needs no number, so any row that names a product is one.</summary>
    private bool IsOrder(int row) =>
        _context is { Part: TablePart.Orders, KeyColumn: { } key }
        && !_table[row, key].IsEmpty
        && _table.Columns.Count(column => !_table[row, column].IsEmpty) > 1;

    /// <summary>
    /// Whether a row's cells under the machines are all empty. A text there is a faulty time, so its row must be
    /// refused and not dropped as a note.
    /// </summary>
    private bool IsBlankUnderMachines(int row)
    {
        // The first of several numeric columns may hold ids, and a note is usually written there.
        var idColumnCount = _rows.NumericColumns.Count > 1 ? 1 : 0;
        var machineColumns = _rows.NumericColumns.Skip(idColumnCount);
        return machineColumns.All(column => _table[row, column].IsEmpty);
    }

    /// <summary>Whether a total, a note or an empty row separates a row from the jobs above it.</summary>
    private bool StandsApartFromJobs(int position)
    {
        if (_otherRows.Exists(other => other.Kind != RowKind.GuessedJob))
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
        foreach (var rows in _otherRows.GroupBy(other => other.Kind, other => _rows.NameOf(other.Row)))
        {
            var names = Quoting.List(rows);
            switch (rows.Key)
            {
                case RowKind.Total or RowKind.Note:
                    findings.Note($"{rows.Key}s are no jobs: {names}.");
                    break;
                case RowKind.GuessedTotal:
                    findings.Ask(
                        GuessKind.Totals,
                        $"A {noun} that seems to be a total, or stands below one, is not used: {names}.",
                        $"If it is a job, add {_context.NameOfOption("table.totals", "false")}."
                    );
                    break;
                case RowKind.GuessedJob:
                    findings.Ask(
                        GuessKind.Totals,
                        $"A {noun} that is a sum of those above, or stands below one, was read as a job: {names}.",
                        "If it is none, call it Total.",
                        isKept: true
                    );
                    break;
                default:
                    findings.Ask(
                        rows.Key == RowKind.EmptyJob ? GuessKind.EmptyJobs : GuessKind.Notes,
                        $"A {noun} with few times or none was taken for a note, and is not used: {names}.",
                        "If it is a job, fill in its times, with 0 for no work."
                    );
                    break;
            }
        }
    }
}
