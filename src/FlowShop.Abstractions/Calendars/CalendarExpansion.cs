namespace FlowShop;

/// <summary>Writes out a calendar's rows day by day, as each machine's open stretches up to some tick.</summary>
internal sealed class CalendarExpansion
{
    private const int DaysPerWeek = 7;

    /// <summary>A range of dates that ends after this year is meant to have no end.</summary>
    private const int LastYearMeant = 2999;

    /// <summary>
    /// A machine whose dates run out is given made-up open hours this many weeks later. So every order has times, and
    /// those that need such hours are the worst.
    /// </summary>
    private const int WeeksUntilMadeUpHours = 52;

    private readonly Instance _shop;
    private readonly CalendarTables _calendar;
    private readonly decimal _ticksPerUnit;

    public CalendarExpansion(Instance shop, CalendarTables calendar)
    {
        _shop = shop;
        _calendar = calendar;
        _ticksPerUnit = (decimal)Math.Pow(10, shop.TimeDecimals);

        var closedTimes = calendar.ClosedTimes.SelectMany(times => times);
        RegularFrom = closedTimes.Select(time => time.End).DefaultIfEmpty().Max();
        if (calendar.Rows.Length == 0)
        {
            return;
        }

        Week = TicksOf(TimeSpan.FromDays(DaysPerWeek), roundsUp: true);
        foreach (var days in calendar.Rows.Select(row => row.Days))
        {
            // A night shift ends on the day after its date.
            var lastDate = days.Last?.Year > LastYearMeant ? days.First : days.Last;
            if (lastDate is { Year: <= LastYearMeant } date)
            {
                RegularFrom = Math.Max(RegularFrom, TickOf(date.AddDays(2), TimeOnly.MinValue, roundsUp: true));
            }
        }
    }

    /// <summary>The ticks of a week; 0 if the calendar has no rows, and so nothing that repeats.</summary>
    public long Week { get; }

    /// <summary>From this tick on, each week is like the one before, but for summer time.</summary>
    public long RegularFrom { get; }

    /// <summary>The open hours of each machine, which are true at least up to a tick.</summary>
    /// <param name="until">At least two weeks after <see cref="RegularFrom"/>.</param>
    public OpenHours[] Expand(long until)
    {
        var rangesOfRows = _calendar.Rows.Distinct().ToDictionary(row => row, row => RangesOf(row, until));
        var rowsOfMachines = _calendar.Rows.ToLookup(row => row.Machine);
        var different = new List<OpenHours>();
        OpenHours? usual = null;

        var hours = new OpenHours[_shop.MachineCount];
        for (var machine = 0; machine < hours.Length; machine++)
        {
            var ownRows = rowsOfMachines[_shop.MachineNames[machine]].ToList();
            var isUsual = ownRows.Count == 0 && _calendar.ClosedTimes[machine].Length == 0;
            hours[machine] = isUsual ? usual ??= HoursOf(machine, ownRows) : HoursOf(machine, ownRows);
        }

        return hours;

        OpenHours HoursOf(int machine, List<CalendarRow> ownRows)
        {
            var ofOpening = ownRows.Exists(row => !row.IsClosed) ? ownRows : rowsOfMachines[null];
            var openRows = ofOpening.Where(row => !row.IsClosed).ToList();
            var closedRows = ownRows.Concat(rowsOfMachines[null]).Where(row => row.IsClosed);

            var open = openRows.Count == 0 ? [new TickRange(0, until)] : openRows.SelectMany(row => rangesOfRows[row]);
            var closed = closedRows.SelectMany(row => rangesOfRows[row]).Concat(_calendar.ClosedTimes[machine]);
            var made = WithLastStretch(Subtract(Merge(open), Merge(closed)), until);
            if (different.Find(made.IsSameAs) is { } same)
            {
                return same;
            }

            different.Add(made);
            return made;
        }
    }

    /// <summary>The same time as ranges that are in order and do not touch.</summary>
    private static List<TickRange> Merge(IEnumerable<TickRange> ranges)
    {
        var merged = new List<TickRange>();
        foreach (var range in ranges.Where(range => range.Length > 0).OrderBy(range => range.Start))
        {
            if (merged is [.., var last] && range.Start <= last.End)
            {
                merged[^1] = last with { End = Math.Max(last.End, range.End) };
            }
            else
            {
                merged.Add(range);
            }
        }

        return merged;
    }

    /// <summary>Both lists have been merged.</summary>
    private static List<TickRange> Subtract(List<TickRange> open, List<TickRange> closed)
    {
        var left = new List<TickRange>();
        var next = 0;
        foreach (var range in open)
        {
            var start = range.Start;
            while (start < range.End)
            {
                while (next < closed.Count && closed[next].End <= start)
                {
                    next++;
                }

                var closing = next < closed.Count ? closed[next] : new TickRange(range.End, range.End);
                if (start < closing.Start)
                {
                    left.Add(new TickRange(start, Math.Min(range.End, closing.Start)));
                }

                start = closing.End;
            }
        }

        return left;
    }

    /// <summary>Ends the stretches with one that has no end.</summary>
    private OpenHours WithLastStretch(List<TickRange> stretches, long until)
    {
        var last = stretches.LastOrDefault();
        var staysOpen = last.End == until && last.Start <= until - (2 * Week);
        if (staysOpen)
        {
            return new OpenHours([.. stretches[..^1], last with { End = OpenHours.Never }], OpenHours.Never);
        }

        var hasRunOut = last.End <= until - (2 * Week);
        var madeUp = new TickRange(hasRunOut ? last.End + (WeeksUntilMadeUpHours * Week) : until + 1, OpenHours.Never);
        return new OpenHours([.. stretches, madeUp], knownUntil: hasRunOut ? last.End : until);
    }

    /// <remarks>Where a time must be cut, the open hours gain by it. So no job ends late for a rounding.</remarks>
    private List<TickRange> RangesOf(CalendarRow row, long until)
    {
        var clock = _shop.Clock!;
        var dayBeforeStart = Math.Max(0, DateOnly.FromDateTime(clock.Start).DayNumber - 1);
        var firstDay = Math.Max(dayBeforeStart, row.Days.First?.DayNumber ?? 0);
        var dayOfUntil = DateOnly.FromDateTime(clock.At(_shop.ToTime(until))).DayNumber;
        var lastDay = Math.Min(dayOfUntil, row.Days.Last?.DayNumber ?? dayOfUntil);

        var ranges = new List<TickRange>();
        for (var day = firstDay; day <= lastDay; day++)
        {
            var date = DateOnly.FromDayNumber(day);
            if (row.Days.Contains(date))
            {
                var start = TickOf(date, row.From, roundsUp: row.IsClosed);
                var end = TickOf(row.To > row.From ? date : date.AddDays(1), row.To, roundsUp: !row.IsClosed);
                ranges.Add(new TickRange(Math.Max(0, start), Math.Min(until, end)));
            }
        }

        return ranges;
    }

    private long TickOf(DateOnly date, TimeOnly time, bool roundsUp) =>
        TicksOf(_shop.Clock!.ElapsedUntil(date.ToDateTime(time)), roundsUp);

    private long TicksOf(TimeSpan elapsed, bool roundsUp)
    {
        // Seconds keep the product within a decimal.
        var seconds = (decimal)elapsed.Ticks / TimeSpan.TicksPerSecond;
        var ticks = seconds * _ticksPerUnit / ((decimal)_shop.Clock!.Unit.Ticks / TimeSpan.TicksPerSecond);
        return Math.Abs(ticks) > Instance.MaxCost / WeeksUntilMadeUpHours
            ? throw CostLimit.Refusal("The times of the calendar")
            : (long)(roundsUp ? decimal.Ceiling(ticks) : decimal.Floor(ticks));
    }
}
