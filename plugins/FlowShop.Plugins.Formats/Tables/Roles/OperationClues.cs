namespace FlowShop.Plugins.Formats;

/// <summary>Adds the clues in a table with a row for each operation: to its steps, its units and its times.</summary>
internal sealed class OperationClues(Evidence evidence, TableContext context, StatedColumns stated, OperationKeys keys)
{
    private readonly Table _table = evidence.Table;

    public void Add()
    {
        AddKeys();
        foreach (var column in FreeColumns())
        {
            AddStepOrUnit(column);
        }

        if (evidence.ColumnsOf(ColumnRole.After) is [var after] && !evidence.IsStated(after) && NamesOperations(after))
        {
            evidence.Add(after, ColumnRole.Unused, Strength.Chosen, "it names operations, not jobs");
        }

        AddTimes();
    }

    private List<int> FreeColumns() =>
        _table.Columns.FindAll(column =>
            !evidence.IsStated(column)
            && !evidence.Counts[column].IsBlank
            && evidence.RoleOf(column) is ColumnRole.Unused or ColumnRole.Time
        );

    private void AddKeys()
    {
        var reason = keys.IsGuess ? "each job has each machine once" : "its heading says so";
        evidence.Add(keys.Machine, ColumnRole.Machine, Strength.Chosen, reason);
        if (keys.Job == context.KeyColumn)
        {
            return;
        }

        evidence.Add(keys.Job, ColumnRole.Job, Strength.Chosen, reason);

        // An order with several lines comes to each machine once for each line.
        var lines = FreeColumns().Where(column => evidence.Headings[column].Meaning == Meaning.Job);
        var isSettled = stated.ColumnsOf(ColumnRole.Job).Count > 0;
        if (!isSettled && lines.FirstOrNull(NamesLinesOfOrders) is { } partner)
        {
            evidence.Add(partner, ColumnRole.Job, Strength.Chosen, "the names differ only together");
        }
    }

    private bool NamesLinesOfOrders(int column)
    {
        var hasAllNames = _table.Rows.TrueForAll(row => !_table[row, keys.Job].IsEmpty && !_table[row, column].IsEmpty);
        if (!hasAllNames || _table.AreUniqueTogether(keys.Job, keys.Machine) || _table.IsUnique(column))
        {
            return false;
        }

        var seen = new HashSet<(Cell, Cell, Cell)>();
        return _table.Rows.TrueForAll(row =>
            seen.Add((_table[row, keys.Job], _table[row, column], _table[row, keys.Machine]))
        );
    }

    private void AddStepOrUnit(int column)
    {
        var heading = evidence.Headings[column];
        var counts = evidence.Counts[column];
        if (counts.IsOnlyText && _table.CellsOf(column).Distinct().All(IsUnitOrBlank))
        {
            evidence.Add(column, ColumnRole.Unit, Strength.Chosen, "it holds the times' units");
        }
        else if (!counts.HasTexts && IsHeadedAsSteps(heading))
        {
            evidence.Add(column, ColumnRole.Step, Strength.Chosen, "its heading says so");
        }
        else if (!counts.HasTexts && !HasOtherMeaning(column) && NumbersSteps(column))
        {
            evidence.Add(column, ColumnRole.Step, Strength.Decisive, "it counts each job's operations");
        }
        else if (counts.HasNumbers && heading.Words is ["min"] && !stated.HasSettingFor(ColumnRole.Time))
        {
            // A row of one operation has no minimum.
            evidence.Add(column, ColumnRole.Time, Strength.Chosen, "headed by a measure of time");
        }

        bool IsUnitOrBlank(Cell cell) =>
            cell.IsEmpty
            || MeasureParser.Parse($"({_table.Grid.TextOf(cell)})") is ({ Unit: not null } or { Basis: not null }, "");
    }

    private bool HasOtherMeaning(int column) =>
        evidence.ScoreOf(column, ColumnRole.Time) > 0
        || evidence.ScoreOf(column, ColumnRole.Unused) >= (int)Strength.Decisive;

    /// <summary>"Operation" heads steps, and "Operation time" does not.</summary>
    private static bool IsHeadedAsSteps(Heading heading) =>
        heading.Meaning is Meaning.Step or Meaning.Machine && heading.Subject == heading.Text;

    /// <summary>
    /// Whether every job's numbers are 1, 2, 3 or 10, 20, 30, in any order, and another column has times.
    /// </summary>
    private bool NumbersSteps(int column)
    {
        var hasOtherNumbers = FreeColumns().Exists(other => other != column && evidence.Counts[other].HasNumbers);
        var rowsByJob = _table.Rows.GroupBy(row => _table[row, keys.Job]);
        return hasOtherNumbers && rowsByJob.All(rows => AreSteps([.. rows.Select(row => _table[row, column])]));

        static bool AreSteps(List<Cell> cells) =>
            Numbering.IsShuffledCount(cells)
            || cells
                .OrderBy(cell => cell.Bits)
                .Index()
                .All(step => step.Item.IsWholeNumber && step.Item.Digits == 10 * (step.Index + 1));
    }

    /// <summary>An operation has one time for its work, and may have fixed times beside it.</summary>
    private void AddTimes()
    {
        var numeric = FreeColumns().FindAll(column => evidence.Counts[column].HasNumbers);
        var headed = numeric.FindAll(column => evidence.RoleOf(column) == ColumnRole.Time);
        if (stated.ColumnsOf(ColumnRole.Time).Count > 0)
        {
            SetAside(headed, "the saved reading does not have it");
            return;
        }

        var work = headed.FindAll(column => !evidence.Headings[column].Measure.IsFixed);
        var headedAsWork = work.FindAll(column =>
            evidence.Headings[column] is { Meaning: Meaning.Time or Meaning.Machine }
            && !evidence.Headings[column].HasOnly(OrderWords.Delay)
        );
        var candidates = headedAsWork.Count > 0 ? headedAsWork : work;
        if (candidates.Count == 0)
        {
            // The only column of numbers holds the times, even if they happen to count up.
            candidates = numeric.FindAll(column =>
                evidence.Headings[column].Meaning == Meaning.None
                && evidence.ScoreOf(column, ColumnRole.Unused) < (int)Strength.Strong
                && (numeric.Count == 1 || !Numbering.CountsUp(_table.CellsOf(column)))
            );
        }

        if (candidates is not [var time])
        {
            SetAside(headed, "another column may have the times");
            return;
        }

        if (!work.Contains(time))
        {
            evidence.Add(time, ColumnRole.Time, Strength.Strong, "the only numbers that can be times");
        }

        SetAside(work.Where(column => column != time), $"{_table.QuotedNameOf(time)} gives the times");
        foreach (var column in numeric.Where(column => column != time && !headed.Contains(column)))
        {
            if (
                evidence.Headings[column].Meaning is Meaning.Id or Meaning.Job
                || Numbering.CountsUp(_table.CellsOf(column))
            )
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Decisive, "an id");
            }
        }
    }

    private void SetAside(IEnumerable<int> columns, string reason)
    {
        foreach (var column in columns)
        {
            evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Chosen, reason);
        }
    }

    /// <summary>
    /// Whether a column of predecessors speaks of operations: it differs within a job, or begins after a job's first
    /// row.
    /// </summary>
    private bool NamesOperations(int column)
    {
        var rowsByJob = _table.Rows.GroupBy(row => NameKey.Of(_table.TextAt(row, keys.Job)));
        var beginsLate = rowsByJob.Any(rows => IsBlank(rows.First()) && !rows.All(IsBlank));
        return beginsLate || rowsByJob.Any(HaveDifferentValues);

        bool IsBlank(int row) => _table[row, column].IsEmpty;

        bool HaveDifferentValues(IEnumerable<int> rows) =>
            rows.Where(row => !IsBlank(row)).DistinctBy(row => _table[row, column]).Count() > 1;
    }
}
