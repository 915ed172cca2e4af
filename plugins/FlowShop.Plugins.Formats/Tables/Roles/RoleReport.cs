namespace FlowShop.Plugins.Formats;

/// <summary>
/// Tells the user what was made of a table's columns, and records it for the reading that can be saved.
/// </summary>
/// <remarks>A guess is a warning, with the setting that settles it. What is certain goes into the quiet note.</remarks>
internal sealed class RoleReport(JudgedTable judged)
{
    private const int MostListedColumns = 30;
    private const int ShownRows = 3;

    private readonly Table _table = judged.Table;
    private readonly TableContext _context = judged.Context;

    /// <param name="machines">The machines, whose names the reading keeps.</param>
    /// <param name="dayNumberColumns">The columns whose dates are a spreadsheet's numbers for days.</param>
    public void Deliver(List<MachineColumns> machines, List<int> dayNumberColumns)
    {
        Show(machines, dayNumberColumns);
        NoteCertainRoles();
        WarnOfGuessedRoles();
        ReportUnusedColumns();
    }

    private void Show(List<MachineColumns> machines, List<int> dayNumberColumns)
    {
        var machineNames = new Dictionary<int, string>();
        foreach (var machine in machines)
        {
            machine.Columns.ForEach(column => machineNames[column] = machine.Name);
        }

        var columns = InOrderOfRoute();
        var readings = columns.ConvertAll(column =>
            ReadingOf(column) with
            {
                Machine = machineNames.GetValueOrDefault(column),
                HasDayNumbers = dayNumberColumns.Contains(column) ? true : HasOtherNumbersAsDates(column),
            }
        );
        readings.AddRange(judged.SecondRoles.Select(second => ReadingOf(second.Column) with { Role = second.Role }));
        _context.Findings.Show(new TableReading(_table.Grid.Origin, Describe(), readings));

        var kept = readings.Where((_, index) => index >= columns.Count || !MayMatterLater(columns[index])).ToList();
        _context.Findings.Settle(options =>
            _context.Part == TablePart.Routings
                ? options with
                {
                    RoutingColumns = kept,
                }
                : options with
                {
                    Columns = kept,
                }
        );
    }

    /// <summary>
    /// Whether a column is harmless only by this week's cells, so that it must be judged again. Next week a remark may
    /// say "cancelled", or some pieces may be done.
    /// </summary>
    private bool MayMatterLater(int column) =>
        judged.VerdictOf(column).Reason switch
        {
            HeadingClues.EmptyReason => true,

            // With no column of names, a text that is judged again might be taken for those.
            HeadingClues.TextReason => judged.CountsOf(column).IsOnlyText
                && judged.ColumnOf(ColumnRole.Job) is not null,
            OrderQuantities.OtherQuantityReason => !OrderQuantities.WouldChangeWork(judged, column),
            _ => false,
        };

    /// <summary>False for a column of dates that are numbers, and null for any other column.</summary>
    private bool? HasOtherNumbersAsDates(int column)
    {
        var isOfDates = judged.VerdictOf(column).Role is ColumnRole.Release or ColumnRole.Due or ColumnRole.Deadline;
        return isOfDates && judged.CountsOf(column).HasNumbers && judged.UnitOf(column) is null ? false : null;
    }

    /// <summary>The columns from left to right, but with the times in the order that the user may have given.</summary>
    private List<int> InOrderOfRoute()
    {
        var times = new Queue<int>(judged.ColumnsOf(ColumnRole.Time));
        var isTime = times.ToHashSet();
        return _table.Columns.ConvertAll(column => isTime.Contains(column) ? times.Dequeue() : column);
    }

    private ColumnReading ReadingOf(int column)
    {
        var verdict = judged.VerdictOf(column);
        var isTime = verdict.Role == ColumnRole.Time;
        var isDate = verdict.Role is ColumnRole.Release or ColumnRole.Due or ColumnRole.Deadline;
        return new ColumnReading(_table.HeadingOf(column), verdict.Role)
        {
            Unit = isTime || isDate ? judged.UnitOf(column) : null,
            Basis = isTime ? judged.BasisOf(column) : null,
            Pieces = isTime ? judged.PiecesOf(column) : 1,
            Reason = verdict.Reason,
            IsGuess = verdict.IsGuess,
            FirstCells = [.. _table.Rows.Take(ShownRows).Select(row => _table.TextAt(row, column))],
        };
    }

    private string Describe()
    {
        var contents = _context.Part switch
        {
            TablePart.Orders => "orders",
            TablePart.Routings => "routings",
            _ => "jobs",
        };
        var each = judged.HasRowForEachOperation ? "each operation" : "each";
        return $"{contents}, a {_table.RowNoun} for {each}";
    }

    /// <summary>Names and machines are in every result, so they need no note.</summary>
    private void NoteCertainRoles()
    {
        var columns = _table.Columns.FindAll(column =>
            judged.VerdictOf(column) is { IsGuess: false, IsStated: false, Role: not ColumnRole.Status } verdict
            && (RoleWords.IsDetailOfOrder(verdict.Role) || verdict.Role == ColumnRole.Family)
        );
        if (columns.Count > 0)
        {
            _context.Findings.Note($"Read: {string.Join(", ", columns.Select(DescribeRole))}.");
        }
    }

    private string DescribeRole(int column)
    {
        var role = judged.VerdictOf(column).Role;
        var mayBeMissed = role == ColumnRole.Due && DateClues.IsHeadedAsDeadline(judged.HeadingOf(column));
        var remark = mayBeMissed
            ? $", which a plan may miss unless {_context.NameOf(RequestSetting.DeadlineColumn)} names them"
            : "";
        return $"{_table.QuotedNameOf(column)} as {RoleWords.NounOf(role)}{remark}";
    }

    private void WarnOfGuessedRoles()
    {
        var guessed = _table.Columns.Where(column =>
            judged.VerdictOf(column) is { IsGuess: true, Role: not ColumnRole.Unused }
        );
        foreach (var columns in guessed.GroupBy(column => judged.VerdictOf(column).Role))
        {
            var role = columns.Key;
            var isMachine = role == ColumnRole.Time && !judged.HasRowForEachOperation;
            var takenFor = isMachine ? "the times of a machine" : $"the {RoleWords.NounOf(role)}";
            var setting = role == ColumnRole.Time && !isMachine ? RequestSetting.TimeColumn : RoleWords.SettingOf(role);
            var isLabel = role == ColumnRole.Job;
            var remedy = $"add {_context.NameOf(setting ?? RequestSetting.ReadingFile)}";
            if (isLabel)
            {
                remedy += $", or if those are times {_context.NameOf(RequestSetting.MachineColumns)}";
            }

            _context.Findings.Guess(
                $"{ListWithReasons([.. columns])} {(columns.Count() == 1 ? "was" : "were")} taken for {takenFor}. "
                    + $"To confirm or correct that, {remedy}.",
                _table.Locate(_table.TopRow, columns.First())
            );
        }
    }

    private void ReportUnusedColumns()
    {
        var unused = judged.ColumnsOf(ColumnRole.Unused).FindAll(column => column != judged.FamilyColumn);
        var doubtful = unused.FindAll(column => judged.VerdictOf(column).IsGuess);
        var certain = unused.FindAll(column => judged.VerdictOf(column) is { IsGuess: false, IsStated: false });
        if (certain.Count > 0)
        {
            _context.Findings.Note($"Not used for the schedule: {ListWithReasons(certain)}.");
        }

        if (doubtful.Count > 0)
        {
            var times = judged.HasRowForEachOperation ? RequestSetting.TimeColumn : RequestSetting.MachineColumns;
            _context.Findings.LeftOut(
                $"{ListWithReasons(doubtful)} {(doubtful.Count == 1 ? "is" : "are")} not used, and may matter. "
                    + $"Give a role with {_context.NameOf(times)}, {_context.NameOf(RequestSetting.QuantityColumn)}, "
                    + $"{_context.NameOf(RequestSetting.DueColumn)} or the like, "
                    + $"or settle all with {_context.NameOf(RequestSetting.ReadingFile)}.",
                _table.Locate(_table.TopRow, doubtful[0])
            );
        }
    }

    private string ListWithReasons(List<int> columns)
    {
        var described = columns
            .Take(MostListedColumns)
            .Select(column => $"{_table.QuotedNameOf(column)} ({judged.VerdictOf(column).Reason})");
        var rest = columns.Count > MostListedColumns ? $" and {columns.Count - MostListedColumns} more" : "";
        return string.Join(", ", described) + rest;
    }
}
