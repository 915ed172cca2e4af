namespace FlowShop.Hosting;

/// <summary>
/// Gives today's shop the calendar and the transport times of a saved plan, where its input has none.
/// </summary>
/// <remarks>
/// Downtime, breaks or the shifts of some machines are no calendar, but a change to one. They are laid over the plan's.
/// Whatever of the plan's is left out draws a warning.
/// </remarks>
internal sealed class PlanCalendar(EarlierPlan plan, Instance today, ReplanFindings findings)
{
    private readonly List<string> _takenOver = [];
    private readonly List<string> _lost = [];

    /// <summary>It is made at first use, since most plans have nothing to give.</summary>
    private InstanceBuilder? _builder;

    /// <inheritdoc cref="PlanDowntime.Corrected"/>
    public List<Downtime> Corrected { get; private set; } = [];

    private InstanceBuilder Builder => _builder ??= InstanceBuilder.From(today);

    private IEnumerable<int> MachinesOfBoth =>
        Enumerable.Range(0, plan.Shop.MachineCount).Where(machine => plan.MachineToday(machine) >= 0);

    /// <param name="now">What was closed before this stays so.</param>
    public Instance Apply(decimal now)
    {
        var rows = plan
            .Shop.CalendarRows.Where(row => row.Machine is null || today.MachineNames.Contains(row.Machine))
            .Where(row => !PlanDowntime.IsOneStop(row))
            .Except(today.CalendarRows)
            .ToList();
        var keepsCalendar = today.CalendarRows.All(IsDatedAndClosed) || rows.Exists(IsShiftThatTodayLacks);
        TakeOverRows(rows, keepsCalendar, now);
        TakeOverDowntime(new PlanDowntime(plan, today, now).Find(keepsFuture: keepsCalendar));
        TakeOverUnbroken();
        TakeOverTransport();
        if (_lost.Count > 0)
        {
            findings.Report(
                InputDiagnostics.RulesDiffer,
                $"The plan had what this input's calendar lacks: {ReplanFindings.List(_lost)}. "
                    + "This plan does without. Give again what still holds."
            );
        }

        if (_builder is null)
        {
            return today;
        }

        findings.Report(
            InputDiagnostics.Noted,
            $"The plan's {string.Join(", ", _takenOver.Distinct())} hold here too. "
                + $"To do without, give its order with {findings.NameOf(RequestSetting.StartFrom)}."
        );
        return _builder.Build();
    }

    private static bool IsDatedAndClosed(CalendarRow row) => row is { IsClosed: true, Days.First: not null };

    private static bool IsBreak(CalendarRow row) => row is { IsClosed: true, Days.First: null };

    private static string NameOf(string? machine) => machine is null ? "" : $"'{machine}' ";

    private bool HasShiftsToday(string? machine) =>
        today.CalendarRows.Any(row => !row.IsClosed && (row.Machine is null || row.Machine == machine));

    private bool IsShiftThatTodayLacks(CalendarRow row) =>
        !row.IsClosed && (row.Machine is null ? !today.MachineNames.All(HasShiftsToday) : !HasShiftsToday(row.Machine));

    private void TakeOverRows(List<CalendarRow> rows, bool keepsCalendar, decimal now)
    {
        foreach (var row in rows)
        {
            var hasOtherBreaks = IsBreak(row) && today.CalendarRows.Any(IsBreak);
            if (row.IsClosed ? keepsCalendar && !hasOtherBreaks : IsShiftThatTodayLacks(row))
            {
                Add(row);
            }
            else if (!IsOver(row, now))
            {
                _lost.Add($"{NameOf(row.Machine)}{(row.IsClosed ? "closed" : "open")} {row}");
            }
        }
    }

    /// <summary>A night shift ends on the day after its date.</summary>
    private bool IsOver(CalendarRow row, decimal now) =>
        row.Days.Last?.DayNumber + (row.To <= row.From ? 1 : 0) < DateOnly.FromDateTime(today.Clock!.At(now)).DayNumber;

    private void Add(CalendarRow row)
    {
        Builder.Clock ??= plan.Shop.Clock;
        Builder.AddCalendarRow(row);
        _takenOver.Add(IsDatedAndClosed(row) ? "closed times" : "shifts");
    }

    private void TakeOverDowntime(PlanDowntime downtime)
    {
        foreach (var row in downtime.Kept.Where(kept => kept.Row is not null).SelectMany(downtime.RowsOf))
        {
            Add(row);
        }

        foreach (var (machine, start, end) in downtime.Kept.Where(kept => kept.Row is null))
        {
            Builder.AddClosedTime(today.MachineNames.ToList().IndexOf(machine!), Math.Max(0, start), end);
            _takenOver.Add("closed times");
        }

        Corrected = downtime.Corrected;
        foreach (var (machine, start, end) in downtime.Lost)
        {
            _lost.Add($"{NameOf(machine)}closed from {findings.Show(Math.Max(0, start))} to {findings.Show(end)}");
        }
    }

    private void TakeOverUnbroken()
    {
        var hasOwn = Enumerable.Range(0, today.MachineCount).Any(today.IsUnbroken);
        foreach (var machine in MachinesOfBoth.Where(plan.Shop.IsUnbroken).Select(plan.MachineToday))
        {
            if (!hasOwn)
            {
                Builder.SetUnbroken(machine);
                _takenOver.Add("unbroken machines");
            }
            else if (!today.IsUnbroken(machine))
            {
                _lost.Add($"'{today.MachineNames[machine]}' unbroken");
            }
        }
    }

    private void TakeOverTransport()
    {
        if (!today.MachineNames.SequenceEqual(plan.Shop.MachineNames))
        {
            return;
        }

        foreach (var machine in MachinesOfBoth.Where(machine => plan.Shop.TransportTicks[machine] > 0))
        {
            if (!today.Rules.HasFlag(ShopRules.Transport))
            {
                Builder.SetTransport(machine, plan.LengthToday(plan.Shop.TransportTicks[machine]));
                _takenOver.Add("transport times");
            }
            else if (today.TransportTicks[machine] == 0)
            {
                _lost.Add($"transport from '{today.MachineNames[machine]}'");
            }
        }
    }
}
