namespace FlowShop.Hosting;

/// <summary>A shop that is being given its calendar.</summary>
/// <remarks>
/// It is built only once, at the end. A part alone could be refused, as the dates of one week are without the weekly
/// shifts that follow them.
/// </remarks>
internal sealed class CalendarDraft(Instance shop)
{
    /// <summary>The shop as it was read.</summary>
    public Instance Shop => shop;

    /// <summary>What is added to. Most shops have no calendar, and are never copied.</summary>
    public Lazy<InstanceBuilder> Copy { get; } = new(() => InstanceBuilder.From(shop));

    /// <inheritdoc cref="CalendarReaderContext.FindMachine"/>
    public int FindMachine(string name, Location? place = null)
    {
        var wanted = name.Trim();
        var machine = OnlyMachine(own => own == wanted)
            ?? OnlyMachine(own => AreSame(own, wanted))
            ?? OnlyMachine(own => AreSame(WithoutBrackets(own), wanted));
        return machine
            ?? throw new InputException(
                InputDiagnostics.InvalidName,
                $"There is no machine '{wanted}'. {Spelling.Suggest(wanted, ShortNames())}",
                place
            );
    }

    /// <summary>The shop with all that was added.</summary>
    /// <param name="source">The name of the shop's input.</param>
    /// <param name="report">Takes what is worth a word.</param>
    public Instance Build(string source, Action<Diagnostic> report)
    {
        if (!Copy.IsValueCreated)
        {
            return shop;
        }

        var built = Copy.Value.Build();
        var machines = Enumerable.Range(0, built.MachineCount).ToList();
        var isAlwaysOpen = machines.TrueForAll(machine => built.OpenHoursOf(machine).IsAlwaysOpen);
        var place = new Location { File = source };
        if (isAlwaysOpen && built.CalendarRows.Count > 0)
        {
            const string Message = "The calendar closes no machine after the start, so the line runs day and night.";
            report(new Diagnostic(InputDiagnostics.Noted, Message, place));
        }
        else if (isAlwaysOpen && machines.Exists(built.IsUnbroken))
        {
            const string Message = "No machine is ever closed, so an unbroken one works like any other.";
            report(new Diagnostic(InputDiagnostics.Noted, Message, place));
        }

        WarnOfMachinesWithoutShifts(built, place, report);
        WarnOfExtraHours(built, place, report);
        return built;
    }

    /// <summary>One who gives the hours of some machines seldom means that the others never stop.</summary>
    private static void WarnOfMachinesWithoutShifts(Instance built, Location place, Action<Diagnostic> report)
    {
        var withShifts = built.CalendarRows.Where(row => !row.IsClosed).Select(row => row.Machine).ToHashSet();
        var without = built.MachineNames.Where(name => !withShifts.Contains(name)).ToList();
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
    private static void WarnOfExtraHours(Instance built, Location place, Action<Diagnostic> report)
    {
        var openRows = built.CalendarRows.Where(row => !row.IsClosed).ToLookup(row => row.Machine);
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

    private static bool AreSame(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string WithoutBrackets(string name) => name.Split('(', '[')[0].Trim();

    /// <summary>The names without a remark such as "(min)", unless that tells two machines apart.</summary>
    private IEnumerable<string> ShortNames()
    {
        var names = shop.MachineNames.Select(WithoutBrackets).Where(name => name.Length > 0).Distinct().ToList();
        return names.Count == shop.MachineCount ? names : shop.MachineNames;
    }

    private int? OnlyMachine(Func<string, bool> fits) =>
        shop.MachineNames.Index().Where(machine => fits(machine.Item)).ToList() is [var only] ? only.Index : null;
}
