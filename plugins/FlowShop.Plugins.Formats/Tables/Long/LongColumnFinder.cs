namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether a table has a row for each operation, and if so what its columns are.</summary>
/// <remarks>
/// A table is read this way in three cases. The request names a column of times. Or the headings say job, machine and
/// time. Or two columns are <see cref="CrossedColumns"/>: their values pair up as jobs and machines do.
/// </remarks>
internal sealed class LongColumnFinder
{
    /// <summary>A job, a machine and a time.</summary>
    private const int LeastColumns = 3;

    /// <summary>A wider table is taken to have a column for each machine, unless the request says otherwise.</summary>
    private const int MostColumns = 12;

    private const int MostListedColumns = 30;

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly Dictionary<int, Meaning> _meanings;
    private readonly Dictionary<int, CellCounts> _counts;
    private readonly CrossedColumns _crossed;

    private LongColumnFinder(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        _meanings = table.Columns.ToDictionary(column => column, column => Vocabulary.Of(table.HeadingOf(column)));
        _counts = table.CountCellsByColumn();
        _crossed = new CrossedColumns(table, _counts);
    }

    private ReadOptions Request => _context.Request;

    /// <summary>The columns; null if the table does not have a row for each operation.</summary>
    public static LongColumns? Find(Table table, TableContext context)
    {
        var request = context.Request;
        var requestsLongLayout = request.TimeColumn is not null;
        var requestsWideLayout = request.MachineColumns.Count > 0 || request.JobsIn is not null;
        var hasUsualWidth = table.Columns.Count is >= LeastColumns and <= MostColumns;
        if (!requestsLongLayout && (requestsWideLayout || !hasUsualWidth))
        {
            return null;
        }

        var finder = new LongColumnFinder(table, context);
        return finder.FindKeyColumns() is { } keys ? finder.FindOtherColumns(keys) : null;
    }

    private KeyColumns? FindKeyColumns()
    {
        var knownJob = _table.ColumnIfNamed(Request.JobColumn) ?? ColumnsHeadedAs(Meaning.Job).FirstOrNull();
        var knownMachine = FindMachineColumnByName();
        var requestNamesTimes = Request.TimeColumn is not null;
        if (knownJob is { } job && knownMachine is { } machine)
        {
            var hasColumnOfTimes = requestNamesTimes || ColumnsHeadedAs(Meaning.Time).Any();
            if (hasColumnOfTimes || _crossed.AreCrossed(job, machine))
            {
                return new KeyColumns(job, machine);
            }
        }

        if (GuessKeyColumns(knownJob, knownMachine) is { } guess)
        {
            ReportGuess(guess);
            return guess;
        }

        if (requestNamesTimes)
        {
            throw UnknownLayout(
                "It is not clear which columns name the job and the machine. "
                    + $"Name them with {_context.NameOf(RequestSetting.JobColumn)} "
                    + $"and {_context.NameOf(RequestSetting.MachineColumns)}."
            );
        }

        return null;
    }

    private IEnumerable<int> ColumnsHeadedAs(Meaning meaning) =>
        _table.Columns.Where(column => _meanings[column] == meaning);

    private int? FindMachineColumnByName()
    {
        if (Request.MachineColumns is [var name])
        {
            return _table.ColumnNamed(name);
        }

        // "Operation" can head the machines too. But beside a column headed "Machine" it holds the steps, which are the
        // operations' places in their jobs' routes.
        var candidates = ColumnsHeadedAs(Meaning.Machine);
        return candidates.FirstOrNull(column => !IsHeadedAsOperation(column)) ?? candidates.FirstOrNull();
    }

    private bool IsHeadedAsOperation(int column) =>
        _table.HeadingOf(column).StartsWith("op", StringComparison.OrdinalIgnoreCase);

    /// <summary>The best pair of crossed columns that agrees with what is known; null if there is none.</summary>
    private KeyColumns? GuessKeyColumns(int? knownJob, int? knownMachine)
    {
        var crossedPairs = new List<KeyColumns>();
        foreach (var job in CandidatesFor(knownJob))
        {
            foreach (var machine in CandidatesFor(knownMachine))
            {
                if (job != machine && _crossed.AreCrossed(job, machine))
                {
                    crossedPairs.Add(new KeyColumns(job, machine));
                }
            }
        }

        // Crossing does not show which column of a pair is the job. False sorts first, so each line names what makes a
        // pair worse: a first job with a name such as M1, and then machines that are only numbers.
        return crossedPairs
            .OrderBy(pair => Vocabulary.IsNumberedMachine(_table.TextAt(_table.Rows[0], pair.Job)))
            .ThenBy(pair => !_counts[pair.Machine].HasTexts)
            .FirstOrDefault();
    }

    /// <summary>
    /// The columns to try as the job or the machine: the known one if there is one, and otherwise all. A column that is
    /// headed as releases, due dates, weights or families is never tried.
    /// </summary>
    private IEnumerable<int> CandidatesFor(int? known)
    {
        var columns = known is { } only ? [only] : _table.Columns;
        return columns.Where(column =>
            _meanings[column] is not (Meaning.Release or Meaning.Due or Meaning.Weight or Meaning.Family)
        );
    }

    private LongColumns FindOtherColumns(KeyColumns keys)
    {
        var free = _table.Columns.FindAll(column => column != keys.Job && column != keys.Machine);
        var details = JobDetailColumns.Find(_table, Request, free, _meanings);
        if (Request.AfterColumn is null && details.After is { } after && NamesOperations(after, keys.Job))
        {
            details = details with { After = null };
        }

        free.RemoveAll(details.Contains);

        var step = free.FirstOrNull(HoldsSteps);
        var weight = _table.ColumnIfNamed(Request.WeightColumn) ?? ColumnsHeadedAs(Meaning.Weight).FirstOrNull();
        free.RemoveAll(column => column == step || column == weight);

        var time = _table.ColumnIfNamed(Request.TimeColumn) ?? FindTimeColumn(free);
        free.Remove(time);

        details = details.WithFamilyAmong(free, _table, _context, _meanings);
        free.RemoveAll(column => column == details.Family);
        var ofWholeJobs = free.Where(column => AttributeColumns.HasOneValueForEachJob(_table, column, keys.Job));
        details = details.WithAttributesAmong(ofWholeJobs, _table);
        if (free.Count > 0)
        {
            var listed = Quoting.List(free.Select(_table.NameOf), MostListedColumns);
            var kept = details.NoteOnAttributesAmong(free, _table);
            _context.ReportLeftOut($"These columns are not used for the schedule: {listed}.{kept}");
        }

        return new LongColumns(keys.Job, keys.Machine, time, step, weight, details);
    }

    private bool HoldsSteps(int column) =>
        _meanings[column] is Meaning.Step or Meaning.Machine && !_counts[column].HasTexts;

    /// <summary>The column of numbers that is headed as times.</summary>
    /// <remarks>
    /// If none is, it is the column of numbers whose heading has no known meaning and which does not just number the
    /// rows. No match, or more than one, is an error.
    /// </remarks>
    private int FindTimeColumn(List<int> free)
    {
        var numeric = free.FindAll(column => _counts[column].HasNumbers);
        var candidates = numeric.FindAll(column => _meanings[column] == Meaning.Time);
        if (candidates.Count == 0)
        {
            candidates = numeric.FindAll(column => _meanings[column] == Meaning.None && !NumbersTheRows(column));
        }

        if (candidates.Count != 1)
        {
            throw UnknownLayout(
                "It is not clear which column has the operations' times. "
                    + $"Name one of {Quoting.List(numeric.Select(_table.NameOf))} "
                    + $"with {_context.NameOf(RequestSetting.TimeColumn)}."
            );
        }

        return candidates[0];

        // The only column of numbers holds the times, even if they happen to count up.
        bool NumbersTheRows(int column) => numeric.Count > 1 && Numbering.CountsUp(_table.CellsOf(column));
    }

    private void ReportGuess(KeyColumns guess) =>
        _context.ReportAssumed(
            $"Each row was taken for an operation of the job in {_table.QuotedNameOf(guess.Job)} "
                + $"on the machine in {_table.QuotedNameOf(guess.Machine)}. "
                + $"To choose otherwise add {_context.NameOf(RequestSetting.JobColumn)}, "
                + $"{_context.NameOf(RequestSetting.MachineColumns)} and {_context.NameOf(RequestSetting.TimeColumn)}; "
                + $"if each row is a job, add {_context.NameOf(RequestSetting.JobsIn, JobsIn.Rows)}."
        );

    private InputException UnknownLayout(string message) =>
        new(InputDiagnostics.UnknownLayout, message, _context.Origin);

    /// <summary>The two columns that say which operation a row is.</summary>
    private sealed record KeyColumns(int Job, int Machine);

    /// <summary>
    /// Whether a column of predecessors speaks of operations: it differs within a job, or begins after a job's first
    /// row.
    /// </summary>
    private bool NamesOperations(int column, int jobColumn)
    {
        var rowsByJob = _table.Rows.GroupBy(row => NameKey.Of(_table.TextAt(row, jobColumn)));
        var beginsLate = rowsByJob.Any(rows => IsBlank(rows.First()) && !rows.All(IsBlank));
        return beginsLate || !AttributeColumns.HasOneValueForEachJob(_table, column, jobColumn);

        bool IsBlank(int row) => _table[row, column].IsEmpty;
    }
}
