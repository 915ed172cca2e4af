namespace FlowShop.Plugins.Formats;

/// <summary>What one row of a plan's table is about.</summary>
/// <param name="Position">The job's place in the order, from 1.</param>
/// <param name="Job">The job.</param>
/// <param name="Machine">The machine. A table of whole jobs does not use it.</param>
internal readonly record struct PlanRow(int Position, int Job, int Machine)
{
    /// <summary>A row for each operation, job by job, without the machines that a job skips.</summary>
    public static IEnumerable<PlanRow> ForEachOperation(Schedule schedule)
    {
        var shop = schedule.Instance;
        foreach (var (index, job) in schedule.Sequence.Index())
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                if (shop.Visits(job, machine))
                {
                    yield return new PlanRow(index + 1, job, machine);
                }
            }
        }
    }

    /// <summary>A row for each job, in their order.</summary>
    public static IEnumerable<PlanRow> ForEachJob(Schedule schedule) =>
        schedule.Sequence.Select((job, index) => new PlanRow(index + 1, job, Machine: 0));
}
