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

    private readonly JudgedTable _judged;
    private readonly Table _table;
    private readonly TableContext _context;
    private readonly DateRefusals _refusals;
    private readonly ShopUnits _units;
    private readonly Rounding _rounding;
    private readonly List<int> _dayNumberColumns;

    /// <summary>Turns a date into a time since the start; null if the request gives no start.</summary>
    private readonly Clock? _clock;

    /// <summary>How a date such as 03/04/2027 is meant; null unless the request or a date shows it.</summary>
    private readonly DateOrder? _dateOrder;

    /// <summary>Parsing is slow and dates repeat, so each is parsed once. Null marks a cell that is no date.</summary>
    private readonly Dictionary<Cell, WrittenDate?> _parsedDates = [];

    private readonly HashSet<Assumption> _reported = [];

    /// <summary>The zone of the first date with a time of day.</summary>
    private string? _zone;

    /// <param name="judged">The table's roles.</param>
    /// <param name="table">Its rows that are planned.</param>
    /// <param name="units">The units of the shop.</param>
    /// <param name="rounding">How the shop's times were rounded.</param>
    /// <param name="dayNumberColumns">The columns that hold <see cref="DayNumbers"/>.</param>
    public DateCells(JudgedTable judged, Table table, ShopUnits units, Rounding rounding, List<int> dayNumberColumns)
    {
        _judged = judged;
        _table = table;
        _context = judged.Context;
        _refusals = new DateRefusals(table, _context);
        _units = units;
        _rounding = rounding;
        _dayNumberColumns = dayNumberColumns;
        if (_context.Request.Start is { } start)
        {
            ColumnRole[] roles = [ColumnRole.Release, ColumnRole.Due, ColumnRole.Deadline];
            _clock = new Clock(start, units.Shop!.Value) { TimeZone = _context.Request.TimeZone };
            _dateOrder = FindDateOrder([.. roles.SelectMany(judged.ColumnsOf)]);
        }
    }

    /// <summary>What is reported once for a table, however many of its cells it holds for.</summary>
    private enum Assumption
    {
        TimeOnDayOfStart,
        MinusOneIsNoDate,
        NumberIsTimeSinceStart,
        NumberIsDay,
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

        if ((DayNumberAt(row, column) ?? DateIn(_table[row, column])) is { } date)
        {
            // Planning systems write the last day of the calendar for no due date.
            var isNeverDue = role != DateRole.Release && date.Year == WrittenDate.LastYear;
            return isNeverDue ? null : ReadDate(WithTimeOfDay(date, row, role), row, column, role);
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

        // Next week's dates may all leave it open.
        _context.Findings.Settle(options => options with { DateOrder = dateOrder });
        return dateOrder;
    }

    private WrittenDate? DayNumberAt(int row, int column)
    {
        var isDayNumber = _dayNumberColumns.Contains(column) && _table.KindAt(row, column) == CellKind.Number;
        if (!isDayNumber || _context.Numbers.ValueOf(_table[row, column]) is not (> 0 and var number))
        {
            return null;
        }

        if (_clock is null)
        {
            throw _refusals.DayNumberWithoutStart(row, column);
        }

        if (_judged.SavedEntryOf(column)?.HasDayNumbers is null)
        {
            ReportOnce(Assumption.NumberIsDay, example: _table.NameOf(column));
        }

        return DayNumbers.DateOf(number) ?? throw _refusals.NoDayNumber(row, column);
    }

    /// <summary>Adds the time of day that stands in a column of its own.</summary>
    private WrittenDate WithTimeOfDay(WrittenDate date, int row, DateRole role)
    {
        var roleOfTimes = role switch
        {
            DateRole.Release => ColumnRole.ReleaseTime,
            DateRole.DueDate => ColumnRole.DueTime,
            _ => ColumnRole.DeadlineTime,
        };
        if (_judged.ColumnOf(roleOfTimes) is not { } column)
        {
            return date;
        }

        if (_table.KindAt(row, column) is CellKind.Empty or CellKind.Dash)
        {
            return date.TimeOfDay == TimeSpan.Zero ? date with { TimeOfDay = null } : date;
        }

        var timeOfDay = DateParser.ParseTimeOfDay(_table.TextAt(row, column))
            ?? throw _refusals.NoTimeOfDay(row, column);
        return date with { TimeOfDay = timeOfDay };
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
        // With no start, a number such as 20270315 is taken for a date only if its year is one of these decades.
        var (earliest, latest) = _clock is null ? (2020_00_00, 2060_00_00) : (1900_00_00, 2100_00_00);
        var mayBeCompactDate = cell.IsWholeNumber && cell.Digits > earliest && cell.Digits < latest;
        return _table.Grid.KindOf(cell) == CellKind.Text || mayBeCompactDate;
    }

    private decimal? ReadNumber(int row, int column, DateRole role)
    {
        var number = _context.Numbers.ValueOf(_table[row, column]) ?? throw _refusals.NotADate(row, column, role);
        var isDuration = _table.KindAt(row, column) == CellKind.Duration;
        if (isDuration && _units.Shop is null)
        {
            throw _refusals.DurationWithoutUnit(row, column);
        }

        if (number == NoDate)
        {
            ReportOnce(Assumption.MinusOneIsNoDate);
            return null;
        }

        var unit = isDuration ? TimeUnits.Minute : _judged.UnitOf(column);
        var isSettled = unit is not null || number == 0 || _judged.SavedEntryOf(column)?.HasDayNumbers is not null;
        if (!isSettled && (_clock is not null || _units.AreMixed))
        {
            ReportOnce(Assumption.NumberIsTimeSinceStart, example: _table.TextAt(row, column));
        }

        if (unit is not null && _units.Shop is null)
        {
            ReportOnce(Assumption.UnitNotConverted, example: _table.HeadingOf(column));
        }

        return RoundInFavour(TimeUnits.Convert(number, unit ?? _units.Bare, _units.Shop), role);
    }

    private decimal TimeOf(DateTime moment, DateRole role)
    {
        // The clock rounds to the nearest of its places. That makes no job late if all other times end within them.
        var hasDeadlines = _judged.ColumnOf(ColumnRole.Deadline) is not null;
        var mayHaveFinerTimes = _rounding.HasFineValues || _context.ChangeoverKeys.Count > 0 || hasDeadlines;
        return mayHaveFinerTimes
            ? RoundInFavour((decimal)_clock!.ElapsedUntil(moment).Ticks / _clock.Unit.Ticks, role)
            : _clock!.TimeOf(moment);
    }

    private decimal RoundInFavour(decimal time, DateRole role) =>
        role == DateRole.Release ? _rounding.Down(time) : _rounding.Up(time);

    private decimal ReadDate(WrittenDate date, int row, int column, DateRole role)
    {
        if (_clock is null)
        {
            throw _refusals.DateWithoutStart(row, column, role);
        }

        if (date.Year == WrittenDate.LastYear || date.SeemsToHaveYearFirst(_clock.Start.Year))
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

    private void RequireOneZone(string zone, int row, int column)
    {
        if (zone.Length > 0 && _clock!.TimeZone is not null)
        {
            throw _refusals.OwnZone(row, column);
        }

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
            var isCertain =
                assumption
                is Assumption.MinusOneIsNoDate
                    or Assumption.DueAtEndOfDay
                    or Assumption.StartIsInZoneOfDates
                    or Assumption.TimeOnDayOfStart;
            _context.Findings.Report(
                isCertain ? InputDiagnostics.Noted : InputDiagnostics.Assumed,
                Describe(assumption, example)
            );
        }
    }

    private string Describe(Assumption assumption, string example) =>
        assumption switch
        {
            Assumption.TimeOnDayOfStart => $"'{example}' is a time on the day of the start.",
            Assumption.MinusOneIsNoDate => "A release or a due date of -1 was taken for none.",
            Assumption.NumberIsTimeSinceStart => $"{Quoting.Quote(example)} was taken for a time since the start. "
                + "If it is one, put its unit in the heading, as in (min). If it is a date, write it with its year.",
            Assumption.NumberIsDay =>
                $"The numbers under {Quoting.Quote(example)} were taken for a spreadsheet's days, "
                    + "and so as dates. Save them as dates; if they are times, put their unit in the heading, "
                    + "as in (min).",
            Assumption.UnitNotConverted =>
                $"{Quoting.Quote(example)} was not converted, since the jobs' times give no unit. "
                    + $"To convert it, add {_context.NameOf(RequestSetting.TimeUnit)}.",
            Assumption.StartIsInZoneOfDates => $"The dates are in the time zone {example}, "
                + $"and {_context.NameOf(RequestSetting.Start)} was taken to be in it too.",
            Assumption.DueAtEndOfDay => "A due date with no time of day is met until that day ends "
                + $"(see {_context.NameOfOption("table.due-time", "start-of-day")}).",
            _ => throw new ArgumentOutOfRangeException(nameof(assumption)),
        };
}
