namespace FlowShop.Plugins.Formats;

/// <summary>Reads rows of machines, days, hours and a status into a shop. No row is passed over.</summary>
internal sealed class CalendarTable
{
    private const string FormsOfDays = "Write Mon-Fri, daily, 2027-01-13 or 2027-08-02..2027-08-13.";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Noon = TimeSpan.FromHours(12);

    private static readonly ListRole[] RolesOfTimes =
    [
        ListRole.Days,
        ListRole.From,
        ListRole.To,
        ListRole.FromDate,
        ListRole.ToDate,
    ];

    private readonly CalendarReaderContext _context;
    private readonly ListHeader _header;
    private readonly Findings _findings;
    private readonly ListDates _dates;
    private readonly Weekdays _weekdays;
    private readonly CalendarStatus _status;
    private readonly ListMachines _machines;

    public CalendarTable(CalendarReaderContext context, ListHeader header, Findings findings)
    {
        _context = context;
        _header = header;
        _findings = findings;
        _status = new CalendarStatus(header);
        _machines = new ListMachines(context);

        var cells = header.Rows.SelectMany(row => RolesOfTimes.SelectMany(role => header.CellsOf(row, role)));
        var texts = cells.Select(cell => cell.Text).Distinct().ToList();
        _dates = new ListDates(context, texts);
        _weekdays = new Weekdays(texts);
    }

    private bool HasColumnsOfTimes => _header.Has(ListRole.From) || _header.Has(ListRole.To);

    /// <returns>The rows that were added.</returns>
    public List<CalendarRow> AddToShop()
    {
        var added = new List<CalendarRow>();
        foreach (var row in _header.Rows)
        {
            _context.CancellationToken.ThrowIfCancellationRequested();
            var hours = ReadRow(row);
            _dates.RequireClock(FirstCellOf(row));
            foreach (var machine in MachinesOf(row))
            {
                added.AddRange(hours.Select(span => span with { Machine = machine }));
            }
        }

        added.ForEach(row => _context.Builder.AddCalendarRow(row));
        NoteRowsBeforeStart(added);
        _header.ReportUnused([.. Enumerable.Range(0, _header.Roles.Length).Where(MayMatterUnused)], _findings);
        return added;
    }

    private static TimeOnly OnClock(TimeSpan time) => TimeOnly.FromTimeSpan(time == Day ? TimeSpan.Zero : time);

    private static bool IsDate(ListCell? cell) => cell is not null && DateParser.Parse(cell.Text) is not null;

    private static TimeSpan ReadTime(ListCell cell) =>
        TimesOfDay.Parse(cell.Text) ?? throw cell.Fault("is no time of day. Write one such as 06:00 or 14:30.");

    /// <summary>They are mostly last year's holidays, but one may be a slip in the year.</summary>
    private void NoteRowsBeforeStart(List<CalendarRow> rows)
    {
        var firstDay = DateOnly.FromDateTime(_context.Instance.Clock?.Start ?? default);
        var past = rows.FindAll(row => row.Days.Last?.AddDays(EndsOnNextDay(row) ? 1 : 0) < firstDay);
        if (past.Count > 0)
        {
            var days = Quoting.List(past.Select(row => $"{row.Days}").Distinct(), most: 3);
            _findings.Note($"Dates of the calendar that are over before the start: {days}.");
        }

        static bool EndsOnNextDay(CalendarRow row) => row.To <= row.From && row.To != TimeOnly.MinValue;
    }

    private ListCell FirstCellOf(int row) => new(_header.Grid, row, _header.Grid.FilledColumnsOf(row)[0]);

    /// <summary>Names and remarks say nothing of the hours, unless they are those of a break.</summary>
    private bool MayMatterUnused(int column)
    {
        var isOfBreaks = ListWords.Closed.ContainsAny(ListWords.In(_header.HeadingOf(column)));
        return _header.Roles[column] switch
        {
            ListRole.Unknown => _header.HeadingOf(column).Length > 0 || _header.HasDigitsIn(column) || NamesMachine(),
            ListRole.Label => isOfBreaks && _header.HasDigitsIn(column) && !_header.Rows.All(IsNameOrBlank),
            ListRole.Hours => isOfBreaks && HasColumnsOfTimes,
            ListRole.Unbroken or ListRole.Transport => true,
            _ => false,
        };

        bool NamesMachine() => _header.Rows.Any(row => _machines.Knows(_header.Grid.TextAt(row, column)));

        bool IsNameOrBlank(int row) => _header.Grid.TextAt(row, column) is not [>= '0' and <= '9', ..];
    }

    /// <summary>The names of a row's machines; one null for all.</summary>
    private List<string?> MachinesOf(int row) =>
        _header.CellOf(row, ListRole.Machine) is { } cell && _machines.In(cell) is { } machines
            ? machines.ConvertAll(string? (machine) => _context.Instance.MachineNames[machine])
            : [null];

    private IReadOnlyList<CalendarRow> ReadRow(int row)
    {
        var from = _header.CellOf(row, ListRole.From);
        var to = _header.CellOf(row, ListRole.To);
        if (IsDate(from) || IsDate(to) || _header.CellOf(row, ListRole.FromDate) is not null)
        {
            return ReadSpan(row, from, to);
        }

        if (_header.CellOf(row, ListRole.ToDate) is { } lastDay)
        {
            return ReadSpan(row, from, to, firstDay: _header.CellOf(row, ListRole.Days) ?? throw NoStart(lastDay));
        }

        var days = ReadDays(row);

        // "Sunday, closed" has its status where the hours would be.
        var first = from ?? (HasColumnsOfTimes ? null : _header.CellOf(row, ListRole.Hours));
        if (first is not null && CalendarStatus.SaysClosed(first.Text) && (to is null || to.Text == first.Text))
        {
            return [new CalendarRow(days ?? throw NoDays(row)) { IsClosed = true }];
        }

        var hours = ReadHours(row);
        var hasHours = hours is { } given && (given.From, given.To) != (TimeSpan.Zero, TimeSpan.Zero);
        var isClosed = _status.IsClosed(row, isDated: days?.First is not null, hasHours);
        days ??= hasHours ? EveryDay(row, isClosed) : throw NoDays(row);
        return
        [
            new CalendarRow(days, OnClock(hours?.From ?? default), OnClock(hours?.To ?? default))
            {
                IsClosed = isClosed,
            },
        ];
    }

    /// <summary>A table with no column of days holds for all. A blank in one may as well mean "as above".</summary>
    private CalendarDays EveryDay(int row, bool isClosed)
    {
        if (_header.Has(ListRole.Days) || _header.Has(ListRole.FromDate))
        {
            throw NoDays(row);
        }

        if (!isClosed)
        {
            _findings.Guess("These hours were taken for all seven days of the week. Add a column Days to say which.");
        }

        return CalendarDays.Daily;
    }

    private InputException NoDays(int row) =>
        new(
            InputDiagnostics.UnclearDate,
            $"This row of the calendar has no days. {FormsOfDays}",
            _header.Grid.Locate(row, _header.ColumnsOf(ListRole.Days).FirstOrDefault(FirstCellOf(row).Column))
        );

    private static InputException NoStart(ListCell end) => end.Fault("is an end with no start. Fill in both.");

    /// <summary>A date may have its weekday in a column beside it.</summary>
    private CalendarDays? ReadDays(int row)
    {
        var cells = _header.CellsOf(row, ListRole.Days);
        var all = cells.ConvertAll(ReadDays);
        var days = all.Find(one => one.First is not null) ?? all.FirstOrDefault();
        var other = all.FindIndex(one =>
            one != days && !(days!.First == days.Last && days.First is { } date && one.Contains(date))
        );
        return other < 0
            ? days
            : throw cells[other].Fault("are other days than those beside them. Keep one of the two.");
    }

    private CalendarDays ReadDays(ListCell cell)
    {
        var dates = ListDates.DatesIn(cell.Text);
        if (dates.Count == 0)
        {
            return _weekdays.Parse(cell.Text) ?? throw cell.Fault($"cannot be read as days. {FormsOfDays}");
        }

        if (dates.Exists(date => date.TimeOfDay > TimeSpan.Zero))
        {
            throw cell.Fault("has a time of day. Write only the date here, and the times under From and To.");
        }

        return DaysBetween(_dates.DayOf(dates[0], cell), _dates.DayOf(dates[^1], cell), cell);
    }

    private static CalendarDays DaysBetween(DateTime first, DateTime last, ListCell cell) =>
        last >= first
            ? CalendarDays.Dates(DateOnly.FromDateTime(first), DateOnly.FromDateTime(last))
            : throw cell.Fault("ends before it begins. Correct the dates.");

    /// <summary>The hours; null for the whole day.</summary>
    private (TimeSpan From, TimeSpan To)? ReadHours(int row)
    {
        var from = _header.CellOf(row, ListRole.From);
        var to = _header.CellOf(row, ListRole.To);
        if (from is not null && to is not null)
        {
            return Checked((ReadTime(from), ReadTime(to)), from, to);
        }

        if (to is not null)
        {
            throw NoStart(to);
        }

        if ((from ?? _header.CellsOf(row, ListRole.Hours).FirstOrDefault()) is not { } both)
        {
            return null;
        }

        var hours = TimesOfDay.ParseRange(both.Text)
            ?? throw both.Fault("does not say from when to when. Give both times, under From and To.");
        return Checked(hours, both, both);
    }

    private (TimeSpan From, TimeSpan To) Checked((TimeSpan From, TimeSpan To) hours, ListCell from, ListCell to)
    {
        if (hours.From == Day)
        {
            throw from.Fault("begins on the next day. Write 00:00, with that day.");
        }

        // From 9 to 5 is rather eight hours than twenty.
        var mayEndAfterNoon = hours.To >= TimeSpan.FromHours(1) && hours.To < hours.From && hours.From <= Noon;
        var showsHalfOfDay = to.Text.StartsWith('0') || to.Text.Contains('m', StringComparison.OrdinalIgnoreCase);
        if (mayEndAfterNoon && !showsHalfOfDay)
        {
            var end = FormattableString.Invariant($"{OnClock(hours.To):HH:mm}");
            _findings.Guess(
                $"These hours were taken to end at {end} on the next day. If that is right, write {end} AM; "
                    + "otherwise write the time in 24 hours.",
                to.Location
            );
        }

        return hours;
    }

    /// <summary>Reads a row that goes from one date to another, each perhaps with a time.</summary>
    private IReadOnlyList<CalendarRow> ReadSpan(int row, ListCell? from, ListCell? to, ListCell? firstDay = null)
    {
        if (firstDay is null && _header.CellsOf(row, ListRole.Days) is [var days, ..])
        {
            throw days.Fault("stands beside other dates. Give either days, or the dates of a start and an end.");
        }

        var startCell = firstDay ?? _header.CellOf(row, ListRole.FromDate) ?? from ?? throw NoStart(to!);
        var lastDay = _header.CellOf(row, ListRole.ToDate) ?? (IsDate(to) ? to : null);
        var start = ReadMoment(startCell, from);
        var end = ReadMoment(lastDay ?? startCell, to);
        var endCell = to ?? lastDay ?? startCell;
        if (to is null && lastDay is null && start.Time > TimeSpan.Zero)
        {
            throw startCell.Fault("is a start with no end. Fill in both.");
        }

        var isWholeDays = (start.Time ?? default, end.Time ?? default) == (TimeSpan.Zero, TimeSpan.Zero);
        var isClosed = _status.IsClosed(row, isDated: true, hasHours: !isWholeDays);

        // A spreadsheet may write a bare date with the time 00:00.
        if (isWholeDays && (end.Time is null || end.Day == start.Day))
        {
            return [new CalendarRow(DaysBetween(start.Day, end.Day, endCell)) { IsClosed = isClosed }];
        }

        // With the times in columns of their own, a shift is worked on each of the days.
        if (!isClosed && !IsDate(from) && !IsDate(to) && ReadHours(row) is { } hours)
        {
            return [new CalendarRow(DaysBetween(start.Day, end.Day, endCell), OnClock(hours.From), OnClock(hours.To))];
        }

        var first = start.Day + (start.Time ?? TimeSpan.Zero);
        var last = end.Day + (end.Time ?? Day);
        last = last <= first && lastDay is null && last.Date < DateTime.MaxValue.Date ? last + Day : last;
        return last > first
            ? [.. CalendarRow.Downtime(machine: null, first, last).Select(part => part with { IsClosed = isClosed })]
            : throw endCell.Fault("is not after the start. Correct the dates.");
    }

    private (DateTime Day, TimeSpan? Time) ReadMoment(ListCell dayCell, ListCell? timeCell)
    {
        var date = DateParser.Parse(dayCell.Text) ?? throw dayCell.Fault("is no date. Write one such as 2027-01-13.");
        var time = timeCell is null || timeCell == dayCell ? date.TimeOfDay : ReadTime(timeCell);
        return (_dates.DayOf(date, dayCell), time);
    }
}
