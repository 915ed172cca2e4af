using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads cells as numbers by one convention for the whole table, since a cell such as 1,234 does not say which it follows.</summary>
internal sealed class Numbers
{
    private readonly Grid _grid;
    private readonly bool _clockHasSeconds;

    /// <param name="table">The cells whose spelling counts.</param>
    /// <param name="context">The options.</param>
    /// <param name="separator">What stands between the cells, if the table is text.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Numbers(Table table, ReaderContext context, string? separator)
    {
        (_grid, _clockHasSeconds) = (table.Grid, context.Options.Get<string>("clock") == "m:ss");
        var (points, commas, doubtful) = (0, 0, default(Cell));
        foreach (var row in table.Rows)
        {
            foreach (var column in table.Columns)
            {
                var cell = _grid[row, column];
                if (cell.IsSimple ? cell.Mark is Mark.Point or Mark.Comma : _grid.IsNumeric(cell))
                {
                    var (byPoint, byComma) = (Read(cell, Mark.Point), Read(cell, Mark.Comma));
                    (points, commas) = (points + (byComma is null ? 1 : 0), commas + (byPoint is null ? 1 : 0));
                    doubtful = doubtful.IsEmpty && byPoint != byComma ? cell : doubtful;
                }
            }
        }

        // Semicolons are how spreadsheets write tables where the comma is decimal.
        var chosen = Identifier.Parse<Mark>(context.Options.Get<string>("decimal"));
        DecimalMark = chosen
            ?? (
                points + commas > 0 ? (commas > points ? Mark.Comma : Mark.Point)
                : separator == ";" ? Mark.Comma
                : Mark.Point
            );
        if (chosen is null && points + commas == 0 && !doubtful.IsEmpty)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                FormattableString.Invariant(
                    $"'{_grid.TextOf(doubtful)}' was read as {Of(doubtful)}, with decimals after a {Identifier.Of(DecimalMark)}. For the other reading add --set table.decimal={(DecimalMark == Mark.Point ? "comma" : "point")}."
                ),
                _grid.Place()
            );
        }
    }

    public Mark DecimalMark { get; }

    /// <summary>The number, or a duration's minutes; zero for a blank or a dash, and null for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public decimal? Of(Cell cell) =>
        cell.IsSimple && cell.Mark == Mark.None ? cell.Digits
        : cell.IsEmpty ? 0
        : Read(cell, DecimalMark);

    /// <summary>The same, near enough to compare sums; NaN for a text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Roughly(Cell cell) =>
        cell.IsSimple && cell.Mark == Mark.None ? cell.Digits : (double?)Of(cell) ?? double.NaN;

    private decimal? Read(Cell cell, Mark decimalMark)
    {
        if (cell.IsSimple)
        {
            return cell.Mark == decimalMark || cell.Mark is Mark.None or Mark.Decimal ? cell.WithDecimalMark()
                : cell is { Places: 3, Digits: >= 1000 and < 1_000_000 } ? cell.Digits
                : null;
        }

        var spelt = _grid.SpeltOf(cell);
        var value =
            (decimalMark == Mark.Point ? spelt.ByPoint : spelt.ByComma)
            / (spelt.HasTwoParts && _clockHasSeconds ? 60 : 1);
        return spelt.Kind == Kind.Duration && value is { } minutes ? decimal.Round(minutes, Spelt.MinutePlaces) : value;
    }
}
