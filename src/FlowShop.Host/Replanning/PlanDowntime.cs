namespace FlowShop.Hosting;

/// <summary>Finds what today's shop is to keep of a saved plan's holidays and breakdowns.</summary>
/// <remarks>
/// New downtime replaces a stop that it overlaps. But a stop that has begun holds until the new one does, since no work
/// was done in that time.
/// </remarks>
internal sealed class PlanDowntime(EarlierPlan plan, Instance today, decimal now)
{
    private readonly Clock? _clock = today.Clock ?? plan.Shop.Clock;

    /// <summary>What is to be added to today's shop.</summary>
    public List<Downtime> Kept { get; } = [];

    /// <summary>What lies ahead, and is open today.</summary>
    public List<Downtime> Lost { get; } = [];

    /// <summary>The plan's stops for which today's input has other times.</summary>
    public List<Downtime> Corrected { get; } = [];

    /// <summary>Whether a row closes one span of time, and not some hours of several days.</summary>
    public static bool IsOneStop(CalendarRow row) =>
        row is { IsClosed: true, Days.First: not null } && (row.Days.First == row.Days.Last || row.From == row.To);

    /// <param name="keepsFuture">Whether what lies ahead is kept too. The past always is.</param>
    public PlanDowntime Find(bool keepsFuture)
    {
        var own = Downtime.Join(DowntimeOf(today, today.ToTime));
        var parts = DowntimeOf(plan.Shop, plan.TimeToday)
            .Where(part => part.End > 0 && (part.Machine is null || today.MachineNames.Contains(part.Machine)))
            .ToList();
        foreach (var stop in Downtime.Join(parts).Where(IsNotClosedToday))
        {
            var until = keepsFuture ? stop.End : now;
            if (own.Find(stop.Overlaps) is { } replacement)
            {
                until = Math.Min(until, stop.Start < now ? replacement.Start : stop.Start);
                Corrected.Add(stop);
            }

            var kept = parts
                .Where(part => stop.Overlaps(part) && Math.Max(0, part.Start) < until)
                .Select(part => part.End <= until ? part : CutAt(part, until));
            Kept.AddRange(kept.Where(part => part.Start < part.End && IsNotClosedToday(part)));

            var rest = stop with { Start = Math.Max(stop.Start, Math.Max(now, until)) };
            if (rest.Start < rest.End && IsNotClosedToday(rest))
            {
                Lost.Add(stop);
            }
        }

        return this;

        bool IsNotClosedToday(Downtime downtime) => !own.Exists(stop => stop.Covers(downtime));
    }

    /// <summary>The calendar rows for some downtime that was given with dates.</summary>
    public IReadOnlyList<CalendarRow> RowsOf(Downtime kept)
    {
        var (start, end) = SpanOf(kept.Row!);
        return kept.End == TimeOf(end) ? [kept.Row!] : CalendarRow.Downtime(kept.Machine, start, MomentOf(kept.End));
    }

    private static (DateTime Start, DateTime End) SpanOf(CalendarRow row)
    {
        var end = row.Days.Last!.Value.ToDateTime(row.To);
        var endsNextDay = row.To <= row.From && row.Days.Last < DateOnly.MaxValue;
        return (row.Days.First!.Value.ToDateTime(row.From), endsNextDay ? end.AddDays(1) : end);
    }

    private Downtime CutAt(Downtime part, decimal end) =>
        part with
        {
            End = part.Row is null ? end : TimeOf(MomentOf(end)),
        };

    private IEnumerable<Downtime> DowntimeOf(Instance shop, Func<long, decimal> timeToday)
    {
        foreach (var row in shop.CalendarRows.Where(IsOneStop))
        {
            var (start, end) = SpanOf(row);
            yield return new Downtime(row.Machine, TimeOf(start), TimeOf(end)) { Row = row };
        }

        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            foreach (var closed in shop.ClosedTimesOf(machine))
            {
                yield return new Downtime(name, timeToday(closed.Start), timeToday(closed.End));
            }
        }
    }

    private decimal TimeOf(DateTime moment) => _clock!.TimeOf(moment);

    private DateTime MomentOf(decimal time) => _clock!.At(time);
}
