namespace FlowShop.Plugins.Formats;

/// <summary>Which cells hold the time of each item on each machine. An <em>item</em> is a job or a product.</summary>
internal sealed class TimeTable
{
    public const int NoRow = -1;

    private readonly JobList _items;

    /// <summary>
    /// Each operation's row or <see cref="NoRow"/>, at item × machines + machine; null if it is the item's.
    /// </summary>
    private readonly int[]? _rowsOfOperations;

    private TimeTable(JobList items, List<MachineColumns> machines, int[]? rowsOfOperations)
    {
        _items = items;
        _rowsOfOperations = rowsOfOperations;
        Machines = machines;
    }

    /// <summary>The machines, from the first of the route to the last.</summary>
    public List<MachineColumns> Machines { get; }

    /// <summary>A table with a row for each item.</summary>
    public static TimeTable OfItems(JudgedTable judged, JobList items, List<MachineColumns> machines)
    {
        var lastColumn = judged.Table.Columns[^1];
        var isLastUnknown =
            judged.CountsOf(lastColumn).HasNumbers
            && judged.VerdictOf(lastColumn) is { Role: ColumnRole.Unused, IsGuess: true };
        RefuseStrayCells(items.Table, isLastUnknown ? lastColumn : machines[^1].Columns[^1]);
        if (FaultyNames.Find(machines.ConvertAll(machine => machine.Name)) is { } faulty)
        {
            var remedy = $"name the machines with {judged.Context.NameOf(RequestSetting.MachineColumns)}";
            var place = judged.Table.Locate(judged.Table.TopRow, machines[faulty].Columns[0]);
            throw FaultyNames.Refusal(machines[faulty].Name, "machine", remedy, place);
        }

        return new TimeTable(items, machines, rowsOfOperations: null);
    }

    /// <summary>A table with a row for each operation, such as "A, Cut, 4". One with no row takes no time.</summary>
    public static TimeTable OfOperations(JudgedTable judged, JobList items)
    {
        var operations = OperationList.Read(items, judged.ColumnOf(ColumnRole.Machine)!.Value);
        InputLimits.CheckOperations(judged.Context.Reader, (long)items.Names.Count * operations.MachineNames.Count);

        var route = new RouteFinder(judged, operations).Find();
        var placesInRoute = new int[route.Count];
        foreach (var (place, machine) in route.Index())
        {
            placesInRoute[machine] = place;
        }

        var rows = new int[items.Names.Count * route.Count];
        Array.Fill(rows, NoRow);
        foreach (var (row, item, machine) in operations.Rows)
        {
            rows[(item * route.Count) + placesInRoute[machine]] = row;
        }

        var columns = judged.ColumnsOf(ColumnRole.Time);
        var machines = route.ConvertAll(machine => new MachineColumns(operations.MachineNames[machine], columns));
        var table = new TimeTable(items, machines, rows);
        table.NoteMissingOperations(judged.Context.Findings);
        return table;
    }

    public int RowOf(int item, int machine) =>
        _rowsOfOperations?[(item * Machines.Count) + machine] ?? _items.Rows[item].Row;

    /// <summary>The cell of an operation's time; the whole table if it has no row.</summary>
    public Location Locate(int item, int machine)
    {
        var row = RowOf(item, machine);
        return row == NoRow ? _items.Table.Grid.Origin : _items.Table.Locate(row, Machines[machine].Columns[^1]);
    }

    /// <summary>The heading of a machine; the whole table if a row is an operation.</summary>
    public Location Locate(int machine)
    {
        var table = _items.Table;
        return _rowsOfOperations is null ? table.Locate(table.TopRow, Machines[machine].Columns[0]) : table.Grid.Origin;
    }

    /// <summary>
    /// Refuses a last machine column that has no heading and is only partly filled. Such cells come from rows that were
    /// split wrongly, as by a comma in a name.
    /// </summary>
    private static void RefuseStrayCells(Table table, int column)
    {
        var lacksHeading = table.Header is not null && table.HeadingOf(column).Length == 0;
        var filledRows = lacksHeading ? table.Rows.FindAll(row => !table[row, column].IsEmpty) : [];
        if (filledRows.Count > 0 && filledRows.Count < table.Rows.Count)
        {
            throw new InputException(
                InputDiagnostics.WrongCount,
                $"{table.QuotedTextAt(filledRows[0], column)} has no heading. "
                    + "If a comma in a name or a number has split a cell, put that cell in double quotes; "
                    + "else add a heading, or remove the value.",
                table.Locate(filledRows[0], column)
            );
        }
    }

    private void NoteMissingOperations(Findings findings)
    {
        var missingCount = _rowsOfOperations!.Length - _items.Rows.Count;
        if (missingCount > 0)
        {
            var (item, machine) = Math.DivRem(Array.IndexOf(_rowsOfOperations, NoRow), Machines.Count);
            var others = missingCount > 1 ? $", and {missingCount - 1} more" : "";
            findings.Note(
                "An operation with no row takes no time: "
                    + $"{Quoting.Quote(_items.Names[item])} on {Quoting.Quote(Machines[machine].Name)}{others}."
            );
        }
    }
}
