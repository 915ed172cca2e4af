using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Works out the times of operations from their cells, and refuses the cells that are none.</summary>
/// <remarks>
/// A cell is a <em>bare number</em> such as 12, a <em>duration</em> such as 0:12:00, or a blank or a dash for 0. This
/// class remembers which kinds it has met, so call <see cref="Finish"/> only after all times are read.
/// </remarks>
internal sealed class TimeCells(JudgedTable judged, TimeTable times, TimeColumns columns)
{
    private const int MostListedBlanks = 3;

    private readonly Table _table = judged.Table;
    private readonly TableContext _context = judged.Context;
    private readonly ShopUnits _units = columns.Units;

    /// <summary>A request's unit is also that of the columns that give none.</summary>
    private readonly TimeSpan? _unitOfBareColumns = judged.Context.Request.TimeUnit ?? columns.Units.Bare;

    /// <summary>For each machine, its column if its numbers are the times as they stand; otherwise null.</summary>
    private readonly TimeColumn?[] _plainColumns =
    [
        .. times.Machines.Select(machine => PlainColumnOf(machine, judged, columns)),
    ];

    private readonly string _clockOption = judged.Context.Reader.Options.Get<string>("clock");
    private readonly List<Location> _firstBlanks = [];
    private int _blankCount;
    private bool _hasDash;

    /// <summary>
    /// The first time that is a bare number with no unit. A zero does not count, since it needs none.
    /// </summary>
    private Position? _firstBareNumber;

    private Position? _firstDuration;

    /// <summary>The first duration such as 1:30, which may be hours and minutes or minutes and seconds.</summary>
    private string? _firstTwoPartClock;

    /// <summary>The time of an operation, unrounded.</summary>
    /// <param name="item">The job or the product whose cells hold it.</param>
    /// <param name="machine">The machine.</param>
    /// <param name="quantity">The job's quantity.</param>
    /// <param name="job">The job's name, for messages.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public decimal Read(int item, int machine, decimal quantity, string job)
    {
        var row = times.RowOf(item, machine);
        if (row == TimeTable.NoRow)
        {
            return 0;
        }

        // Nearly every cell of a large table is a whole number that needs no working out.
        if (_plainColumns[machine] is { } plain && _table[row, plain.Column] is { IsWholeNumber: true } cell)
        {
            _firstBareNumber ??= plain.Unit is null && cell.Digits > 0 ? new Position(row, plain.Column) : null;
            return cell.Digits;
        }

        return AddUp(row, machine, quantity, job);
    }

    /// <summary>Refuses a mix of durations and bare numbers, and reports what was assumed of the times.</summary>
    public void Finish()
    {
        if (_firstDuration is not null)
        {
            RefuseBareNumberBesideDuration();
            ReportDurations();
        }
        else if (_units.AreMixed || columns.HasRates || _units.Bare != _units.Shop)
        {
            _context.Findings.Note($"Times are in {TimeUnits.NameOf(_units.Shop!.Value)}.");
        }

        if (_blankCount > 0)
        {
            ReportBlanks();
        }

        if (_hasDash)
        {
            _context.Findings.Note("A dash is no work.");
        }
    }

    private static TimeColumn? PlainColumnOf(MachineColumns machine, JudgedTable judged, TimeColumns columns)
    {
        var isPlain =
            machine.Columns is [var only]
            && judged.ColumnOf(ColumnRole.Unit) is null
            && !columns.IsRecomputed(only, hasQuantities: true);
        return isPlain ? columns.At(judged.Table.Rows[0], machine.Columns[0]) : null;
    }

    private decimal AddUp(int row, int machine, decimal quantity, string job)
    {
        var machineColumns = times.Machines[machine];
        var sum = 0m;
        var isWorkBlank = true;
        foreach (var column in machineColumns.Columns)
        {
            var form = columns.At(row, column);
            var isFixedBesideWork = machineColumns.Columns.Count > 1 && judged.HeadingOf(column).Measure.IsFixed;
            isWorkBlank &= _table[row, column].IsEmpty || isFixedBesideWork;
            try
            {
                sum += ReadCell(row, form, quantity);
            }
            catch (InputException refusal) when (refusal.Diagnostic.Location?.File is null)
            {
                var place = _table.Locate(row, column) with { Job = job, Machine = machineColumns.Name };
                throw new InputException(refusal.Diagnostic.Descriptor, refusal.Diagnostic.Message, place);
            }
            catch (OverflowException)
            {
                const string Message =
                    "With its quantity, this time is past the limit of exact arithmetic. Use other units.";
                throw new InputException(InputDiagnostics.PastLimit, Message, _table.Locate(row, column));
            }
        }

        if (isWorkBlank && ++_blankCount <= MostListedBlanks)
        {
            _firstBlanks.Add(
                _table.Locate(row, machineColumns.Columns[^1]) with
                {
                    Job = job,
                    Machine = machineColumns.Name,
                }
            );
        }

        return sum;
    }

    private decimal ReadCell(int row, TimeColumn form, decimal quantity)
    {
        var cell = _table[row, form.Column];
        var kind = _table.Grid.KindOf(cell);
        var isDurationAsRate = kind == CellKind.Duration && form.Basis == TimeBasis.Rate;
        if (_context.Numbers.ValueOf(cell) is not { } number || isDurationAsRate)
        {
            throw form.Basis == TimeBasis.Rate
                ? CellRefusals.NotANumber(
                    judged,
                    row,
                    form.Column,
                    "a rate",
                    "Write a number, or leave it blank for no work."
                )
                : CellRefusals.NotANumber(
                    judged,
                    row,
                    form.Column,
                    expected: "a time",
                    remedy: "Write a number such as 12 or a duration such as 0:12:00, and leave it blank for no work."
                );
        }

        if (number < 0)
        {
            var message = FormattableString.Invariant($"The time {number:0.####} is negative. Use zero or more.");
            throw new InputException(InputDiagnostics.InvalidValue, message);
        }

        if (kind == CellKind.Duration)
        {
            var duration = _table.Grid.ParsedTextOf(cell);
            _firstDuration ??= new Position(row, form.Column);
            var unit = duration.IsTwoPartClock ? UnitOfTwoPartClock(form.Column, duration.Text) : TimeUnits.Minute;
            return form.TimeOf(number, quantity, unit, _units.Shop);
        }

        _hasDash |= kind == CellKind.Dash;
        if (form.Unit is null && number != 0)
        {
            _firstBareNumber ??= new Position(row, form.Column);
        }

        return form.TimeOf(number, quantity, form.Unit ?? _unitOfBareColumns, _units.Shop);
    }

    /// <summary>The unit of the number that a duration such as 1:30 was read as.</summary>
    /// <remarks>That is 90, or by an option 1.5. A heading such as "(mm:ss)" goes before the option.</remarks>
    private TimeSpan UnitOfTwoPartClock(int column, string text)
    {
        var heading = judged.HeadingOf(column).Text;
        var saysHours = heading.Contains("h:m", StringComparison.OrdinalIgnoreCase);
        var saysSeconds = heading.Contains("m:s", StringComparison.OrdinalIgnoreCase);
        if (saysHours == saysSeconds)
        {
            _firstTwoPartClock ??= text;
            return TimeUnits.Minute;
        }

        if (_clockOption == "m:ss")
        {
            return saysHours ? TimeSpan.FromHours(1) : TimeUnits.Minute;
        }

        return saysHours ? TimeUnits.Minute : TimeSpan.FromSeconds(1);
    }

    private void RefuseBareNumberBesideDuration()
    {
        if (_firstBareNumber is not { } bare || _firstDuration is not { } duration)
        {
            return;
        }

        // The request's unit settles a column of bare numbers, but not one bare number among durations.
        var isAmongDurations = _table.Rows.Exists(row => _table.KindAt(row, bare.Column) == CellKind.Duration);
        if (_context.Request.TimeUnit is not null && !isAmongDurations)
        {
            return;
        }

        var bareText = _table.QuotedTextAt(bare.Row, bare.Column);
        var durationText = _table.QuotedTextAt(duration.Row, duration.Column);
        var durationAddress = _table.Locate(duration.Row, duration.Column).Cell;
        throw new InputException(
            InputDiagnostics.InvalidValue,
            $"{bareText} has no unit, while {durationText} in {durationAddress} is a duration. "
                + "Put the unit in the heading, as in (min), "
                + $"or name the columns of times with {_context.NameOf(RequestSetting.MachineColumns)}.",
            _table.Locate(bare.Row, bare.Column)
        );
    }

    private void ReportDurations()
    {
        _context.Findings.Note($"Durations were read as {TimeUnits.NameOf(_units.Shop!.Value)}.");
        if (_firstTwoPartClock is not null && _clockOption == "auto")
        {
            _context.Findings.SettleOption("table.clock", "h:mm");
            _context.Findings.Guess(
                $"'{_firstTwoPartClock}' was taken for hours and minutes. "
                    + $"If that is right, add {_context.NameOfOption("table.clock", "h:mm")}; "
                    + $"for minutes and seconds, {_context.NameOfOption("table.clock", "m:ss")}."
            );
        }
    }

    private void ReportBlanks()
    {
        var listed = string.Join("; ", _firstBlanks.Select(Describe));
        if (_blankCount > _firstBlanks.Count)
        {
            listed += $"; and {_blankCount - _firstBlanks.Count} more";
        }

        var finding = $"A blank was read as no work: {listed}.";
        if (_context.Request.Rules.HasFlag(ShopRules.SkipZeros))
        {
            _context.Findings.Note(finding);
        }
        else
        {
            _context.Findings.Ask(GuessKind.Blanks, finding, "Fill in any time that is missing.", _firstBlanks[0]);
        }

        static string Describe(Location blank) =>
            $"{blank.Cell}, {Quoting.Quote(blank.Job!)} on {Quoting.Quote(blank.Machine!)}";
    }

    private readonly record struct Position(int Row, int Column);
}
