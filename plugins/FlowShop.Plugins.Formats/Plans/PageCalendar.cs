using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes the part of the page's data that says when machines are closed and clocks change.</summary>
internal static class PageCalendar
{
    public static void Write(Utf8JsonWriter json, Schedule schedule, int[] positionOf)
    {
        var shop = schedule.Instance;
        if (shop.Clock is { TimeZone: not null } clock)
        {
            ResultJson.WriteMember(json, "clockChanges", ClockChanges.Until(schedule.Makespan, clock));
        }

        if (!shop.Rules.HasFlag(ShopRules.Calendar))
        {
            return;
        }

        // Machines with the same hours share one list.
        var hoursOfMachines = Enumerable.Range(0, shop.MachineCount).Select(shop.OpenHoursOf).ToList();
        var calendars = hoursOfMachines.Distinct().ToList();
        var end = schedule.LastTick();
        ResultJson.WriteMember(json, "calendarOf", hoursOfMachines.Select(hours => calendars.IndexOf(hours)));
        ResultJson.WriteMember(json, "closed", calendars.Select(hours => ClosedTimes(hours, end, shop)));

        var overtime = PlanRow.ForEachOperation(schedule).Where(row => RanThroughClosedTime(schedule, row));
        ResultJson.WriteMember(json, "unpaused", overtime.Select(row => new[] { row.Machine, positionOf[row.Job] }));
    }

    /// <summary>The last is whole, even if the plan ends in it, so that it is not taken for a pause.</summary>
    private static IEnumerable<decimal[]> ClosedTimes(OpenHours hours, long end, Instance shop) =>
        hours
            .ClosedBetween(0, end)
            .Select(closed => new[] { shop.ToTime(closed.Start), shop.ToTime(hours.NextOpenTick(closed.Start)) });

    private static bool RanThroughClosedTime(Schedule schedule, PlanRow row) =>
        schedule.Instance.PastOf(row.Job, row.Machine) is { } past
        && schedule.PausedTicks(row.Job, row.Machine) == 0
        && schedule.Instance.OpenHoursOf(row.Machine).ClosedBetween(past.Start, past.End).Any();
}
