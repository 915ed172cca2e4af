using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table's times and weights, and refuses the cells that are none.</summary>
/// <remarks>
/// A time is a <em>bare number</em> such as 12, a <em>duration</em> such as 0:12:00, or a blank or a dash for 0. This
/// class remembers which kinds it has met. Call <see cref="FindUnit"/> and <see cref="Finish"/> only after all times
/// are read, since both depend on that.
/// </remarks>
internal sealed class TimeCells(Table table, TableContext context)
{
    private const int MostListedBlanks = 3;

    private readonly NumberReader _numbers = context.Numbers;
    private readonly List<Location> _firstBlanks = [];
    private int _blankCount;

    /// <summary>The first time that is a bare number. A zero does not count, since it needs no unit.</summary>
    private Position? _firstBareNumber;

    private Position? _firstDuration;

    /// <summary>The first duration such as 1:30, which may be hours and minutes or minutes and seconds.</summary>
    private string? _firstTwoPartClock;

    /// <summary>The time of an operation. The names of its job and its machine are for messages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public decimal Read(int row, int column, string job, string machine)
    {
        var cell = table[row, column];
        if (_numbers.ValueOf(cell) is not { } time)
        {
            throw NotANumber(
                row,
                column,
                expected: "a time",
                remedy: "Write a number such as 12 or a duration such as 0:12:00, and leave it blank for no work."
            );
        }

        var kind = table.Grid.KindOf(cell);
        if (kind is CellKind.Empty or CellKind.Dash)
        {
            RememberBlank(row, column, job, machine);
        }
        else if (kind == CellKind.Duration)
        {
            RememberDuration(row, column, table.Grid.ParsedTextOf(cell));
            if (DeadlineRounding.AppliesTo(context.Request))
            {
                return DeadlineRounding.Down(DeadlineRounding.SecondsOf(time), TimeUnits.Second, TimeUnits.Minute);
            }
        }
        else if (_firstBareNumber is null && time != 0)
        {
            _firstBareNumber = new Position(row, column);
        }

        return time;
    }

    public decimal ReadWeight(int row, int column)
    {
        if (table.KindAt(row, column) == CellKind.Number && _numbers.ValueOf(table[row, column]) is { } weight)
        {
            return weight;
        }

        throw NotANumber(row, column, expected: "a weight", remedy: "Write a number; 1 is the usual.");
    }

    /// <summary>The unit of the times that were read, as the table or else the request gives it.</summary>
    /// <returns>Null if neither gives one.</returns>
    /// <exception cref="InputException">The table and the request give different units.</exception>
    public TimeSpan? FindUnit(IEnumerable<int> timeColumns)
    {
        var shown = UnitShownByTable(timeColumns);
        var requested = context.Request.TimeUnit;
        if (shown is not null && requested is not null && shown != requested)
        {
            throw new InputException(
                InputDiagnostics.NoMeaning,
                $"The table gives its times in another unit than {context.NameOf(RequestSetting.TimeUnit)}. "
                    + "Leave that out.",
                context.Origin
            );
        }

        return shown ?? requested;
    }

    /// <summary>Refuses a mix of durations and bare numbers, and reports what was assumed of the times.</summary>
    public void Finish()
    {
        if (_firstDuration is { } duration)
        {
            RefuseBareNumberBeside(duration);
            ReportDurations();
        }

        if (_blankCount > 0)
        {
            ReportBlanks();
        }
    }

    private void RememberBlank(int row, int column, string job, string machine)
    {
        _blankCount++;
        if (_firstBlanks.Count < MostListedBlanks)
        {
            _firstBlanks.Add(table.Locate(row, column) with { Job = job, Machine = machine });
        }
    }

    private void RememberDuration(int row, int column, ParsedText duration)
    {
        _firstDuration ??= new Position(row, column);
        if (duration.IsTwoPartClock)
        {
            _firstTwoPartClock ??= duration.Text;
        }
    }

    private TimeSpan? UnitShownByTable(IEnumerable<int> timeColumns)
    {
        if (_firstDuration is not null)
        {
            return TimeUnits.Minute;
        }

        var unitsOfHeadings = timeColumns.Select(table.HeadingOf).Select(TimeUnits.MentionedIn);
        return table.Unit ?? unitsOfHeadings.FirstOrDefault(unit => unit is not null);
    }

    private void RefuseBareNumberBeside(Position duration)
    {
        if (_firstBareNumber is not { } bare)
        {
            return;
        }

        var bareText = table.QuotedTextAt(bare.Row, bare.Column);
        var durationText = table.QuotedTextAt(duration.Row, duration.Column);
        var durationAddress = table.Locate(duration.Row, duration.Column).Cell;
        throw new InputException(
            InputDiagnostics.InvalidValue,
            $"{bareText} has no unit, while {durationText} in {durationAddress} is a duration. "
                + "Write all times in one way, "
                + $"or name the columns of times with {context.NameOf(RequestSetting.MachineColumns)}.",
            table.Locate(bare.Row, bare.Column)
        );
    }

    private void ReportDurations()
    {
        var message = "Durations were read as minutes, and so are the results.";
        if (_firstTwoPartClock is not null && context.Reader.Options.Get<string>("clock") == "auto")
        {
            message +=
                $" '{_firstTwoPartClock}' was taken for hours and minutes; "
                + $"for minutes and seconds add {context.NameOfOption("table.clock", "m:ss")}.";
        }

        context.ReportAssumed(message);
    }

    private void ReportBlanks()
    {
        var listed = string.Join("; ", _firstBlanks.Select(Describe));
        if (_blankCount > _firstBlanks.Count)
        {
            listed += $"; and {_blankCount - _firstBlanks.Count} more";
        }

        context.Reader.ReportDiagnostic(
            InputDiagnostics.Assumed,
            $"A blank or a dash was read as a time of 0: {listed}. Write 0 there if that is meant.",
            _firstBlanks[0]
        );

        static string Describe(Location blank) =>
            $"{blank.Cell}, {Quoting.Quote(blank.Job!)} on {Quoting.Quote(blank.Machine!)}";
    }

    private InputException NotANumber(int row, int column, string expected, string remedy)
    {
        // A cell of the kind Number fails only if it has another decimal mark than the rest of the table.
        if (table.KindAt(row, column) == CellKind.Number)
        {
            remedy =
                $"Decimals follow a {Identifier.Of(_numbers.DecimalMark)} in this table; "
                + $"write it likewise, or add {context.NameOfOption("table.decimal", "point|comma")}.";
        }

        var found = table[row, column].IsEmpty ? "A blank" : table.QuotedTextAt(row, column);
        return new InputException(
            InputDiagnostics.InvalidValue,
            $"{found} is not {expected}. {remedy}",
            table.Locate(row, column)
        );
    }

    private readonly record struct Position(int Row, int Column);
}
