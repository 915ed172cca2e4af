namespace FlowShop.Plugins.Formats;

/// <summary>Reads a report from the floor: a row for each operation that has begun.</summary>
internal sealed class ProgressTable
{
    private const string Columns = "Job, Machine, Start and End";

    private static readonly ListRole[] RolesOfTimes = [ListRole.From, ListRole.To, ListRole.FromDate, ListRole.ToDate];

    private readonly CalendarReaderContext _context;
    private readonly ListHeader _header;
    private readonly ListDates _dates;
    private readonly MachineNames _machines;

    private ProgressTable(CalendarReaderContext context, ListHeader header)
    {
        _context = context;
        _header = header;
        _machines = new MachineNames(context.Instance);

        ListRole[] roles = [.. RolesOfTimes, ListRole.Days];
        var cells = header.Rows.SelectMany(row => roles.SelectMany(role => header.CellsOf(row, role)));
        _dates = new ListDates(context, cells.Select(cell => cell.Text));
    }

    public static List<ProgressRow> Read(CalendarReaderContext context)
    {
        var header = Workbook.IsWorkbook(context.Content.Span)
            ? FindInWorkbook(context)
            : FindHeader(TextTable.ReadList(context).Grid) ?? throw NoTable();
        RequireColumnOfEnds(header);

        var table = new ProgressTable(context, header);
        return [.. header.Rows.Select(table.ReadRow).OfType<ProgressRow>()];
    }

    private static InputException NoTable() =>
        new(InputDiagnostics.UnknownLayout, $"No report of progress was found. Head its columns {Columns}.");

    private static ListHeader FindInWorkbook(CalendarReaderContext context)
    {
        using var workbook = Workbook.Open(context, isPreview: false);
        if (workbook.Note is { } note)
        {
            // A time that counts as a blank would make finished work seem not begun.
            throw new InputException(InputDiagnostics.InvalidValue, note.Message, note.Location);
        }

        var sheets = workbook.Sheets.Where(sheet => sheet.HasCells && sheet.IsVisible);
        var found = sheets.Select(sheet => FindHeader(workbook.Read(sheet).Grid)).OfType<ListHeader>().ToList();
        var named = found.FindAll(header => NameKey.Of(header.Grid.SheetName.Trim()) == NameKey.Of("Progress"));
        return (named.Count > 0 ? named : found) switch
        {
            [] => throw NoTable(),
            [var only] => only,
            _ => throw new InputException(
                InputDiagnostics.UnknownLayout,
                $"Each of the sheets {Quoting.List(found.Select(header => header.Grid.SheetName))} may be the report "
                    + "of progress. Name the right one Progress."
            ),
        };
    }

    private static ListHeader? FindHeader(Grid grid) =>
        ListHeader
            .Candidates(grid)
            .Select(WithActualTimes)
            .Select(header => WithOneColumnOf(ListRole.Job, header, ["product", "part", "item", "sku", "artikel"]))
            .Select(header => WithOneColumnOf(ListRole.Machine, header, ["operation", "op", "process", "vorgang"]))
            .FirstOrDefault(header =>
                header.Has(ListRole.Job)
                && header.Has(ListRole.Machine)
                && (header.Has(ListRole.From) || header.Has(ListRole.FromDate))
            );

    /// <summary>Planned times are never progress, and beside actual times neither are plain ones.</summary>
    private static ListHeader WithActualTimes(ListHeader header)
    {
        var columns = RolesOfTimes.SelectMany(header.ColumnsOf).ToList();
        var hasActual = columns.Exists(column => Says(ListWords.Actual, column));
        var unused = columns.FindAll(column =>
            Says(ListWords.Planned, column) || (hasActual && !Says(ListWords.Actual, column) && HasActualTwin(column))
        );
        return header.With(ListRole.Label, unused);

        bool Says(WordSet words, int column) => words.ContainsAny(ListWords.In(header.HeadingOf(column)));

        bool HasActualTwin(int column) =>
            header.ColumnsOf(header.Roles[column]).Exists(other => Says(ListWords.Actual, other));
    }

    /// <summary>Beside a column of orders, one of products does not name the jobs.</summary>
    private static ListHeader WithOneColumnOf(ListRole role, ListHeader header, string[] lesserWords)
    {
        var columns = header.ColumnsOf(role);
        var lesser = columns.FindAll(column => ListWords.In(header.HeadingOf(column)).Exists(lesserWords.Contains));
        return lesser.Count < columns.Count ? header.With(ListRole.Label, lesser) : header;
    }

    /// <summary>With its ends under an unknown heading, all work would seem to be still running.</summary>
    private static void RequireColumnOfEnds(ListHeader header)
    {
        var hasEnds = header.Has(ListRole.To) || header.Has(ListRole.ToDate);
        if (!hasEnds && (header.Has(ListRole.Unknown) || header.Has(ListRole.Hours) || header.Has(ListRole.Label)))
        {
            throw new InputException(
                InputDiagnostics.UnknownLayout,
                "No column says when the work ended. Head one End, and leave it blank for work that is running.",
                header.Grid.Locate(header.Row, column: 0)
            );
        }
    }

    private ProgressRow? ReadRow(int row)
    {
        var start = ReadTime(row, ListRole.From, ListRole.FromDate);
        var end = ReadTime(row, ListRole.To, ListRole.ToDate);
        if (start is null && end is not null)
        {
            var cell = _header.CellOf(row, ListRole.To) ?? _header.CellOf(row, ListRole.ToDate)!;
            throw cell.Fault("is the end of work that has no start. Add when it began.");
        }

        if (start is null)
        {
            return null;
        }

        var job = RequireName(row, ListRole.Job);
        var machine = RequireName(row, ListRole.Machine).Text;
        var names = _context.Instance.MachineNames;
        var ownName = !names.Contains(machine) && _machines.NamedBy(machine) is { } index ? names[index] : machine;
        return new ProgressRow(job.Text, ownName, start.Value, end) { Location = _header.Grid.Locate(row, job.Column) };
    }

    private ListCell RequireName(int row, ListRole role) =>
        _header.CellOf(row, role)
        ?? throw new InputException(
            InputDiagnostics.InvalidName,
            $"This row has a start, but no {Identifier.Of(role)}. Fill it in.",
            _header.Grid.Locate(row, _header.ColumnOf(role)!.Value)
        );

    private decimal? ReadTime(int row, ListRole roleOfTime, ListRole roleOfDate)
    {
        var ownDay = _header.CellOf(row, roleOfDate);
        if ((_header.CellOf(row, roleOfTime) ?? ownDay) is not { } cell)
        {
            return null;
        }

        if ((DateParser.Parse(cell.Text) ?? DayNumberIn(cell)) is { } date)
        {
            var timeOfDay = date.TimeOfDay ?? throw cell.Fault("has no time of day. Write it as 2027-01-12 08:30.");
            return _dates.RequireClock(cell).TimeOf(_dates.DayOf(date, cell) + timeOfDay);
        }

        if (DateParser.ParseTimeOfDay(cell.Text) is { } time)
        {
            var day = ownDay
                ?? _header.CellOf(row, ListRole.FromDate)
                ?? _header.CellsOf(row, ListRole.Days).FirstOrDefault();
            return TimeOn(day, time, cell);
        }

        var unit = _context.Instance.Clock?.Unit ?? _context.Request.TimeUnit;
        return ListNumbers.TimeIn(cell, _header.HeadingOf(cell.Column), _context, unit)
            ?? throw cell.Fault(
                "is no time. Write a date with a time, as in 2027-01-12 08:30, or a number in the shop's own time."
            );
    }

    private decimal TimeOn(ListCell? day, TimeSpan time, ListCell cell)
    {
        var clock = _dates.RequireClock(cell);
        if (day is null)
        {
            throw cell.Fault("has no date. Write it as 2027-01-12 08:30, or add a column Date.");
        }

        var date = DateParser.Parse(day.Text) ?? throw day.Fault("is no date. Write one such as 2027-01-12.");
        return clock.TimeOf(_dates.DayOf(date, day) + time);
    }

    /// <summary>A date that lost its format is a spreadsheet's count of days, near that of the start.</summary>
    private WrittenDate? DayNumberIn(ListCell cell)
    {
        const int MostDaysFromStart = 366;
        var hasUnit = TimeUnits.InBrackets(_header.HeadingOf(cell.Column)) is not null;
        if (
            hasUnit
            || _context.Instance.Clock is not { } clock
            || ListNumbers.NumberIn(cell, _context) is not { } number
        )
        {
            return null;
        }

        // A whole number is rather a time, since work seldom starts at midnight.
        var date = decimal.IsInteger(number) ? null : DayNumbers.DateOf(number);
        var distance = date?.ToDay(DateOrder.MonthFirst) - clock.Start;
        return distance?.Duration().TotalDays <= MostDaysFromStart ? date : null;
    }
}
