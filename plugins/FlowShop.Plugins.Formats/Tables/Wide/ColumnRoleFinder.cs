namespace FlowShop.Plugins.Formats;

/// <summary>Gives each column of a table with a row for each job its role, and reports what was guessed.</summary>
/// <remarks>
/// The columns that the request names go first. Of the others, dates and weights are known by their headings, and the
/// jobs' names by <see cref="LabelColumns"/>. What is left is a machine, unless <see cref="ColumnEvidence"/> or
/// <see cref="MachineFilter"/> finds a reason against it.
/// </remarks>
internal sealed class ColumnRoleFinder(Table table, TableContext context)
{
    private const int MostListedColumns = 30;

    private readonly ColumnEvidence _evidence = new(table);
    private readonly List<UnusedColumn> _unused = [];

    public ColumnRoles Find()
    {
        var request = context.Request;
        var job = table.ColumnIfNamed(request.JobColumn);
        var weight = table.ColumnIfNamed(request.WeightColumn);
        var machines = request.MachineColumns.Select(table.ColumnNamed).ToList();
        var free = table.Columns.Except(machines).Where(column => column != job && column != weight).ToList();

        var details = JobDetailColumns.Find(table, request, free, _evidence.Meanings);
        free.RemoveAll(details.Contains);

        weight ??= free.FirstOrNull(HoldsWeights);
        free.RemoveAll(column => column == weight);

        var labels = new LabelColumns(table, _evidence, context.Numbers, free);
        job ??= labels.PickJobColumn();
        free.RemoveAll(column => column == job);

        var possibleMachines = SetAsideNonMachines(free, labels);
        if (machines.Count > 0)
        {
            _unused.AddRange(possibleMachines.Select(column => new UnusedColumn(column, "not named")));
        }
        else
        {
            machines = FilterMachines(possibleMachines);
        }

        _unused.Sort((left, right) => left.Column.CompareTo(right.Column));
        details = details.WithFamilyAmong(_unused.Select(unused => unused.Column), table, context, _evidence.Meanings);
        _unused.RemoveAll(unused => unused.Column == details.Family);
        details = details.WithAttributesAmong(_unused.Select(unused => unused.Column), table);

        ReportUnusedColumns(details);
        ReportNumbersTakenForNames(job);
        ReportWeights(weight);
        return new ColumnRoles(job, weight, machines, details);
    }

    private bool HoldsWeights(int column) =>
        _evidence.Meanings[column] == Meaning.Weight && _evidence.CountsOf(column).HasNumbers;

    /// <summary>Notes as unused the columns that are no machines by themselves, and returns the others.</summary>
    private List<int> SetAsideNonMachines(List<int> columns, LabelColumns labels)
    {
        var possibleMachines = new List<int>();
        foreach (var column in columns)
        {
            var reason = labels.Contains(column) ? KindOfLabel(column) : _evidence.WhyNoMachine(column);
            if (reason is null)
            {
                possibleMachines.Add(column);
            }
            else
            {
                _unused.Add(new UnusedColumn(column, reason));
            }
        }

        return possibleMachines;
    }

    private string KindOfLabel(int column) => _evidence.CountsOf(column).HasTexts ? "text" : "an id";

    private List<int> FilterMachines(List<int> possibleMachines)
    {
        var filter = new MachineFilter(table, context.Numbers, possibleMachines);
        filter.Apply();
        _unused.AddRange(filter.Dropped);
        return filter.Machines;
    }

    private void ReportUnusedColumns(JobDetailColumns details)
    {
        if (_unused.Count == 0)
        {
            return;
        }

        var subject = _unused.Count == 1 ? $"This {table.ColumnNoun} is" : $"These {table.ColumnNoun}s are";
        var listed = string.Join(", ", _unused.Take(MostListedColumns).Select(Describe));
        if (_unused.Count > MostListedColumns)
        {
            listed += $" and {_unused.Count - MostListedColumns} more";
        }

        var kept = details.NoteOnAttributesAmong(_unused.ConvertAll(unused => unused.Column), table);
        context.ReportLeftOut(
            $"{subject} not used for the schedule: {listed}.{kept} To choose otherwise, add "
                + $"{context.NameOf(RequestSetting.MachineColumns)}, {context.NameOf(RequestSetting.JobColumn)}, "
                + $"{context.NameOf(RequestSetting.WeightColumn)}, {context.NameOf(RequestSetting.ReleaseColumn)} "
                + $"or {context.NameOf(RequestSetting.DueColumn)}."
        );

        string Describe(UnusedColumn unused) => $"{table.QuotedNameOf(unused.Column)} ({unused.Reason})";
    }

    private void ReportNumbersTakenForNames(int? job)
    {
        // In a transposed table the jobs' names were the headings of the input. Numbers are no surprise there, so they
        // are not reported.
        if (job is not { } column || context.Request.JobColumn is not null || table.IsTransposed)
        {
            return;
        }

        var mayBeTimes = !_evidence.CountsOf(column).HasTexts && !_evidence.IsHeadedAsJobNames(column);
        if (mayBeTimes)
        {
            context.ReportAssumed(
                $"The numbers in the {table.ColumnNoun} {table.QuotedNameOf(column)} were taken for the jobs' names. "
                    + $"If they are times, name the machines with {context.NameOf(RequestSetting.MachineColumns)}."
            );
        }
    }

    private void ReportWeights(int? weight)
    {
        if (weight is { } column && context.Request.WeightColumn is null)
        {
            context.ReportAssumed(
                $"The {table.ColumnNoun} {table.QuotedNameOf(column)} gives the weights, "
                    + "which the makespan does not use. "
                    + $"If it is a machine, name the machines with {context.NameOf(RequestSetting.MachineColumns)}."
            );
        }
    }
}
