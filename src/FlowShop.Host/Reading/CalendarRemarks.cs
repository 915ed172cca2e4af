namespace FlowShop.Hosting;

/// <summary>Finds what is allowed in a shop's calendar, but seldom meant.</summary>
internal static class CalendarRemarks
{
    /// <param name="shop">The shop with its whole calendar.</param>
    /// <param name="source">The name of its input.</param>
    public static List<Diagnostic> On(Instance shop, string? source)
    {
        var remarks = new List<Diagnostic>();
        var machines = Enumerable.Range(0, shop.MachineCount).ToList();
        var isAlwaysOpen = machines.TrueForAll(machine => shop.OpenHoursOf(machine).IsAlwaysOpen);
        var place = new Location { File = source };
        if (isAlwaysOpen && shop.CalendarRows.Count > 0)
        {
            const string Message = "The calendar closes no machine after the start, so the line runs day and night.";
            remarks.Add(new Diagnostic(InputDiagnostics.Noted, Message, place));
        }
        else if (isAlwaysOpen && machines.Exists(shop.IsUnbroken))
        {
            const string Message = "No machine is ever closed, so an unbroken one works like any other.";
            remarks.Add(new Diagnostic(InputDiagnostics.Noted, Message, place));
        }

        WarnOfMachinesWithoutShifts(shop, place, remarks.Add);
        WarnOfExtraHours(shop, place, remarks.Add);
        return remarks;
    }

    /// <summary>One who gives the hours of some machines seldom means that the others never stop.</summary>
    private static void WarnOfMachinesWithoutShifts(Instance shop, Location place, Action<Diagnostic> report)
    {
        var withShifts = shop.CalendarRows.Where(row => !row.IsClosed).Select(row => row.Machine).ToHashSet();
        var without = shop.MachineNames.Where(name => !withShifts.Contains(name)).ToList();
        if (withShifts.Count == 0 || withShifts.Contains(null) || without.Count == 0)
        {
            return;
        }

        var subject = without.Count == 1 ? $"'{without[0]}' has" : $"'{without[0]}' and {without.Count - 1} more have";
        var message =
            $"{subject} no shifts, and will work day and night. "
            + "Add shifts for all machines. If it is right, give them the hours 'daily'.";
        report(new Diagnostic(InputDiagnostics.Assumed, message, place));
    }

    /// <summary>Dates of one machine's own are mostly meant as overtime, and yet they replace its shifts.</summary>
    private static void WarnOfExtraHours(Instance shop, Location place, Action<Diagnostic> report)
    {
        var openRows = shop.CalendarRows.Where(row => !row.IsClosed).ToLookup(row => row.Machine);
        if (openRows[null].All(IsDated))
        {
            return;
        }

        foreach (var rows in openRows.Where(rows => rows.All(IsDated)))
        {
            var message =
                $"'{rows.Key}' is open only on its own dates, since those replace the shifts of all machines. "
                + "For overtime, repeat the weekly shifts in rows for that machine.";
            report(new Diagnostic(InputDiagnostics.Assumed, message, place));
        }

        static bool IsDated(CalendarRow row) => row.Days.First is not null;
    }
}
