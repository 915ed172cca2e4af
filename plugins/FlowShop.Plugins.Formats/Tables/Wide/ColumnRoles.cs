namespace FlowShop.Plugins.Formats;

/// <summary>What the columns of a table with a row for each job are.</summary>
/// <param name="Job">The jobs' names; null if the jobs are only numbered by their rows.</param>
/// <param name="Weight">The jobs' weights.</param>
/// <param name="Machines">The times on each machine, in the order of the route.</param>
/// <param name="Details">The jobs' releases, due dates, families and attributes.</param>
internal sealed record ColumnRoles(int? Job, int? Weight, List<int> Machines, JobDetailColumns Details);
