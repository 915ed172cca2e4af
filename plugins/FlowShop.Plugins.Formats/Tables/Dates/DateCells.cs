namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table's releases and due dates as times of the shop, all by one convention.</summary>
internal sealed class DateCells
{
    private readonly Table _table;
    private readonly Reading _reading;
    private readonly Dictionary<Cell, Moment?> _moments = [];
    private readonly HashSet<string> _said = [];
    private readonly TimeSpan? _unit;
    private readonly Clock? _clock;
    private readonly DateOrder? _order;
    private string? _zone;

    /// <param name="table">The table.</param>
    /// <param name="reading">Its reading.</param>
    /// <param name="columns">The columns of dates.</param>
    /// <param name="unit">That of the times, if it is known.</param>
    public DateCells(Table table, Reading reading, List<int> columns, TimeSpan? unit)
    {
        (_table, _reading, _order) = (table, reading, reading.Request.DateOrder);
        _clock = reading.Request.Start is { } start ? new(start, unit ?? TimeSpan.FromMinutes(1)) : null;
        _unit = _clock?.Unit ?? unit;
        foreach (
            var (row, column) in from row in table.Rows
            from column in columns
            where _clock is not null
            select (row, column)
        )
        {
            if (MomentIn(table[row, column]) is { HasYearLast: true, Order: { } shown } && (_order ??= shown) != shown)
            {
                throw Unclear(
                    row,
                    column,
                    $"has its {(shown == DateOrder.DayFirst ? "day" : "month")} first, against {(reading.Request.DateOrder is null ? "the dates before it" : "--dates")}. Write all dates in one way, best as 2027-01-31."
                );
            }
        }
    }

    /// <summary>Null for a blank, a dash or −1.</summary>
    public decimal? Read(int row, int column, bool isDue)
    {
        var (cell, text) = (_table[row, column], _table.TextAt(row, column));
        var kind = _table.Grid.KindOf(cell);
        if (kind is Kind.Empty or Kind.Dash)
        {
            return null;
        }

        if (MomentIn(cell) is { } moment)
        {
            // Planning systems write the last day of the calendar for no date.
            return moment.Year == 9999 && isDue ? null : TimeOf(moment, row, column, isDue);
        }

        if (_clock is not null && Moment.ParseTime(text) is { } time)
        {
            Say($"'{text}' was taken for a time on the day of the start. For another day, write its date too.");
            return _clock.TimeOf(_clock.Start.Date + time);
        }

        var number = _reading.Numbers.Of(cell)
            ?? throw new InputException(
                InputDiagnostics.InvalidValue,
                $"{Requests.Quote(text)} is not a {(isDue ? "due date" : "release")}. Write a number, or with --start a date such as 2027-01-31 14:00, and leave it blank for none.",
                _table.Place(row, column)
            );
        var own = kind == Kind.Duration ? TimeSpan.FromMinutes(1) : Vocabulary.UnitIn(_table.HeadingOf(column));
        if (kind == Kind.Duration && _unit is null)
        {
            throw Unclear(
                row,
                column,
                "is a clock time, and the jobs' times have no unit. Say when the plan begins with --start, or write a number."
            );
        }

        if (number == -1)
        {
            Say("A release or a due date of -1 was taken for none.");
            return null;
        }

        if (_clock is not null && kind == Kind.Number && number != 0)
        {
            Say(
                $"{Requests.Quote(text)} was taken for a time since the start. If it is a date, write it as one, with its year."
            );
        }

        if (own is not null && _unit is null)
        {
            Say(
                $"{Requests.Quote(_table.HeadingOf(column))} was not converted, since the jobs' times give no unit. To convert it, add --time-unit."
            );
        }

        return Reading.Convert(number, own, _unit);
    }

    private Moment? MomentIn(Cell cell) =>
        _moments.TryGetValue(cell, out var known)
            ? known
            : _moments[cell] =
                _table.Grid.KindOf(cell) == Kind.Text
                || cell is { IsSimple: true, Mark: Mark.None, Digits: > 19_000_000 and < 21_000_000 }
                    && _clock is not null
                    ? Moment.Parse(_table.Grid.TextOf(cell))
                    : null;

    private decimal TimeOf(Moment moment, int row, int column, bool isDue)
    {
        if (_clock is null)
        {
            throw Unclear(
                row,
                column,
                $"is a date. Say when the plan begins, as with --start 2027-01-04T06:00, or leave these out with --{(isDue ? "due" : "release")}-column none."
            );
        }

        if (
            moment.Year == 9999
            || (
                moment.HasShortYear
                && Math.Abs(2000 + moment.First - _clock.Start.Year) <= 1
                && Math.Abs(moment.Year - _clock.Start.Year) > 1
            )
        )
        {
            throw Unclear(
                row,
                column,
                $"would be in {moment.Year}, far from the start. Write the year first and in full, as in 2027-01-31."
            );
        }

        if (moment.Order is null && _order is null && moment.First != moment.Second)
        {
            throw Unclear(
                row,
                column,
                FormattableString.Invariant(
                    $"may be {moment.On(DateOrder.DayFirst):d MMMM} or {moment.On(DateOrder.MonthFirst):MMMM d}. Which is meant? Add --dates day-first or --dates month-first."
                )
            );
        }

        if (moment.Time is not null && (_zone ??= moment.Zone) != moment.Zone)
        {
            throw Unclear(
                row,
                column,
                "is in another time zone than the dates before it. Write all in the shop's local time."
            );
        }

        if (moment.Zone.Length > 0)
        {
            Say($"The dates are in the time zone {moment.Zone}, and --start was taken to be in it too.");
        }

        var isEndOfDay =
            isDue && moment.Time is null && _reading.Context.Options.Get<string>("due-time") == "end-of-day";
        if (isEndOfDay)
        {
            Say(
                "A due date with no time of day is met until that day ends. For its start, add --set table.due-time=start-of-day."
            );
        }

        return _clock.TimeOf(
            moment.On(_order ?? DateOrder.DayFirst)!.Value + (moment.Time ?? TimeSpan.FromDays(isEndOfDay ? 1 : 0))
        );
    }

    /// <summary>Once for each kind, which its last words tell.</summary>
    private void Say(string message)
    {
        if (_said.Add(message[^20..]))
        {
            _reading.Assume(_table, message);
        }
    }

    private InputException Unclear(int row, int column, string finding) =>
        new(
            InputDiagnostics.UnclearDate,
            $"{Requests.Quote(_table.TextAt(row, column))} {finding}",
            _table.Place(row, column)
        );
}
