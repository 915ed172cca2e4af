namespace FlowShop.Hosting;

/// <summary>Gives today's shop the calendar and the transport times of a saved plan, where its input has none.</summary>
/// <remarks>
/// Downtime alone is no calendar, but a change to one. It is added to the plan's, and replaces any of the plan's
/// downtime that it overlaps.
/// </remarks>
internal sealed class PlanCalendar(EarlierPlan plan, Instance today, ReplanFindings findings)
{
    private readonly List<string> _takenOver = [];

    /// <summary>It is made at first use, since most plans have nothing to give.</summary>
    private InstanceBuilder? _builder;

    private InstanceBuilder Builder => _builder ??= InstanceBuilder.From(today);

    private IEnumerable<int> MachinesOfBoth =>
        Enumerable.Range(0, plan.Shop.MachineCount).Where(machine => plan.MachineToday(machine) >= 0);

    /// <param name="now">Closed hours before this no longer matter.</param>
    public Instance Apply(decimal now)
    {
        if (today.CalendarRows.All(IsDowntime))
        {
            TakeOverRows();
            TakeOverClosedTimes();
        }
        else
        {
            WarnOfOtherHours(now);
        }

        TakeOverUnbroken();
        TakeOverTransport();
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

    private static bool IsDowntime(CalendarRow row) => row is { IsClosed: true, Days.First: not null };

    /// <summary>The first moment of a row of downtime, and its last.</summary>
    private static (DateTime Start, DateTime End) SpanOf(CalendarRow row)
    {
        var end = row.Days.Last!.Value.ToDateTime(row.To);
        var endsNextDay = row.To <= row.From && row.Days.Last < DateOnly.MaxValue;
        return (row.Days.First!.Value.ToDateTime(row.From), endsNextDay ? end.AddDays(1) : end);
    }

    private static bool Replaces(CalendarRow row, CalendarRow earlier) =>
        IsDowntime(earlier)
        && row.Machine == earlier.Machine
        && SpanOf(row).Start < SpanOf(earlier).End
        && SpanOf(earlier).Start < SpanOf(row).End;

    private void TakeOverRows()
    {
        var rows = plan.Shop.CalendarRows.Where(row => row.Machine is null || today.MachineNames.Contains(row.Machine));
        foreach (var row in rows.Where(earlier => !today.CalendarRows.Any(row => Replaces(row, earlier))))
        {
            Builder.Clock ??= plan.Shop.Clock;
            Builder.AddCalendarRow(row);
            _takenOver.Add(IsDowntime(row) ? "closed times" : "shifts");
        }
    }

    private void TakeOverClosedTimes()
    {
        foreach (var machine in MachinesOfBoth)
        {
            var ownTimes = today.ClosedTimesOf(plan.MachineToday(machine));
            foreach (var closed in plan.Shop.ClosedTimesOf(machine))
            {
                var start = Math.Max(0, plan.TimeToday(closed.Start));
                var end = plan.TimeToday(closed.End);
                if (end > 0 && !ownTimes.Any(own => today.ToTime(own.Start) < end && start < today.ToTime(own.End)))
                {
                    Builder.AddClosedTime(plan.MachineToday(machine), start, end);
                    _takenOver.Add("closed times");
                }
            }
        }
    }

    /// <summary>The input has a calendar of its own. The plan's downtime may have been forgotten, or called off.</summary>
    private void WarnOfOtherHours(decimal now)
    {
        var lost = new List<string>();
        foreach (var row in plan.Shop.CalendarRows.Where(IsDowntime).Except(today.CalendarRows))
        {
            var isReplaced = today.CalendarRows.Any(own => IsDowntime(own) && Replaces(own, row));
            if (!isReplaced && SpanOf(row).End > today.Clock!.At(now))
            {
                lost.Add(row.Machine is null ? $"{row}" : $"'{row.Machine}' {row}");
            }
        }

        foreach (
            var machine in MachinesOfBoth.Where(machine => today.ClosedTimesOf(plan.MachineToday(machine)).Count == 0)
        )
        {
            var ahead = plan.Shop.ClosedTimesOf(machine).Where(closed => plan.TimeToday(closed.End) > now);
            var name = plan.Shop.MachineNames[machine];
            lost.AddRange(ahead.Select(closed => $"'{name}' until {findings.Show(plan.TimeToday(closed.End))}"));
        }

        if (lost.Count > 0)
        {
            findings.Report(
                InputDiagnostics.RulesDiffer,
                $"The plan had closed times that this input's calendar lacks: {ReplanFindings.List(lost)}. "
                    + "They are open here. If they still hold, give them again."
            );
        }
    }

    private void TakeOverUnbroken()
    {
        if (Enumerable.Range(0, today.MachineCount).Any(today.IsUnbroken))
        {
            return;
        }

        foreach (var machine in MachinesOfBoth.Where(plan.Shop.IsUnbroken))
        {
            Builder.SetUnbroken(plan.MachineToday(machine));
            _takenOver.Add("unbroken machines");
        }
    }

    private void TakeOverTransport()
    {
        var hasSameLine = today.MachineNames.SequenceEqual(plan.Shop.MachineNames);
        if (today.Rules.HasFlag(ShopRules.Transport) || !plan.Shop.Rules.HasFlag(ShopRules.Transport) || !hasSameLine)
        {
            return;
        }

        for (var machine = 0; machine < today.MachineCount; machine++)
        {
            Builder.SetTransport(machine, plan.LengthToday(plan.Shop.TransportTicks[machine]));
        }

        _takenOver.Add("transport times");
    }
}
