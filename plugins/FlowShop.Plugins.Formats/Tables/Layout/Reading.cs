using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>One reading of a table: it puts cells into a shop, refuses those that are no time, and says what it assumed of the others.</summary>
internal sealed class Reading(ReaderContext context, Numbers numbers)
{
    private readonly List<Location> _blanks = [];
    private int _blankCount;
    private (int Row, int Column)? _firstPlain;
    private (int Row, int Column)? _firstDuration;
    private string? _twoParts;

    public ReaderContext Context => context;

    public ReadOptions Request => context.Request;

    public Numbers Numbers => numbers;

    /// <summary>The keys of what stands in the changeover table, if one will be read after this.</summary>
    public HashSet<string> ChangeoverWords { get; init; } = [];

    /// <summary>A value in another unit; as it is unless both are known.</summary>
    public static decimal Convert(decimal value, TimeSpan? from, TimeSpan? to) =>
        (from, to) is ({ } own, { } wanted) && own != wanted
            ? decimal.Round(value * ((decimal)own.Ticks / wanted.Ticks), 6)
            : value;

    /// <summary>The unit of the times that were read, by their cells, their headings or the request; null if none says.</summary>
    public TimeSpan? UnitOf(Table table, IEnumerable<int> timeColumns)
    {
        var shown = _firstDuration is not null
            ? TimeSpan.FromMinutes(1)
            : table.Unit
                ?? timeColumns
                    .Select(table.HeadingOf)
                    .Select(heading => Vocabulary.UnitWithin(heading))
                    .FirstOrDefault(unit => unit is not null);
        return shown is not null && Request.TimeUnit is not null && shown != Request.TimeUnit
            ? throw new InputException(
                InputDiagnostics.NoMeaning,
                "The table gives its times in another unit than --time-unit. Leave that out.",
                table.Grid.Place()
            )
            : shown ?? Request.TimeUnit;
    }

    public void Assume(Table table, string message) =>
        context.ReportDiagnostic(InputDiagnostics.Assumed, message, table.Grid.Place());

    public void LeaveOut(Table table, string message) =>
        context.ReportDiagnostic(InputDiagnostics.LeftOut, message, table.Grid.Place());

    /// <summary>The names in some cells, each of which must be there and be different.</summary>
    public static List<string> Names(Table table, IEnumerable<(int Row, int Column)> cells, string noun, string remedy)
    {
        var (names, seen) = (new List<string>(), new HashSet<string>(StringComparer.Ordinal));
        foreach (var (row, column) in cells)
        {
            names.Add(table.TextAt(row, column));
            if (names[^1].Length == 0 || !seen.Add(names[^1]))
            {
                throw new InputException(
                    InputDiagnostics.InvalidName,
                    $"{(names[^1].Length == 0 ? $"This {noun} has no name" : $"Two {noun}s are named {Requests.Quote(names[^1])}")}. Give each a name of its own{remedy}.",
                    table.Place(row, column)
                );
            }
        }

        return names;
    }

    public static void RequireOneUnit(IEnumerable<(string Text, TimeSpan? Unit, Location Place)> cells)
    {
        if (
            cells.Where(cell => cell.Unit is not null).DistinctBy(cell => cell.Unit).ToList()
            is [var one, var other, ..]
        )
        {
            throw new InputException(
                InputDiagnostics.InvalidValue,
                $"{Requests.Quote(one.Text)} and {Requests.Quote(other.Text)} are in different units. Convert the times to one.",
                other.Place
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public decimal Time(Table table, int row, int column, string job, string machine)
    {
        var cell = table[row, column];
        var kind = table.Grid.KindOf(cell);
        var time = numbers.Of(cell)
            ?? throw NotANumber(
                table,
                row,
                column,
                "a time",
                "Write a number such as 12 or a duration such as 0:12:00, and leave it blank for no work."
            );
        if (kind is Kind.Empty or Kind.Dash && _blankCount++ < 3)
        {
            _blanks.Add(table.Place(row, column) with { Job = job, Machine = machine });
        }
        else if (kind == Kind.Duration)
        {
            _firstDuration ??= (row, column);
            _twoParts ??= table.Grid.SpeltOf(cell).HasTwoParts ? table.Grid.TextOf(cell) : null;
        }
        else if (_firstPlain is null && time != 0)
        {
            _firstPlain = (row, column);
        }

        return time;
    }

    public decimal Weight(Table table, int row, int column) =>
        table.Grid.KindOf(table[row, column]) == Kind.Number && numbers.Of(table[row, column]) is { } weight
            ? weight
            : throw NotANumber(table, row, column, "a weight", "Write a number; 1 is the usual.");

    /// <summary>Gives the model's refusal the cell that it is about.</summary>
    public static InputException At(InputException refusal, Location place) =>
        new(
            refusal.Diagnostic.Descriptor,
            refusal.Diagnostic.Message,
            place with
            {
                Job = refusal.Diagnostic.Location?.Job,
                Machine = refusal.Diagnostic.Location?.Machine,
            }
        );

    public Instance Finish(Table table, InstanceBuilder builder)
    {
        if ((_firstPlain, _firstDuration) is ({ } plain, { } duration))
        {
            throw new InputException(
                InputDiagnostics.InvalidValue,
                $"{Requests.Quote(table.TextAt(plain.Row, plain.Column))} has no unit, while {Requests.Quote(table.TextAt(duration.Row, duration.Column))} in {table.Place(duration.Row, duration.Column).Cell} is a duration. "
                    + "Write all times in one way, or name the columns of times with --machine-columns.",
                table.Place(plain.Row, plain.Column)
            );
        }

        if (_firstDuration is not null)
        {
            Assume(
                table,
                "Durations were read as minutes, and so are the results."
                    + (
                        _twoParts is not null && context.Options.Get<string>("clock") == "auto"
                            ? $" '{_twoParts}' was taken for hours and minutes; for minutes and seconds add --set table.clock=m:ss."
                            : ""
                    )
            );
        }

        if (_blanks.Count > 0)
        {
            var named = string.Join(
                "; ",
                _blanks.Select(place =>
                    $"{place.Cell}, {Requests.Quote(place.Job!)} on {Requests.Quote(place.Machine!)}"
                )
            );
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"A blank or a dash was read as a time of 0: {named}{(_blankCount > _blanks.Count ? $"; and {_blankCount - _blanks.Count} more" : "")}. Write 0 there if that is meant.",
                _blanks[0]
            );
        }

        builder.Name = Path.GetFileNameWithoutExtension(context.Source);
        return builder.Build();
    }

    private InputException NotANumber(Table table, int row, int column, string noun, string remedy) =>
        new(
            InputDiagnostics.InvalidValue,
            $"{(table[row, column].IsEmpty ? "A blank" : Requests.Quote(table.TextAt(row, column)))} is not {noun}. "
                + (
                    table.Grid.KindOf(table[row, column]) == Kind.Number
                        ? $"Decimals follow a {Identifier.Of(numbers.DecimalMark)} in this table; write it likewise, or add --set table.decimal=point|comma."
                        : remedy
                ),
            table.Place(row, column)
        );
}
