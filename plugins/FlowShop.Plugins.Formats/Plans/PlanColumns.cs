namespace FlowShop.Plugins.Formats;

/// <summary>A column of a plan's table. Its value is a decimal, a moment, or null.</summary>
internal sealed record PlanColumn(string Heading, Func<Operation, object?> Value);

/// <summary>What the tables say of an operation and of a job. A column appears only where the shop has a use for it.</summary>
internal static class PlanColumns
{
    /// <summary>The rules that plans show.</summary>
    public const ShopRules Shown =
        ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.SkipZeros
        | ShopRules.FrozenJobs;

    /// <summary>Job by job, without the machines that a job skips.</summary>
    public static IEnumerable<(decimal Position, Operation Operation)> Operations(Schedule schedule) =>
        from entry in schedule.Sequence.Index()
        from machine in Enumerable.Range(0, schedule.Instance.MachineCount)
        where schedule.Instance.Visits(entry.Item, machine)
        select (entry.Index + 1m, new Operation(entry.Item, machine));

    public static List<PlanColumn> OfOperations(Schedule schedule)
    {
        var shop = schedule.Instance;
        PlanColumn Span(string heading, Func<int, int, long> ticks) =>
            new(heading, operation => shop.ToTime(ticks(operation.Job, operation.Machine)));
        PlanColumn?[] columns =
        [
            Span("Start", schedule.StartTick),
            Span("End", schedule.EndTick),
            Span("Duration", shop.Time),
            shop.Clock is null
                ? null
                : new("Starts at", operation => Moment(shop, schedule.StartTick(operation.Job, operation.Machine))),
            shop.Clock is null
                ? null
                : new("Ends at", operation => Moment(shop, schedule.EndTick(operation.Job, operation.Machine))),
            shop.Rules.HasFlag(ShopRules.Setups) ? Span("Setup", schedule.SetupTicks) : null,
            shop.Rules.HasFlag(ShopRules.Blocking)
                ? Span("Blocked", (job, machine) => schedule.LeaveTick(job, machine) - schedule.EndTick(job, machine))
                : null,
        ];
        return [.. columns.OfType<PlanColumn>(), .. OfDates(schedule)];
    }

    /// <summary>They take only the job of an operation.</summary>
    public static List<PlanColumn> OfJobs(Schedule schedule) =>
        [
            new("Start", operation => Moment(schedule.Instance, schedule.StartTick(operation.Job, 0))),
            new("End", operation =>
                Moment(schedule.Instance, schedule.EndTick(operation.Job, schedule.Instance.MachineCount - 1))
            ),
            .. OfDates(schedule),
        ];

    private static IEnumerable<PlanColumn> OfDates(Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.Rules.HasFlag(ShopRules.Releases))
        {
            yield return new("Release", operation => Moment(shop, shop.ReleaseTick(operation.Job)));
        }

        if (shop.HasDueDates)
        {
            yield return new("Due", operation => shop.DueTick(operation.Job) is { } due ? Moment(shop, due) : null);
            yield return new("Late by", operation => shop.ToTime(schedule.TardinessTicks(operation.Job)));
        }
    }

    private static object Moment(Instance shop, long ticks) =>
        shop.Clock is { } clock ? clock.At(shop.ToTime(ticks)) : shop.ToTime(ticks);
}
