namespace FlowShop.Plugins.Formats;

/// <summary>The operations of a table with a row for each, and the names of their jobs and machines.</summary>
internal sealed record OperationList(List<OperationRow> Rows, List<string> JobNames, List<string> MachineNames)
{
    public static OperationList Read(Table table, LongColumns columns)
    {
        var jobs = new NameIndex(table, columns.Job, "job");
        var machines = new NameIndex(table, columns.Machine, "machine");
        var rows = new List<OperationRow>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            // A job's name may stand only in its first row, as it does in merged cells.
            var continuesJob = table[row, columns.Job].IsEmpty && rows.Count > 0;
            var job = continuesJob ? rows[^1].Job : jobs.GetOrAdd(row);
            var machine = machines.GetOrAdd(row);
            rows.Add(new OperationRow(row, job, machine));
        }

        return new OperationList(rows, jobs.Names, machines.Names);
    }

    public string QuoteJob(int job) => Quoting.Quote(JobNames[job]);

    public string QuoteMachine(int machine) => Quoting.Quote(MachineNames[machine]);
}
