namespace FlowShop.Plugins.Formats;

/// <summary>The columns of times that the CSV file and the workbook have after the position and the names.</summary>
/// <remarks>A column appears only if the shop has a use for it.</remarks>
internal static class PlanColumns
{
    public const string LateBy = "Late by";

    /// <summary>The columns of a table with a row for each operation.</summary>
    public static List<PlanColumn> OfOperations(SolveResult result)
    {
        var schedule = result.Schedule;
        var shop = schedule.Instance;
        List<PlanColumn> columns =
        [
            new("Start", row => shop.ToTime(schedule.StartTick(row.Job, row.Machine))),
            new("End", row => shop.ToTime(schedule.EndTick(row.Job, row.Machine))),
            new("Duration", row => shop.ToTime(schedule.WorkTicks(row.Job, row.Machine))),
        ];

        if (shop.Clock is not null)
        {
            columns.Add(new("Starts at", row => DateOrTime(shop, schedule.StartTick(row.Job, row.Machine))));
            columns.Add(new("Ends at", row => DateOrTime(shop, schedule.EndTick(row.Job, row.Machine))));
        }

        if (shop.Rules.HasFlag(ShopRules.Setups))
        {
            columns.Add(new("Setup", row => shop.ToTime(schedule.SetupTicks(row.Job, row.Machine))));
        }

        if (shop.Rules.HasFlag(ShopRules.Blocking))
        {
            columns.Add(new("Blocked", row => shop.ToTime(schedule.BlockedTicks(row.Job, row.Machine))));
        }

        AddRelease(columns, shop);
        columns.AddRange(OfDueDatesAndConstraints(result));
        AddWorkingHours(columns, schedule);
        return columns;
    }

    /// <summary>The columns of a table with a row for each job.</summary>
    public static List<PlanColumn> OfJobs(SolveResult result)
    {
        var schedule = result.Schedule;
        var shop = schedule.Instance;
        var lastMachine = shop.MachineCount - 1;
        List<PlanColumn> columns =
        [
            new("Start", row => DateOrTime(shop, schedule.StartTick(row.Job, machine: 0))),
            new("End", row => DateOrTime(shop, schedule.EndTick(row.Job, lastMachine))),
        ];

        AddRelease(columns, shop);
        columns.AddRange(OfDueDatesAndConstraints(result));
        return columns;
    }

    /// <summary>The columns that say by when a job should end, and whether the order is allowed.</summary>
    public static List<PlanColumn> OfDueDatesAndConstraints(SolveResult result)
    {
        var shop = result.Schedule.Instance;
        var columns = new List<PlanColumn>();
        if (shop.HasDueDates)
        {
            columns.Add(new("Due", row => DueDateOrTime(shop, shop.DueTick(row.Job))));
            columns.Add(new(LateBy, row => result.Schedule.Tardiness(row.Job)));
        }

        AddConstraints(columns, result);
        return columns;
    }

    private static void AddRelease(List<PlanColumn> columns, Instance shop)
    {
        if (shop.Rules.HasFlag(ShopRules.Releases))
        {
            columns.Add(new("Release", row => DateOrTime(shop, shop.ReleaseTick(row.Job))));
        }
    }

    /// <summary>They come last, so that a calendar moves no column that another program reads.</summary>
    private static void AddWorkingHours(List<PlanColumn> columns, Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.Rules.HasFlag(ShopRules.Calendar))
        {
            columns.Add(new("Paused", row => shop.ToTime(schedule.PausedTicks(row.Job, row.Machine))));
        }

        if (shop.Rules.HasFlag(ShopRules.Calendar | ShopRules.Setups))
        {
            columns.Add(new("Setup starts", row => SetupStart(schedule, row)));
        }

        if (shop.NowTick is not null)
        {
            columns.Add(new("State", row => schedule.StateOf(row.Job, row.Machine)));
        }
    }

    private static object? SetupStart(Schedule schedule, PlanRow row) =>
        schedule.SetupTicks(row.Job, row.Machine) == 0
            ? null
            : DateOrTime(schedule.Instance, schedule.SetupStartTick(row.Job, row.Machine));

    /// <summary>
    /// A list may be printed or imported alone, so each of its rows says if the order is not allowed.
    /// </summary>
    private static void AddConstraints(List<PlanColumn> columns, SolveResult result)
    {
        var shop = result.Schedule.Instance;
        if (shop.HasDeadlines)
        {
            columns.Add(new("Deadline", row => DueDateOrTime(shop, shop.DeadlineTick(row.Job))));
        }

        if (!result.IsAllowed)
        {
            var broken = result.Violations.ToLookup(violation => violation.Jobs[0], violation => violation.Constraint);
            columns.Add(new("Status", _ => "not a plan"));
            columns.Add(new("Breaks", row => string.Join(' ', broken[shop.JobNames[row.Job]].Distinct())));
        }

        if (result.Unchecked.Count > 0)
        {
            columns.Add(new("Not checked", _ => string.Join(' ', result.Unchecked)));
        }
    }

    private static object? DueDateOrTime(Instance shop, long? ticks)
    {
        var value = ticks is null ? null : DateOrTime(shop, ticks.Value);
        return value is DateTime moment ? new DueDate(moment) : value;
    }

    /// <summary>A date if the shop has a clock, and otherwise the time since the start.</summary>
    public static object DateOrTime(Instance shop, long ticks)
    {
        var time = shop.ToTime(ticks);
        return shop.Clock is { } clock ? clock.At(time) : time;
    }
}
