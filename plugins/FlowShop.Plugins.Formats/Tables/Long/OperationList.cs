namespace FlowShop.Plugins.Formats;

/// <summary>The operations of a table with a row for each, and the names of their jobs and machines.</summary>
internal sealed record OperationList(List<OperationRow> Rows, List<string> JobNames, List<string> MachineNames)
{
    public static OperationList Read(JobList jobs, int machineColumn)
    {
        var machines = new NameIndex(jobs.Table, machineColumn, "machine");
        var rows = jobs.Rows.ConvertAll(row => new OperationRow(row.Row, row.Job, machines.GetOrAdd(row.Row)));
        return new OperationList(rows, jobs.Names, machines.Names);
    }

    public string QuoteJob(int job) => Quoting.Quote(JobNames[job]);

    public string QuoteMachine(int machine) => Quoting.Quote(MachineNames[machine]);
}
