namespace FlowShop.Plugins.Formats;

/// <summary>Finds the columns that name or number the jobs, and picks the one that gives the jobs' names.</summary>
/// <remarks>
/// Such a column is a <em>label</em>. It stands before the times, or has a heading such as "Job" or "Id". A table may
/// have several, such as an order number and a product name.
/// </remarks>
internal sealed class LabelColumns
{
    /// <summary>In a table with fewer rows, a column of times may count up, or look like ids, by chance.</summary>
    private const int LeastTellingRows = 3;

    /// <summary>An id such as 4711 has four digits or more.</summary>
    private const int SmallestId = 1000;

    /// <summary>Ids are more than this many times as large as the times beside them.</summary>
    private const int IdToTimeRatio = 10;

    private readonly Table _table;
    private readonly ColumnEvidence _evidence;
    private readonly NumberReader _numbers;
    private readonly List<int> _candidates;
    private readonly List<int> _labels;

    /// <param name="table">A table with a row for each job.</param>
    /// <param name="evidence">What its columns show by themselves.</param>
    /// <param name="numbers">Reads its cells.</param>
    /// <param name="candidates">Its columns that have no role yet, from left to right.</param>
    public LabelColumns(Table table, ColumnEvidence evidence, NumberReader numbers, List<int> candidates)
    {
        _table = table;
        _evidence = evidence;
        _numbers = numbers;
        _candidates = candidates;

        var leadingLabels = candidates.TakeWhile((_, position) => StandsBeforeTimes(position)).Where(MayLabelJobs);
        var labelsByHeading = candidates.Where(evidence.IsHeadedAsJobNames);
        _labels = [.. leadingLabels.Union(labelsByHeading)];
    }

    public bool Contains(int column) => _labels.Contains(column);

    /// <summary>
    /// Picks the column of the jobs' names, which is the best of the labels. If there is no label, it is the first
    /// candidate with a different text in every row and a heading of no known meaning.
    /// </summary>
    /// <returns>Null if there is no such column either.</returns>
    public int? PickJobColumn()
    {
        // False sorts first, so each line names what makes a column worse.
        var bestFirst = _labels
            .OrderBy(column => !_table.IsUnique(column))
            .ThenBy(column => _evidence.Meanings[column] != Meaning.Job)
            .ThenBy(column => _evidence.Meanings[column] == Meaning.Family)
            .ThenBy(column => !_evidence.CountsOf(column).HasTexts)
            .ThenBy(column => _table.HeadingOf(column).Length == 0);
        return bestFirst.FirstOrNull() ?? _candidates.FirstOrNull(HasOwnNameForEachJob);
    }

    private bool HasOwnNameForEachJob(int column) =>
        _evidence.CountsOf(column).Texts == _table.Rows.Count
        && _evidence.Meanings[column] == Meaning.None
        && _table.IsUnique(column);

    /// <summary>Whether a candidate is no machine, given that none of those before it is one.</summary>
    private bool StandsBeforeTimes(int position)
    {
        var column = _candidates[position];
        var isHeadedAsLabel = _evidence.Meanings[column] is Meaning.Job or Meaning.Id or Meaning.Machine;
        var holdsLabels = isHeadedAsLabel || HoldsNames(position) || HoldsIds(position);
        return holdsLabels || !_evidence.MayBeMachine(column);
    }

    /// <summary>
    /// Whether a column before the times is a label. It may hold something else, such as dates or quantities.
    /// </summary>
    private bool MayLabelJobs(int column)
    {
        var holdsDates = _evidence.Meanings[column] is Meaning.Due or Meaning.Release;
        return _evidence.IsText(column) ? !holdsDates : _evidence.MayBeMachine(column);
    }

    private bool HoldsNames(int position)
    {
        var column = _candidates[position];
        if (!_evidence.IsText(column))
        {
            return false;
        }

        // After the first column, numbers among repeated texts such as "n/a" are a machine with faulty times.
        return position == 0 || !_evidence.CountsOf(column).HasNumbers || _table.IsUnique(column);
    }

    /// <summary>
    /// Whether a candidate holds the jobs' numbers. The last candidate never does, nor does one after a column of
    /// names.
    /// </summary>
    private bool HoldsIds(int position)
    {
        var isLast = position == _candidates.Count - 1;
        if (isLast || _candidates.Take(position).Any(_evidence.IsText))
        {
            return false;
        }

        var column = _candidates[position];
        var next = _candidates[position + 1];
        return LooksLikeIds(column, next) || (position == 0 && IsKeyOfNames(column, next));
    }

    /// <summary>Whether each row has a value of its own in one column, and a name of its own in the next.</summary>
    private bool IsKeyOfNames(int column, int next) =>
        _evidence.IsText(next) && _table.IsUnique(next) && _table.IsUnique(column);

    private bool LooksLikeIds(int column, int next)
    {
        if (IsHeadedAsMachine(column))
        {
            return false;
        }

        var lacksHeading = _table.HeadingOf(column).Length == 0 && _table.HeadingOf(next).Length > 0;
        var standsBeforeFirstMachine = _table.Rows.Count > 1 && IsFirstMachine(next) && _table.IsUnique(column);
        if (lacksHeading || standsBeforeFirstMachine)
        {
            return true;
        }

        return _table.Rows.Count >= LeastTellingRows
            && (Numbering.CountsUp(_table.CellsOf(column)) || HoldsLongIds(column, next));
    }

    /// <summary>Whether a column's heading is one such as M1, or a bare number.</summary>
    private bool IsHeadedAsMachine(int column)
    {
        var isNumber = _table.Header is { } header && _table[header, column].IsSimple;
        return isNumber || Vocabulary.IsNumberedMachine(_table.HeadingOf(column));
    }

    /// <summary>Whether a column's heading is one such as M0 or M1.</summary>
    private bool IsFirstMachine(int column)
    {
        var heading = _table.HeadingOf(column);
        var digits = string.Concat(heading.Where(char.IsAsciiDigit));
        return Vocabulary.IsNumberedMachine(heading) && digits.TrimStart('0') is "" or "1";
    }

    /// <summary>
    /// Whether a column holds long ids, all different. Either some have a leading zero, as 0042 does, or all are
    /// numbers such as 4711 that are far larger than any in the next column.
    /// </summary>
    private bool HoldsLongIds(int column, int next)
    {
        var cells = _table.CellsOf(column);
        if (!cells.All(MayBeLongId) || !_table.IsUnique(column))
        {
            return false;
        }

        // Nobody writes a time with a leading zero.
        if (cells.Any(HasLeadingZero))
        {
            return true;
        }

        var smallestId = cells.Min(_numbers.Approximate);
        var longestTime = _table.CellsOf(next).Max(_numbers.Approximate);
        return smallestId > IdToTimeRatio * longestTime;
    }

    private bool MayBeLongId(Cell cell) => (cell.IsWholeNumber && cell.Digits >= SmallestId) || HasLeadingZero(cell);

    /// <summary>Whether a cell begins with a zero and two more digits, which no simple number does.</summary>
    private bool HasLeadingZero(Cell cell) =>
        !cell.IsSimple && _table.Grid.TextOf(cell) is ['0', >= '0' and <= '9', >= '0' and <= '9', ..];
}
