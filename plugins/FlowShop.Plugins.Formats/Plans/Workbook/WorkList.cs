namespace FlowShop.Plugins.Formats;

/// <summary>The sheet that a machine's operator works from, in a shop with a clock: what to do on each day.</summary>
internal sealed class WorkList(SolveResult result, Clock clock, List<PlanColumn> attributes)
{
    private readonly Schedule _schedule = result.Schedule;
    private readonly Instance _shop = result.Schedule.Instance;
    private readonly List<PlanColumn> _dueDates = PlanColumns.OfDueDatesAndConstraints(result);

    public void Write(WorkbookWriter book, int machine, IEnumerable<PlanRow> operations)
    {
        var rows = operations.SelectMany(operation => DayOfWork.Of(operation, _schedule, clock)).ToList();
        book.AddSheet(_shop.MachineNames[machine], rows, [.. ColumnsFor(rows)], groupOf: row => row.Day);
    }

    private static TableColumn<DayOfWork> OfOperation(PlanColumn column) =>
        new(column.Heading, row => column.ValueOf(row.Operation));

    private IEnumerable<TableColumn<DayOfWork>> ColumnsFor(List<DayOfWork> rows)
    {
        var hasSetups = rows.Exists(row => row.Setup.Count > 0);
        yield return new("Day", row => DateCell.OfDay(row.Day));
        if (hasSetups)
        {
            yield return new("Set up at", row => row.Setup is [var first, ..] ? TimeCell(row, first.Start) : null);
        }

        yield return new("Start", row => row.Work is [var first, ..] ? TimeCell(row, first.Start) : null);
        yield return new("End", row => row.Work is [.., var last] ? TimeCell(row, last.End) : null);
        yield return new("Job", row => _shop.JobNames[row.Operation.Job]);
        foreach (var attribute in attributes)
        {
            yield return OfOperation(attribute);
        }

        if (hasSetups)
        {
            yield return new(WithUnit("Setup"), row => Total(row.Setup));
        }

        yield return new(WithUnit("Work"), row => Total(row.Work));
        if (rows.Exists(row => PausedTime(row) is not null))
        {
            yield return new(WithUnit("Paused"), row => PausedTime(row));
        }

        if (_shop.NowTick is not null)
        {
            yield return new("State", row => _schedule.StateOf(row.Operation.Job, row.Operation.Machine));
        }

        foreach (var column in _dueDates)
        {
            var isLength = column.Heading == PlanColumns.LateBy;
            yield return isLength ? new(WithUnit(column.Heading), row => Lateness(row)) : OfOperation(column);
        }

        if (rows.Exists(row => NoteOn(row) is not null))
        {
            yield return new("Note", NoteOn);
        }
    }

    private string WithUnit(string heading) => TimeUnitNames.Of(clock) is { } unit ? $"{heading} ({unit})" : heading;

    private DateCell TimeCell(DayOfWork row, long tick) => DateCell.Within(row.Day, clock.At(_shop.ToTime(tick)));

    private decimal? Total(List<TickRange> pieces) =>
        pieces.Count == 0 ? null : _shop.ToTime(pieces.Sum(piece => piece.Length));

    /// <summary>The breaks between the day's start and its end.</summary>
    private decimal? PausedTime(DayOfWork row)
    {
        var pauses = row.Work.Zip(row.Work.Skip(1), (before, after) => new TickRange(before.End, after.Start));
        return Total([.. pauses]);
    }

    private decimal? Lateness(DayOfWork row) =>
        _schedule.Tardiness(row.Operation.Job) is > 0 and var late ? late : null;

    private string? NoteOn(DayOfWork row)
    {
        if (row.Work.Count == 0)
        {
            return "setup only";
        }

        var (_, job, machine) = row.Operation;
        var beganEarlier = row.Work[0].Start > _schedule.StartTick(job, machine);
        var endsLater = row.Work[^1].End < _schedule.EndTick(job, machine);
        return (beganEarlier, endsLater) switch
        {
            (true, true) => "continued, goes on",
            (true, false) => "continued",
            (false, true) => "goes on",
            _ => null,
        };
    }
}
