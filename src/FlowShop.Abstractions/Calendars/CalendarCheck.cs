using static System.FormattableString;

namespace FlowShop;

/// <summary>Refuses a calendar in which some work of a shop could never be done.</summary>
/// <param name="shop">The shop, whose own calendar is not looked at.</param>
/// <param name="calendar">The calendar with its hours.</param>
/// <param name="regularFrom">From this tick on, the weeks are alike. The hours are known for four of them.</param>
/// <param name="week">The ticks of a week.</param>
internal sealed class CalendarCheck(Instance shop, CalendarTables calendar, long regularFrom, long week)
{
    private readonly OpenHours[] _hours = calendar.Hours!;

    /// <summary>Refuses a schedule that has work on a machine after the last date of its calendar.</summary>
    public static void RequireWithinDates(Schedule schedule)
    {
        var shop = schedule.Instance;
        for (var machine = 0; machine < shop.MachineCount && shop.Rules.HasFlag(ShopRules.Calendar); machine++)
        {
            foreach (var job in schedule.Sequence.Where(job => shop.WorkLeft(job, machine) > 0))
            {
                if (schedule.EndTick(job, machine) > shop.OpenHoursOf(machine).KnownUntil)
                {
                    throw RunsOut(shop, machine, shop.OpenHoursOf(machine), $"in this order '{shop.JobNames[job]}' is");
                }
            }
        }
    }

    public void Run()
    {
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            RequireEnoughHours(machine);
            if (calendar.Unbroken[machine] || shop.Rules.HasFlag(ShopRules.NoWait))
            {
                RequireLongEnoughStretch(machine);
            }
        }

        if (shop.Rules.HasFlag(ShopRules.NoWait) && !Array.Exists(_hours, HasRunOut))
        {
            RequireRoomWithoutWaiting();
        }
    }

    private static InputException RunsOut(Instance shop, int machine, OpenHours hours, string subject) =>
        new(
            InputDiagnostics.NeverOpen,
            $"The open hours of '{shop.MachineNames[machine]}' end at "
                + $"{shop.Clock!.Format(shop.ToTime(hours.KnownUntil))}, and {subject} not done there by then. "
                + "Add later dates, or weekly shifts. A machine's own open hours replace those of all machines.",
            new Location { Machine = shop.MachineNames[machine] }
        );

    private bool HasRunOut(OpenHours hours) => hours.KnownUntil < regularFrom + (2 * week);

    private void RequireEnoughHours(int machine)
    {
        var hours = _hours[machine];
        var name = shop.MachineNames[machine];
        if (hours.KnownUntil == 0)
        {
            throw new InputException(
                InputDiagnostics.NeverOpen,
                $"The machine '{name}' is never open after the start. Give it a shift, or remove some closed hours.",
                new Location { Machine = name }
            );
        }

        var work = Enumerable.Range(0, shop.JobCount).Sum(job => shop.WorkLeft(job, machine));
        if (HasRunOut(hours) && hours.OpenClockAt(hours.KnownUntil) < work)
        {
            throw RunsOut(shop, machine, hours, "its work is");
        }
    }

    /// <summary>A stretch that comes only once is not enough, since some order would miss it.</summary>
    private void RequireLongEnoughStretch(int machine)
    {
        var hours = _hours[machine];
        if (hours.KnownUntil == OpenHours.Never)
        {
            return;
        }

        // The last stretch is made up.
        long longest = 0;
        var first = HasRunOut(hours) ? 0 : hours.StretchAt(regularFrom + week);
        for (var stretch = first; stretch < hours.Starts.Length - 1; stretch++)
        {
            longest = Math.Max(longest, hours.Ends[stretch] - hours.Starts[stretch]);
        }

        var job = Enumerable.Range(0, shop.JobCount).MaxBy(job => shop.WorkLeft(job, machine));
        if (shop.WorkLeft(job, machine) > longest)
        {
            var name = shop.MachineNames[machine];
            var rule = calendar.Unbroken[machine] ? "which is unbroken" : "and with no-wait may not pause";
            throw new InputException(
                InputDiagnostics.NeverOpen,
                Invariant($"'{shop.JobNames[job]}' takes {shop.ToTime(shop.Time(job, machine))} on '{name}', {rule}. ")
                    + Invariant($"The longest open stretch there is {shop.ToTime(longest)}. ")
                    + "Lengthen a shift, split the job, or let the work pause.",
                shop.Locate(job, machine)
            );
        }
    }

    private void RequireRoomWithoutWaiting()
    {
        var ready = new long[shop.MachineCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            var start = NoWaitStart.Find(shop, _hours, job, arrival: regularFrom, ready);
            if (start > regularFrom + (2 * week))
            {
                throw new InputException(
                    InputDiagnostics.NeverOpen,
                    $"With no-wait, '{shop.JobNames[job]}' must pass all machines without a pause, "
                        + "and at no time of the week are they open for that. "
                        + "Lengthen the shifts, or leave out no-wait.",
                    shop.Locate(job)
                );
            }
        }
    }
}
