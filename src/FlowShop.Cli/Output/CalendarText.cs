namespace FlowShop.Cli;

/// <summary>Writes the rows of a result that say when the plan runs, in which hours, and how far it has got.</summary>
internal static class CalendarText
{
    private const int MostEntries = 4;

    public static void Write(TextWriter output, Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.Clock is { } clock)
        {
            var zone = clock.TimeZone is null ? "" : $", {clock.TimeZone}";
            output.WriteRow("Calendar", $"{clock.Format(0)} to {clock.Format(schedule.Makespan)}{zone}");
        }

        var openRows = shop.CalendarRows.Where(row => !row.IsClosed);
        var closedRows = shop.CalendarRows.Where(row => row.IsClosed);
        var machines = Enumerable.Range(0, shop.MachineCount);
        WriteList(output, "Open", openRows.Select(Describe));
        WriteList(output, "Closed", closedRows.Select(Describe).Concat(DescribeClosedTimes(shop)));
        WriteList(output, "Unbroken", machines.Where(shop.IsUnbroken).Select(machine => shop.MachineNames[machine]));
        WriteNow(output, schedule);
    }

    /// <summary>The entries have commas of their own, so semicolons part them.</summary>
    private static void WriteList(TextWriter output, string label, IEnumerable<string> entries)
    {
        var all = entries.ToList();
        if (all.Count > 0)
        {
            var more = all.Count > MostEntries ? $"; and {all.Count - MostEntries} more" : "";
            output.WriteRow(label, string.Join("; ", all.Take(MostEntries)) + more);
        }
    }

    private static string Describe(CalendarRow row) => row.Machine is null ? $"{row}" : $"{row.Machine}: {row}";

    /// <summary>A time at which all machines are closed is given once.</summary>
    private static IEnumerable<string> DescribeClosedTimes(Instance shop)
    {
        var machinesByTime = Enumerable
            .Range(0, shop.MachineCount)
            .SelectMany(shop.ClosedTimesOf, (machine, time) => (Time: time, Machine: shop.MachineNames[machine]))
            .GroupBy(closed => closed.Time, closed => closed.Machine);
        foreach (var machines in machinesByTime)
        {
            var time = $"{shop.Moment(machines.Key.Start)} to {shop.Moment(machines.Key.End)}";
            yield return machines.Count() == shop.MachineCount ? time : $"{Phrases.ShortList([.. machines])}: {time}";
        }
    }

    private static void WriteNow(TextWriter output, Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.NowTick is not { } now)
        {
            return;
        }

        var begun = schedule.Sequence.Where(job => shop.PastOf(job, machine: 0) is not null).ToList();
        var done = begun.Count(job => schedule.EndTick(job, shop.MachineCount - 1) <= now);
        var state =
            $"{Phrases.Count(done, "job")} done, {begun.Count - done} begun, {shop.JobCount - begun.Count} to come";
        output.WriteRow("Now", $"{shop.Moment(now)}; {state}");
    }
}
