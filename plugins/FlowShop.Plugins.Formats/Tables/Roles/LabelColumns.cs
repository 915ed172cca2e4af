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

    /// <summary>With this many rows, a column that counts up surely numbers them.</summary>
    private const int LeastRowsOfSureCount = 5;

    private readonly Table _table;
    private readonly Evidence _evidence;
    private readonly TableContext _context;
    private readonly NumberReader _numbers;

    /// <summary>The columns that have no role yet, or only that of times, from left to right.</summary>
    private readonly List<int> _candidates;

    /// <summary>The first column of names. No ids are sought after it.</summary>
    private readonly int? _firstNames;

    public LabelColumns(Evidence evidence, TableContext context)
    {
        _table = evidence.Table;
        _evidence = evidence;
        _context = context;
        _numbers = context.Numbers;
        _candidates = _table.Columns.FindAll(IsCandidate);
        _firstNames = _table.Columns.FirstOrNull(column =>
            column == context.KeyColumn || (IsCandidate(column) && IsText(column))
        );
    }

    public void AddClues(StatedColumns stated)
    {
        var leadingLabels = _candidates.TakeWhile((_, position) => StandsBeforeTimes(position)).Where(MayLabelJobs);
        var labels = leadingLabels.Union(_candidates.Where(IsHeadedAsJobNames)).ToList();
        var needsNames = stated.ColumnsOf(ColumnRole.Job).Count == 0 && _context.Part != TablePart.Routings;
        var jobColumns = needsNames ? PickJobColumns(labels) : [];
        foreach (var column in jobColumns)
        {
            var reason = jobColumns.Count > 1 ? "the names differ only together" : ReasonForNames(column);
            Choose(column, ColumnRole.Job, reason);
        }

        foreach (var column in labels.Except(jobColumns).Where(column => !_evidence.Counts[column].IsOnlyText))
        {
            Choose(column, ColumnRole.Unused, _evidence.Counts[column].HasTexts ? "text" : "an id");
        }
    }

    private bool IsCandidate(int column) =>
        !_evidence.IsStated(column) && _evidence.RoleOf(column) is ColumnRole.Unused or ColumnRole.Time;

    private Meaning MeaningOf(int column) => _evidence.Headings[column].Meaning;

    private bool IsHeadedAsJobNames(int column) => MeaningOf(column) is Meaning.Job or Meaning.Id;

    /// <summary>
    /// Whether a column holds names, which it does if it has more texts than numbers. In the first column two texts
    /// suffice, because names there may be numbers too.
    /// </summary>
    private bool IsText(int column) =>
        _evidence.Counts[column].IsMostlyText || (column == _table.Columns[0] && _evidence.Counts[column].Texts > 1);

    private bool MayBeMachine(int column) => _evidence.ScoreOf(column, ColumnRole.Unused) < (int)Strength.Strong;

    private string ReasonForNames(int column)
    {
        if (IsHeadedAsJobNames(column))
        {
            return "its heading says so";
        }

        return _evidence.Counts[column].HasTexts ? "a name for each row" : "a number for each row";
    }

    private void Choose(int column, ColumnRole role, string reason)
    {
        if (MayBeTimes(column))
        {
            _evidence.AddWithDoubt(column, role, Strength.Chosen, reason);
        }
        else
        {
            _evidence.Add(column, role, Strength.Chosen, reason);
        }
    }

    /// <summary>In a transposed table the names were the input's headings, where numbers are no surprise.</summary>
    private bool MayBeTimes(int column)
    {
        var isSureCount = _table.Rows.Count >= LeastRowsOfSureCount && Numbering.CountsUp(_table.CellsOf(column));
        var hasSignOfNames =
            _evidence.Counts[column].HasTexts || IsHeadedAsJobNames(column) || IsHeadedAsLine(column) || isSureCount;
        var hasNoMachines = _context.Part == TablePart.Orders || _context.Request.MachineColumns.Count > 0;
        return !hasSignOfNames && !hasNoMachines && !_table.IsTransposed && MeaningOf(column) != Meaning.Machine;
    }

    /// <summary>
    /// Picks the best of the labels. If there is none, it takes the first candidate with a different text in every row
    /// and a heading of no known meaning. Where the best has repeats, as an order with several lines has, further
    /// labels join it.
    /// </summary>
    private List<int> PickJobColumns(List<int> labels)
    {
        // With routings, the product can join an order's number, so that need not differ in every row.
        var isOfOrders = _context.Part == TablePart.Orders;

        // False sorts first, so each line names what makes a column worse.
        var bestFirst = labels
            .OrderBy(column => isOfOrders && !IsHeadedAsOrder(column))
            .ThenBy(column => !_table.IsUnique(column))
            .ThenBy(column => MeaningOf(column) != Meaning.Job)
            .ThenBy(column => MeaningOf(column) == Meaning.Family)
            .ThenBy(column => !_evidence.Counts[column].HasTexts)
            .ThenBy(column => _table.HeadingOf(column).Length == 0)
            .ToList();
        if ((bestFirst.FirstOrNull() ?? _candidates.FirstOrNull(HasOwnNameForEachJob)) is not { } best)
        {
            return [];
        }

        if (_table.IsUnique(best))
        {
            return [best];
        }

        if (isOfOrders)
        {
            return IsHeadedAsOrder(best) ? [best] : [];
        }

        var partners = bestFirst.Skip(1).Concat(_candidates.Where(IsHeadedAsLine));
        return partners.FirstOrNull(other => _table.AreUniqueTogether(best, other)) is { } partner
            ? [best, partner]
            : [best];
    }

    private bool IsHeadedAsOrder(int column) =>
        IsHeadedAsJobNames(column)
        && !_evidence.Headings[column].Has(OrderWords.Product)
        && (MeaningOf(column) == Meaning.Job || _table.IsUnique(column));

    /// <summary>Whether a heading is one such as "Line" or "Pos", which numbers the lines of an order.</summary>
    private bool IsHeadedAsLine(int column) =>
        MeaningOf(column) == Meaning.Step
        || _evidence.Headings[column].Text.EndsWith("line", StringComparison.OrdinalIgnoreCase);

    private bool HasOwnNameForEachJob(int column) =>
        _evidence.Counts[column].Texts == _table.Rows.Count
        && MeaningOf(column) == Meaning.None
        && !HoldsDates(column)
        && _table.IsUnique(column);

    private bool HoldsDates(int column) =>
        MeaningOf(column) is Meaning.Due or Meaning.Release
        || (column != _table.Columns[0] && DateParser.Parse(_table.TextAt(_table.Rows[0], column)) is not null);

    /// <summary>Whether a candidate is no machine, given that none of those before it is one.</summary>
    private bool StandsBeforeTimes(int position)
    {
        var column = _candidates[position];
        var isHeadedAsLabel = MeaningOf(column) is Meaning.Job or Meaning.Id or Meaning.Machine;
        var holdsLabels = isHeadedAsLabel || HoldsNames(position) || HoldsIds(position);
        return holdsLabels || !MayBeMachine(column);
    }

    /// <summary>
    /// Whether a column before the times is a label. It may hold something else, such as dates or quantities.
    /// </summary>
    private bool MayLabelJobs(int column) => IsText(column) ? !HoldsDates(column) : MayBeMachine(column);

    private bool HoldsNames(int position)
    {
        var column = _candidates[position];
        if (!IsText(column))
        {
            return false;
        }

        // After the first column, numbers among repeated texts such as "n/a" are a machine with faulty times.
        return position == 0 || !_evidence.Counts[column].HasNumbers || _table.IsUnique(column);
    }

    /// <summary>
    /// Whether a candidate holds the jobs' numbers. The last candidate never does, nor does one after a column of
    /// names.
    /// </summary>
    private bool HoldsIds(int position)
    {
        var isLast = position == _candidates.Count - 1;
        if (isLast || _firstNames < _candidates[position])
        {
            return false;
        }

        var column = _candidates[position];
        var next = _candidates[position + 1];
        return LooksLikeIds(column, next) || (position == 0 && IsKeyOfNames(column, next));
    }

    /// <summary>Whether each row has a value of its own in one column, and a name of its own in the next.</summary>
    private bool IsKeyOfNames(int column, int next) => IsText(next) && _table.IsUnique(next) && _table.IsUnique(column);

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

    /// <summary>Whether a column's heading is one such as M1 or Saw, or a bare number.</summary>
    private bool IsHeadedAsMachine(int column)
    {
        var isNumber = _table.Header is { } header && _table[header, column].IsSimple;
        return isNumber || _evidence.Headings[column] is { IsNumberedMachine: true } or { NamesProcess: true };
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
