namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table's releases, due dates and deadlines as times since the start, in the shop's unit.</summary>
/// <remarks>
/// The <em>start</em> is the date and time at which the request says that the plan begins. A cell may be a date, a time
/// of day, a duration or a number. The first two need the start. All dates written like 16/03/2027 must agree on
/// whether the day or the month comes first. All dates with a time of day must agree on their time zone.
/// </remarks>
internal sealed class DateCells
{
    /// <summary>The number that benchmark files write for no date.</summary>
    private const int NoDate = -1;

    private const int DaysNearStart = 366;

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly DateRefusals _refusals;

    /// <summary>Turns a date into a time since the start; null if the request gives no start.</summary>
    private readonly Clock? _clock;

    private readonly TimeSpan? _shopUnit;

    /// <summary>How a date such as 03/04/2027 is meant; null unless the request or a date shows it.</summary>
    private readonly DateOrder? _dateOrder;

    /// <summary>Parsing is slow and dates repeat, so each is parsed once. Null marks a cell that is no date.</summary>
    private readonly Dictionary<Cell, WrittenDate?> _parsedDates = [];

    private readonly HashSet<Assumption> _reported = [];

    /// <summary>The zone of the first date with a time of day.</summary>
    private string? _zone;

    /// <param name="table">The table.</param>
    /// <param name="context">Its context.</param>
    /// <param name="columns">Its columns of dates.</param>
    /// <param name="unit">The unit of the shop's times, if it is known.</param>
    public DateCells(Table table, TableContext context, List<int> columns, TimeSpan? unit)
    {
        _table = table;
        _context = context;
        _refusals = new DateRefusals(table, context);
        _shopUnit = unit;
        if (context.Request.Start is { } start)
        {
            _clock = new Clock(start, unit ?? TimeUnits.Minute);
            _shopUnit = _clock.Unit;
            _dateOrder = FindDateOrder(columns);
        }
    }

    /// <summary>What is reported once for a table, however many of its cells it holds for.</summary>
    private enum Assumption
    {
        TimeOnDayOfStart,
        MinusOneIsNoDate,
        NumberIsTimeSinceStart,
        UnitNotConverted,
        StartIsInZoneOfDates,
        DueAtEndOfDay,
    }

    /// <summary>The date in a cell, as a time since the start.</summary>
    /// <returns>Null if the cell gives none: it is a blank, a dash, −1 or a due date in the year 9999.</returns>
    public decimal? Read(int row, int column, DateRole role)
    {
        if (_table.KindAt(row, column) is CellKind.Empty or CellKind.Dash)
        {
            return null;
        }

        if (DateIn(_table[row, column]) is { } date)
        {
            // Planning systems write the last day of the calendar for no due date.
            var isNeverDue = role != DateRole.Release && date.Year == WrittenDate.LastYear;
            return isNeverDue ? null : ReadDate(date, row, column, role);
        }

        var text = _table.TextAt(row, column);
        if (_clock is not null && DateParser.ParseTimeOfDay(text) is { } timeOfDay)
        {
            ReportOnce(Assumption.TimeOnDayOfStart, example: text);
            return TimeOf(_clock.Start.Date + timeOfDay, role);
        }

        return ReadNumber(row, column, role);
    }

    private DateOrder? FindDateOrder(List<int> columns)
    {
        var dateOrder = _context.Request.DateOrder;
        foreach (var row in _table.Rows)
        {
            foreach (var column in columns)
            {
                if (DateIn(_table[row, column]) is not { HasYearLast: true, ShownDateOrder: { } shown })
                {
                    continue;
                }

                dateOrder ??= shown;
                if (shown != dateOrder)
                {
                    throw _refusals.OtherDateOrder(row, column, shown);
                }
            }
        }

        return dateOrder;
    }

    private WrittenDate? DateIn(Cell cell)
    {
        if (!_parsedDates.TryGetValue(cell, out var date))
        {
            date = MayBeDate(cell) ? DateParser.Parse(_table.Grid.TextOf(cell)) : null;
            _parsedDates[cell] = date;
        }

        return date;
    }

    private bool MayBeDate(Cell cell)
    {
        // A number such as 20270315 is taken for a date only if the request gives a start.
        var mayBeCompactDate = cell.IsWholeNumber && cell.Digits is > 1900_00_00 and < 2100_00_00;
        return _table.Grid.KindOf(cell) == CellKind.Text || (mayBeCompactDate && _clock is not null);
    }

    private decimal? ReadNumber(int row, int column, DateRole role)
    {
        var number = _context.Numbers.ValueOf(_table[row, column]) ?? throw _refusals.NotADate(row, column, role);
        var isDuration = _table.KindAt(row, column) == CellKind.Duration;
        if (isDuration && _shopUnit is null)
        {
            throw _refusals.DurationWithoutUnit(row, column);
        }

        if (number == NoDate)
        {
            ReportOnce(Assumption.MinusOneIsNoDate);
            return null;
        }

        var heading = _table.HeadingOf(column);
        var unit = isDuration ? TimeUnits.Minute : TimeUnits.InBrackets(heading);
        if (role == DateRole.Deadline && unit is null && MayBeDayNumber(number))
        {
            throw _refusals.DayNumber(row, column);
        }

        if (_clock is not null && !isDuration && number != 0)
        {
            ReportOnce(Assumption.NumberIsTimeSinceStart, example: _table.TextAt(row, column));
        }

        if (unit is not null && _shopUnit is null)
        {
            ReportOnce(Assumption.UnitNotConverted, example: heading);
        }

        if (!IsRoundedForDeadlines(role))
        {
            return TimeUnits.Convert(number, unit, _shopUnit);
        }

        return isDuration
            ? RoundForDeadlines(DeadlineRounding.SecondsOf(number), TimeUnits.Second, role)
            : RoundForDeadlines(number, unit, role);
    }

    private decimal TimeOf(DateTime moment, DateRole role) =>
        IsRoundedForDeadlines(role)
            ? RoundForDeadlines((decimal)(moment - _clock!.Start).TotalSeconds, TimeUnits.Second, role)
            : _clock!.TimeOf(moment);

    private bool IsRoundedForDeadlines(DateRole role) =>
        role != DateRole.DueDate && DeadlineRounding.AppliesTo(_context.Request);

    private decimal RoundForDeadlines(decimal number, TimeSpan? unit, DateRole role) =>
        role == DateRole.Deadline
            ? DeadlineRounding.Up(number, unit, _shopUnit)
            : DeadlineRounding.Down(number, unit, _shopUnit);

    /// <summary>A spreadsheet counts days from 1900. Taken for minutes, such a deadline would be weeks away.</summary>
    private bool MayBeDayNumber(decimal number) =>
        _clock is not null && Math.Abs((double)number - (_clock.Start - SpreadsheetEpoch).TotalDays) <= DaysNearStart;

    private decimal ReadDate(WrittenDate date, int row, int column, DateRole role)
    {
        if (_clock is null)
        {
            throw _refusals.DateWithoutStart(row, column, role);
        }

        if (date.Year == WrittenDate.LastYear || SeemsToHaveYearFirst(date, _clock.Start.Year))
        {
            throw _refusals.FarFromStart(row, column, date);
        }

        if (date.IsAmbiguous && _dateOrder is null)
        {
            throw _refusals.Ambiguous(row, column, date);
        }

        var day = date.ToDay(_dateOrder ?? DateOrder.DayFirst)!.Value;
        if (date.TimeOfDay is { } timeOfDay)
        {
            RequireOneZone(date.Zone, row, column);
            return TimeOf(day + timeOfDay, role);
        }

        if (role != DateRole.Release && _context.Reader.Options.Get<string>("due-time") == "end-of-day")
        {
            ReportOnce(Assumption.DueAtEndOfDay);
            return TimeOf(day.AddDays(1), role);
        }

        return TimeOf(day, role);
    }

    /// <summary>
    /// Whether a date with a year of two digits is near the start only if its first number is the year.
    /// </summary>
    /// <remarks>
    /// 27-03-16 is parsed as a day in 2016. With a start in 2027, it more likely means 16 March 2027.
    /// </remarks>
    private static bool SeemsToHaveYearFirst(WrittenDate date, int startYear)
    {
        return date.HasShortYear && IsNearStart(WrittenDate.Century + date.First) && !IsNearStart(date.Year);

        bool IsNearStart(int year) => Math.Abs(year - startYear) <= 1;
    }

    private void RequireOneZone(string zone, int row, int column)
    {
        _zone ??= zone;
        if (zone != _zone)
        {
            throw _refusals.OtherZone(row, column);
        }

        if (zone.Length > 0)
        {
            ReportOnce(Assumption.StartIsInZoneOfDates, example: zone);
        }
    }

    private void ReportOnce(Assumption assumption, string example = "")
    {
        if (_reported.Add(assumption))
        {
            _context.ReportAssumed(Describe(assumption, example));
        }
    }

    private string Describe(Assumption assumption, string example) =>
        assumption switch
        {
            Assumption.TimeOnDayOfStart =>
                $"'{example}' was taken for a time on the day of the start. For another day, write its date too.",
            Assumption.MinusOneIsNoDate => "A release or a due date of -1 was taken for none.",
            Assumption.NumberIsTimeSinceStart => $"{Quoting.Quote(example)} was taken for a time since the start. "
                + "If it is a date, write it as one, with its year.",
            Assumption.UnitNotConverted =>
                $"{Quoting.Quote(example)} was not converted, since the jobs' times give no unit. "
                    + $"To convert it, add {_context.NameOf(RequestSetting.TimeUnit)}.",
            Assumption.StartIsInZoneOfDates => $"The dates are in the time zone {example}, "
                + $"and {_context.NameOf(RequestSetting.Start)} was taken to be in it too.",
            Assumption.DueAtEndOfDay => "A due date with no time of day is met until that day ends. "
                + $"For its start, add {_context.NameOfOption("table.due-time", "start-of-day")}.",
            _ => throw new ArgumentOutOfRangeException(nameof(assumption)),
        };
}
