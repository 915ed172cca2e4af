namespace FlowShop.Plugins.Formats;

/// <summary>
/// Reads a table with a row for each operation, such as "A, Cut, 4" for job A on the machine Cut. An operation with no
/// row takes no time.
/// </summary>
internal sealed class LongLayout
{
    private const int NoRow = -1;

    private readonly Table _table;
    private readonly LongColumns _columns;
    private readonly TableContext _context;
    private readonly TimeCells _times;
    private readonly OperationList _operations;

    /// <summary>The machines of <see cref="_operations"/>, from the first of the route to the last.</summary>
    private readonly List<int> _route;

    /// <summary>Each operation's row or <see cref="NoRow"/>, at job × machines + place in the route.</summary>
    private readonly int[] _rowsOfOperations;

    /// <summary>Each job's weight, once one of its rows has been read.</summary>
    private readonly decimal?[] _weights;

    private LongLayout(
        Table table,
        LongColumns columns,
        TableContext context,
        OperationList operations,
        List<int> route
    )
    {
        _table = table;
        _columns = columns;
        _context = context;
        _times = new TimeCells(table, context);
        _operations = operations;
        _route = route;
        _weights = new decimal?[operations.JobNames.Count];
        _rowsOfOperations = new int[operations.JobNames.Count * route.Count];
        Array.Fill(_rowsOfOperations, NoRow);
    }

    /// <summary>The shop; null if the table does not have a row for each operation.</summary>
    public static Instance? TryRead(Table table, TableContext context)
    {
        // A last row of totals is set aside first. It would count as one more job or machine, and could hide that the
        // other rows pair jobs with machines.
        var endsWithTotal = EndsWithTotal(table);
        var body = endsWithTotal ? table with { Rows = table.Rows[..^1] } : table;
        if (LongColumnFinder.Find(body, context) is not { } columns)
        {
            return null;
        }

        if (endsWithTotal)
        {
            context.ReportLeftOut($"The total in row {table.AddressOfRow(table.Rows[^1])} is not used.");
        }

        var operations = OperationList.Read(body, columns);
        InputLimits.CheckOperations(context.Reader, (long)operations.JobNames.Count * operations.MachineNames.Count);

        var route = new RouteFinder(body, columns, operations, context.Numbers).Find();
        return new LongLayout(body, columns, context, operations, route).BuildShop();
    }

    /// <summary>Whether the last row is labelled as a total, has a blank, and has at least two rows above it.</summary>
    private static bool EndsWithTotal(Table table)
    {
        var lastRow = table.Rows[^1];
        return table.Rows.Count > 2
            && table.Columns.Exists(column => table[lastRow, column].IsEmpty)
            && Vocabulary.Of(table.TextAt(lastRow, table.Columns[0])) == Meaning.Total;
    }

    private Instance BuildShop()
    {
        var builder = CreateShopWithoutTimes();
        ReadOperations(builder);
        ReportMissingOperations();

        var jobRows = _operations.Rows.Select(operation => new JobRow(operation.Job, operation.Row));
        var unit = _times.FindUnit([_columns.Time]);
        new JobDetailReader(_table, _context, jobRows, _operations.JobNames, builder).Read(_columns.Details, unit);

        _times.Finish();
        return _context.Build(builder);
    }

    private InstanceBuilder CreateShopWithoutTimes()
    {
        var builder = new InstanceBuilder(_route.Select(machine => _operations.MachineNames[machine]))
        {
            Locator = LocatorOf(_table, _columns, _rowsOfOperations, _route.Count),
        };
        builder.Reserve(_operations.JobNames.Count);

        var zeros = new decimal[_route.Count];
        foreach (var name in _operations.JobNames)
        {
            builder.AddJob(name, zeros);
        }

        return builder;
    }

    /// <summary>
    /// Makes the function that gives a message its cell. For a job and a machine, that is the cell of the time. For a
    /// job alone, it is the cell of the name in the job's row for the first machine.
    /// </summary>
    /// <remarks>
    /// The shop keeps the function. This method is static so that the function does not keep the reader's context
    /// alive.
    /// </remarks>
    private static Func<int?, int?, Location?> LocatorOf(
        Table table,
        LongColumns columns,
        int[] rows,
        int machineCount
    ) =>
        (job, machine) =>
        {
            var row = job is null ? NoRow : rows[(job.Value * machineCount) + (machine ?? 0)];
            if (row == NoRow)
            {
                return table.Grid.Origin;
            }

            return table.Locate(row, machine is null ? columns.Job : columns.Time);
        };

    private void ReadOperations(InstanceBuilder builder)
    {
        var placesInRoute = new int[_route.Count];
        for (var place = 0; place < _route.Count; place++)
        {
            placesInRoute[_route[place]] = place;
        }

        foreach (var (row, job, machine) in _operations.Rows)
        {
            _context.Reader.CancellationToken.ThrowIfCancellationRequested();

            var place = placesInRoute[machine];
            _rowsOfOperations[(job * _route.Count) + place] = row;

            var time = _times.Read(row, _columns.Time, _operations.JobNames[job], _operations.MachineNames[machine]);
            var weight = ReadWeight(row, job);
            try
            {
                builder.SetTime(job, place, time).SetWeight(job, weight);
            }
            catch (InputException refusal)
            {
                throw Refusals.At(refusal, _table.Locate(row, RefusedColumn(refusal)));
            }
        }
    }

    /// <summary>A job's weight. Its first row must give it, and its later ones may repeat it or be blank.</summary>
    private decimal ReadWeight(int row, int job)
    {
        if (_columns.Weight is not { } column)
        {
            return 1;
        }

        if (_table[row, column].IsEmpty && _weights[job] is { } earlier)
        {
            return earlier;
        }

        var weight = _times.ReadWeight(row, column);
        _weights[job] ??= weight;
        if (weight != _weights[job])
        {
            throw new InputException(
                InputDiagnostics.InvalidValue,
                $"The job {_operations.QuoteJob(job)} has another weight here than before. Give it one.",
                _table.Locate(row, column)
            );
        }

        return weight;
    }

    /// <summary>A refusal that names a machine is about the time, and any other is about the weight.</summary>
    private int RefusedColumn(InputException refusal)
    {
        var namesMachine = refusal.Diagnostic.Location?.Machine is not null;
        return namesMachine ? _columns.Time : _columns.Weight ?? _columns.Time;
    }

    private void ReportMissingOperations()
    {
        var missingCount = _rowsOfOperations.Length - _operations.Rows.Count;
        if (missingCount == 0)
        {
            return;
        }

        var firstMissing = Array.IndexOf(_rowsOfOperations, NoRow);
        var (job, place) = Math.DivRem(firstMissing, _route.Count);
        var others = missingCount > 1 ? $", and {missingCount - 1} more" : "";
        _context.ReportAssumed(
            "An operation with no row was given a time of 0: "
                + $"{_operations.QuoteJob(job)} on {_operations.QuoteMachine(_route[place])}{others}."
        );
    }
}
