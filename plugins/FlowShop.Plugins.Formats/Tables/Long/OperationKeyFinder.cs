namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether a table has a row for each operation, and if so which columns say which.</summary>
/// <remarks>
/// A table is read this way in three cases. The request names a column of times. Or the headings say job, machine and
/// time. Or two columns are <see cref="CrossedColumns"/>: their values pair up as jobs and machines do.
/// </remarks>
internal sealed class OperationKeyFinder
{
    /// <summary>A job, a machine and a time.</summary>
    private const int LeastColumns = 3;

    /// <summary>A wider table is taken to have a column for each machine, unless the request says otherwise.</summary>
    private const int MostColumns = 12;

    /// <summary>An export may be this wide, if its headings say that a row has a machine and a time.</summary>
    private const int MostHeadedColumns = 60;

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly Dictionary<int, Meaning> _meanings;
    private readonly Dictionary<int, CellCounts> _counts;
    private readonly CrossedColumns _crossed;

    private OperationKeyFinder(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        _meanings = table.Columns.ToDictionary(column => column, column => MeaningOf(table.ParseHeading(column)));
        _counts = table.CountCellsByColumn();
        _crossed = new CrossedColumns(table, _counts);
    }

    private ReadOptions Request => _context.Request;

    /// <summary>The columns; null if the table does not have a row for each operation.</summary>
    public static OperationKeys? Find(Table table, TableContext context)
    {
        var request = context.Request;
        var savedRoles = request.Columns.Select(column => column.Role).ToHashSet();
        var requestsLongLayout = request.TimeColumn is not null || savedRoles.Contains(ColumnRole.Machine);
        var requestsWideLayout = request.MachineColumns.Count > 0 || request.JobsIn is not null || savedRoles.Count > 0;
        var hasUsualWidth = table.Columns.Count is >= LeastColumns and <= MostColumns;
        var isHeadedSo = table.Columns.Count <= MostHeadedColumns && table.Columns.Exists(IsTextUnderMachine);
        if (table.IsTransposed)
        {
            return null;
        }

        if (!requestsLongLayout && (requestsWideLayout || !(hasUsualWidth || isHeadedSo)))
        {
            return null;
        }

        return new OperationKeyFinder(table, context).FindKeyColumns(requestsLongLayout);

        bool IsTextUnderMachine(int column) =>
            Vocabulary.Of(table.HeadingOf(column)) == Meaning.Machine
            && table.KindAt(table.Rows[0], column) == CellKind.Text
            && table.Columns.Exists(other => MeaningOf(table.ParseHeading(other)) == Meaning.Time);
    }

    /// <summary>"Machine time" and "Operation (min)" head times, and no machines.</summary>
    private static Meaning MeaningOf(Heading heading)
    {
        var speaksOfTime = heading.Measure.Unit is not null || heading.Subject != heading.Text;
        return heading.Meaning == Meaning.Machine && speaksOfTime ? Meaning.Time : heading.Meaning;
    }

    private OperationKeys? FindKeyColumns(bool requestNamesTimes)
    {
        var knownJob = _context.KeyColumn
            ?? _table.ColumnIfNamed(Request.JobColumn)
            ?? SavedColumns.FirstOf(ColumnRole.Job, _table, Request.Columns)
            ?? ColumnsHeadedAs(Meaning.Job).FirstOrNull();
        var knownMachine = FindMachineColumnByName();
        if (knownJob is { } job && knownMachine is { } machine)
        {
            var hasColumnOfTimes = requestNamesTimes || ColumnsHeadedAs(Meaning.Time).Any();
            if (hasColumnOfTimes || _crossed.AreCrossed(job, machine))
            {
                return new OperationKeys(job, machine);
            }
        }

        var mayGuess = requestNamesTimes || (_table.Columns.Count <= MostColumns && !HasColumnsOfMachines());
        if (mayGuess && GuessKeyColumns(knownJob, knownMachine) is { } guess)
        {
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

    /// <summary>Orders and products may pair up as jobs and machines do, beside a column for each machine.</summary>
    private bool HasColumnsOfMachines() =>
        _table.Columns.Count(column =>
            _counts[column].HasNumbers
            && _table.ParseHeading(column) is { NamesProcess: true } or { IsNumberedMachine: true }
        ) > 1;

    private IEnumerable<int> ColumnsHeadedAs(Meaning meaning) =>
        _table.Columns.Where(column => _meanings[column] == meaning);

    private int? FindMachineColumnByName()
    {
        if (Request.MachineColumns is [var name])
        {
            return _table.ColumnNamed(name);
        }

        if (SavedColumns.FirstOf(ColumnRole.Machine, _table, Request.Columns) is { } saved)
        {
            return saved;
        }

        // "Operation" can head the machines too. But beside a column headed "Machine" it holds the steps, which are the
        // operations' places in their jobs' routes.
        var candidates = ColumnsHeadedAs(Meaning.Machine).ToList();
        if (candidates.FirstOrNull(column => !IsHeadedAsOperation(column)) is { } machine)
        {
            return machine;
        }

        // Numbers under "Operation" are steps also beside names that pair up with the jobs under an unknown heading.
        var isNumbered = candidates.Count > 0 && !_counts[candidates[0]].HasTexts;
        return isNumbered && _table.Columns.Exists(HoldsNamesOfMachines) ? null : candidates.FirstOrNull();
    }

    private bool HoldsNamesOfMachines(int column) =>
        _meanings[column] == Meaning.None
        && _counts[column].IsOnlyText
        && _table.Columns.Exists(job =>
            _meanings[job] != Meaning.Machine && job != column && _crossed.AreCrossed(job, column)
        );

    /// <summary>Whether a heading is one such as "Op", "Operación", "Vorgang" or "Arbeitsgang".</summary>
    private bool IsHeadedAsOperation(int column) =>
        _table.HeadingOf(column).StartsWith("op", StringComparison.OrdinalIgnoreCase)
        || _table.HeadingOf(column).EndsWith("gang", StringComparison.OrdinalIgnoreCase);

    /// <summary>The best pair of crossed columns that agrees with what is known; null if there is none.</summary>
    private OperationKeys? GuessKeyColumns(int? knownJob, int? knownMachine)
    {
        var crossedPairs = new List<OperationKeys>();
        foreach (var job in CandidatesFor(knownJob))
        {
            foreach (var machine in CandidatesFor(knownMachine))
            {
                if (job != machine && _crossed.AreCrossed(job, machine))
                {
                    crossedPairs.Add(new OperationKeys(job, machine, IsGuess: true));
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
    /// headed as a detail of a job, such as its due date, is never tried.
    /// </summary>
    private IEnumerable<int> CandidatesFor(int? known)
    {
        var columns = known is { } only ? [only] : _table.Columns;
        return columns.Where(column =>
            _meanings[column] is not (Meaning.Release or Meaning.Due or Meaning.Weight or Meaning.Family)
            && _meanings[column] is not (Meaning.Status or Meaning.Priority)
            && (
                _meanings[column] != Meaning.Quantity
                || _table.HeadingOf(column).Equals("lot", StringComparison.OrdinalIgnoreCase)
            )
        );
    }

    private InputException UnknownLayout(string message) =>
        new(InputDiagnostics.UnknownLayout, message, _table.Grid.Origin);
}
