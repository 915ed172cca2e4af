namespace FlowShop.Plugins.Formats;

/// <summary>Tells totals from jobs, as a table's rows are given to it from top to bottom.</summary>
/// <remarks>
/// A total is known by its values, which are compared with those of the jobs above it, or by a label such as "Sum". A
/// <em>group</em> is the jobs since the last total. The <em>grand total</em> is that of all jobs, near the table's end.
/// </remarks>
internal sealed class TotalFinder(RowValues rows)
{
    /// <summary>Reading labels is slow, so from this many rows on only the footer's labels are read.</summary>
    private const int LeastRowsOfLargeTable = 1000;

    /// <summary>A row is not the sum of this many others by chance.</summary>
    private const int LeastRowsOfSureSum = 4;

    private readonly Table _table = rows.Table;
    private readonly RunningTotals _allJobs = new(rows.NumericColumns.Count);
    private RunningTotals _group = new(rows.NumericColumns.Count);
    private (int Row, double[] Values)? _grandTotal;
    private int? _lastJobRow;

    private bool HasPassedTotal => _group.RowCount < _allJobs.RowCount;

    /// <summary>Whether a row is a total. One that is none is a job, as far as this class can tell.</summary>
    /// <param name="position">The row's index in the table's list of rows.</param>
    /// <param name="values">Its values.</param>
    /// <param name="isInFooter">Whether it is one of the table's last rows.</param>
    public RowKind Judge(int position, double[] values, bool isInFooter)
    {
        var kind = KindOf(position, values, isInFooter);
        if (kind is RowKind.Total or RowKind.GuessedTotal)
        {
            _group = new RunningTotals(values.Length);
        }

        return kind;
    }

    public void AddJob(int row, double[] values)
    {
        _lastJobRow = row;
        _allJobs.Add(values);
        _group.Add(values);
    }

    public bool IsNamedLikeJobs(int row) => _lastJobRow is { } job && rows.AreNamedAlike(row, job);

    private RowKind KindOf(int position, double[] values, bool isInFooter)
    {
        var row = _table.Rows[position];
        var isSumOfAll = _allJobs.IsSum(values);
        var addsUp = isSumOfAll || _group.IsSum(values) || (isInFooter && _allJobs.IsMean(values));
        var readsLabel = addsUp || isInFooter || _table.Rows.Count < LeastRowsOfLargeTable;
        var isLabelled = readsLabel && HasLabelOfTotal(row, values);
        if (!addsUp && !isLabelled)
        {
            return _grandTotal is { } total ? KindBelow(total.Row, total.Values, position, values) : RowKind.Job;
        }

        if (!isLabelled && IsJobByChance(position, values))
        {
            return RowKind.GuessedJob;
        }

        // A labelled row may total rounded times, or only some of the columns.
        var isGrandTotal = isInFooter && (isSumOfAll || !addsUp) && _allJobs.RowCount > 1;
        _grandTotal ??= isGrandTotal ? (row, [.. values]) : null;

        // Among the jobs, a label alone may be a job's name. And a few numbers may add up by chance.
        var standsApart = _grandTotal is not null || _allJobs.RowCount == 0;
        var isSure = isLabelled ? addsUp || standsApart : _allJobs.RowCount >= LeastRowsOfSureSum;
        return isSure ? RowKind.Total : RowKind.GuessedTotal;
    }

    /// <summary>Whether a row that adds up is a job all the same, as a double batch after two single ones is.</summary>
    private bool IsJobByChance(int position, double[] values)
    {
        var row = _table.Rows[position];
        var termCount = _group.RowCount > 0 ? _group.RowCount : _allJobs.RowCount;
        if (!rows.LabelsOf(row).Any() || termCount >= LeastRowsOfSureSum)
        {
            return false;
        }

        var isLast = position == _table.Rows.Count - 1;
        var hasOtherTotals =
            HasPassedTotal
            || IsFollowedByOwnConversion(position, values)
            || LeadsToTotal(position + 1, needsSum: false);
        return IsNamedLikeJobs(row) || (!hasOtherTotals && (!isLast || rows.HasDetails(row)));
    }

    private bool IsFollowedByOwnConversion(int position, double[] values)
    {
        var next = new double[values.Length];
        return position + 1 < _table.Rows.Count
            && rows.Load(_table.Rows[position + 1], next) > 0
            && RunningTotals.AreProportional(next, values);
    }

    /// <summary>A row below the grand total is no job, unless it is named like one or begins another group.</summary>
    private RowKind KindBelow(int totalRow, double[] total, int position, double[] values)
    {
        if (RunningTotals.AreProportional(values, total))
        {
            return RowKind.Total;
        }

        // A row with few numbers is left to be taken for a note.
        var hasFewNumbers = 2 * values.Count(value => !double.IsNaN(value)) < values.Length;
        var isLabelledAsSubtotal = rows.NameOf(totalRow).StartsWith("sub", StringComparison.OrdinalIgnoreCase);
        if (hasFewNumbers || _group.RowCount > 0 || isLabelledAsSubtotal || LeadsToTotal(position, needsSum: true))
        {
            return RowKind.Job;
        }

        return IsNamedLikeJobs(_table.Rows[position]) ? RowKind.GuessedJob : RowKind.GuessedTotal;
    }

    /// <summary>Whether the rows from a position on have a total of their own.</summary>
    /// <param name="first">That position.</param>
    /// <param name="needsSum">Whether a label alone is not enough.</param>
    private bool LeadsToTotal(int first, bool needsSum)
    {
        var group = new RunningTotals(rows.NumericColumns.Count);
        var values = new double[rows.NumericColumns.Count];
        var previous = new double[values.Length];
        foreach (var row in _table.Rows.Skip(first).Take(LeastRowsOfLargeTable))
        {
            // The total of a single job repeats it.
            rows.Load(row, values);
            var isLabelled = HasLabelOfTotal(row, values) && (!needsSum || values.SequenceEqual(previous));
            if (isLabelled || group.IsSum(values))
            {
                return true;
            }

            group.Add(values);
            values.CopyTo(previous, 0);
        }

        return false;
    }

    /// <summary>A job may be named after a person called Max, so that label needs the largest values.</summary>
    private bool HasLabelOfTotal(int row, double[] values) =>
        rows.LabelsOf(row)
            .Any(label =>
                Vocabulary.Of(label) == Meaning.Total
                && (!label.Equals("max", StringComparison.OrdinalIgnoreCase) || _allJobs.MayBeMaximum(values))
            );
}
