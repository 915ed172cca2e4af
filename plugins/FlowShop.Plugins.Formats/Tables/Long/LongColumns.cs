namespace FlowShop.Plugins.Formats;

/// <summary>What the columns of a table with a row for each operation are.</summary>
/// <param name="Job">The jobs' names.</param>
/// <param name="Machine">The machines' names.</param>
/// <param name="Time">The times.</param>
/// <param name="Step">Each operation's place in its job's route, if the table gives it.</param>
/// <param name="Weight">The jobs' weights.</param>
/// <param name="Details">The jobs' releases, due dates, families and attributes.</param>
internal sealed record LongColumns(int Job, int Machine, int Time, int? Step, int? Weight, JobDetailColumns Details);
