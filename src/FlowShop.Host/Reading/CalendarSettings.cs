using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>Adds the shifts, downtimes, unbroken machines and transport times of the options to a shop.</summary>
internal sealed class CalendarSettings(
    CalendarDraft draft,
    ReadOptions options,
    SettingNames names,
    Action<Diagnostic> report
)
{
    private const string AllMachines = "all";

    private const string ShiftForms = "Write days and hours, as in \"Mon-Fri 06:00-14:00\". Give each shift by itself.";

    private const string DowntimeForms =
        "Write MACHINE=FROM/TO, as in Paint=2027-01-12T08:00/10:30, or in the shop's own time as in Paint=120/270.";

    private InstanceBuilder Builder => draft.Copy.Value;

    /// <summary>The shop's clock, for a setting that means nothing without one.</summary>
    public static Clock RequireClock(Instance shop, RequestSetting setting, SettingNames names) =>
        shop.Clock
        ?? throw new InputException(
            InputDiagnostics.UnclearDate,
            $"{names.Name(setting)} needs to know when the plan begins. "
                + $"Add {names.Name(RequestSetting.Start, "2027-01-04T06:00")}, with your own date and time."
        );

    public void AddAll()
    {
        foreach (var shift in options.Shifts)
        {
            AddShift(shift);
        }

        foreach (var downtime in options.Downtimes)
        {
            AddDowntime(downtime);
        }

        foreach (var name in options.Unbroken)
        {
            Apply(RequestSetting.Unbroken, name, () => SetUnbroken(name));
        }

        foreach (var (name, time) in options.Transport)
        {
            var text = FormattableString.Invariant($"{name}={time}");
            Apply(RequestSetting.Transport, text, () => Builder.SetTransport(draft.FindMachine(name), time));
        }
    }

    private static InputException Fault(string remedy) => new(InputDiagnostics.UnclearDate, remedy);

    private static decimal? ParseNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static bool HasTimeOfDay(string moment) => moment.Contains(':', StringComparison.Ordinal);

    /// <summary>An end that is only a time is the next such time. One that is only a date includes that day.</summary>
    private static DateTime ParseEnd(string text, DateTime from)
    {
        if (CalendarRow.ParseTime(text) is { } time)
        {
            var onSameDay = from.Date + time.ToTimeSpan();
            return onSameDay > from ? onSameDay : onSameDay.AddDays(1);
        }

        var end = ParseMoment(text);
        return HasTimeOfDay(text) ? end : end.AddDays(1);
    }

    /// <summary>The last day that a date can hold has no next one to end on.</summary>
    private static DateTime ParseMoment(string text) =>
        Clock.ParseStart(text) is { } moment && moment.Date < DateTime.MaxValue.Date
            ? moment
            : throw Fault(DowntimeForms);

    private void SetUnbroken(string name)
    {
        var machines = MachineOrAll(name) is { } only ? [only] : Enumerable.Range(0, draft.Shop.MachineCount);
        foreach (var machine in machines)
        {
            Builder.SetUnbroken(machine);
        }
    }

    private void AddShift(string text)
    {
        RequireClock(draft.Shop, RequestSetting.Shifts, names);
        Apply(RequestSetting.Shifts, text, Add);

        void Add()
        {
            var (machine, hours) = SplitOffMachine(text);
            var row = CalendarRow.Parse(hours) ?? throw Fault(ShiftForms);
            Builder.AddCalendarRow(row with { Machine = NameOf(machine) });
        }
    }

    private void AddDowntime(string text)
    {
        Apply(RequestSetting.Downtimes, text, Add);

        void Add()
        {
            var (machine, span) = SplitOffMachine(text);
            var ends = span.Split('/', StringSplitOptions.TrimEntries);
            var isAfterStart = ends switch
            {
                [var from, var to] when ParseNumber(from) is { } first && ParseNumber(to) is { } last => CloseBetween(
                    machine,
                    first,
                    last
                ),
                [var from, var to] => CloseBetween(machine, from, to),
                [var day] when !HasTimeOfDay(day) => CloseBetween(machine, day, day),
                _ => throw Fault(DowntimeForms),
            };
            if (!isAfterStart)
            {
                var message =
                    $"{names.Name(RequestSetting.Downtimes, text)} is over before the plan begins, and closes nothing. "
                    + "Correct it, or leave it out.";
                report(new Diagnostic(InputDiagnostics.LeftOut, message, draft.Shop.Locate()));
            }
        }
    }

    /// <returns>Whether any of it lies after the start.</returns>
    private bool CloseBetween(int? machine, decimal from, decimal to)
    {
        if (to <= from)
        {
            throw Fault("It does not end after it begins. Correct it.");
        }

        if (to > 0)
        {
            Builder.AddClosedTime(machine, Math.Max(0, from), to);
        }

        return to > 0;
    }

    /// <returns>Whether any of it lies after the start.</returns>
    private bool CloseBetween(int? machine, string fromText, string toText)
    {
        var from = ParseMoment(fromText);
        var to = ParseEnd(toText, from);
        if (to <= from)
        {
            throw Fault("It does not end after it begins. Correct it.");
        }

        var clock = RequireClock(draft.Shop, RequestSetting.Downtimes, names);
        foreach (var row in to > clock.Start ? CalendarRow.Downtime(NameOf(machine), from, to) : [])
        {
            Builder.AddCalendarRow(row);
        }

        return to > clock.Start;
    }

    private (int? Machine, string Value) SplitOffMachine(string text)
    {
        var mark = text.LastIndexOf('=');
        return mark < 0 ? (null, text) : (MachineOrAll(text[..mark]), text[(mark + 1)..]);
    }

    private int? MachineOrAll(string name)
    {
        var isAll = AllMachines.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
        var isOwnName = draft.Shop.MachineNames.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase);
        return isAll && !isOwnName ? null : draft.FindMachine(name);
    }

    private string? NameOf(int? machine) => machine is null ? null : draft.Shop.MachineNames[machine.Value];

    /// <summary>Puts the setting and its value before any refusal, since no file holds the fault.</summary>
    private void Apply(RequestSetting setting, string text, Action add)
    {
        try
        {
            add();
        }
        catch (InputException error)
        {
            var refusal = error.Diagnostic;
            throw new InputException(
                refusal.Descriptor,
                $"{names.Name(setting)} cannot be '{text}'. {refusal.Message}"
            );
        }
    }
}
