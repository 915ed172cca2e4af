using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads a table's cells as numbers.</summary>
/// <remarks>
/// A cell such as 1,234 does not say whether its comma starts the decimals. So one decimal mark is chosen for the whole
/// table, from the cells that can be read in only one way.
/// </remarks>
internal sealed class NumberReader
{
    private readonly Grid _grid;

    /// <summary>Whether 1:30 is minutes and seconds, and not hours and minutes.</summary>
    private readonly bool _clockHasSeconds;

    /// <summary>Chooses the decimal mark, and reports it if it was a guess that changes a value.</summary>
    /// <param name="table">The cells that show which mark is used.</param>
    /// <param name="findings">Takes the guess.</param>
    /// <param name="separator">What stands between the cells, if the table is text.</param>
    public NumberReader(Table table, Findings findings, string? separator)
    {
        var context = findings.Reader;
        _grid = table.Grid;
        _clockHasSeconds = context.Options.Get<string>("clock") == "m:ss";

        var requestedMark = Identifier.Parse<NumberMark>(context.Options.Get<string>("decimal"));
        DecimalMark = requestedMark ?? DetectDecimalMark(table, findings, separator);
    }

    public NumberMark DecimalMark { get; }

    /// <summary>A cell's value. That of a duration is in minutes, unrounded. A blank or a dash is zero.</summary>
    /// <returns>Null for any other cell that is not a number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public decimal? ValueOf(Cell cell)
    {
        if (cell.IsWholeNumber)
        {
            return cell.Digits;
        }

        return cell.IsEmpty ? 0 : Read(cell, DecimalMark);
    }

    /// <summary>The value as a double, which is near enough to compare sums; NaN if it is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Approximate(Cell cell) => cell.IsWholeNumber ? cell.Digits : (double?)ValueOf(cell) ?? double.NaN;

    private NumberMark DetectDecimalMark(Table table, Findings findings, string? separator)
    {
        var evidence = GatherEvidence(table);
        if (evidence.ForPoint + evidence.ForComma > 0)
        {
            return evidence.ForComma > evidence.ForPoint ? NumberMark.Comma : NumberMark.Point;
        }

        // Spreadsheets separate cells by semicolons in the countries where decimals follow a comma.
        var guess = separator == ";" ? NumberMark.Comma : NumberMark.Point;
        if (!evidence.FirstAmbiguous.IsEmpty)
        {
            ReportGuess(guess, evidence.FirstAmbiguous, findings);
        }

        return guess;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MarkEvidence GatherEvidence(Table table)
    {
        var forPoint = 0;
        var forComma = 0;
        var firstAmbiguous = Cell.Empty;
        foreach (var row in table.Rows)
        {
            foreach (var column in table.Columns)
            {
                var cell = _grid[row, column];
                var mayHaveWrittenMark = cell.IsSimple
                    ? cell.Mark is NumberMark.Point or NumberMark.Comma
                    : _grid.IsNumeric(cell);
                if (!mayHaveWrittenMark)
                {
                    continue;
                }

                var byPoint = Read(cell, NumberMark.Point);
                var byComma = Read(cell, NumberMark.Comma);
                forPoint += byComma is null ? 1 : 0;
                forComma += byPoint is null ? 1 : 0;
                if (firstAmbiguous.IsEmpty && byPoint != byComma)
                {
                    firstAmbiguous = cell;
                }
            }
        }

        return new MarkEvidence(forPoint, forComma, firstAmbiguous);
    }

    private void ReportGuess(NumberMark guess, Cell example, Findings findings)
    {
        var value = FormattableString.Invariant($"{Read(example, guess)}");
        var otherMark = guess == NumberMark.Point ? "comma" : "point";
        findings.SettleOption("table.decimal", Identifier.Of(guess));
        findings.Guess(
            $"'{_grid.TextOf(example)}' was read as {value}, with decimals after a {Identifier.Of(guess)}. "
                + $"For the other reading add {findings.Reader.SettingNames.NameOption("table.decimal", otherMark)}."
        );
    }

    private decimal? Read(Cell cell, NumberMark decimalMark) =>
        cell.IsSimple ? ReadSimple(cell, decimalMark) : ReadText(_grid.ParsedTextOf(cell), decimalMark);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static decimal? ReadSimple(Cell cell, NumberMark decimalMark)
    {
        if (cell.Mark == decimalMark || cell.Mark is NumberMark.None or NumberMark.StoredPoint)
        {
            return cell.ToDecimal();
        }

        // The cell's mark is not the decimal mark, so it can only group thousands, as in 1,000 up to 999,999.
        var groupsThousands = cell is { Places: 3, Digits: >= 1000 and < 1_000_000 };
        return groupsThousands ? cell.Digits : null;
    }

    private decimal? ReadText(ParsedText text, NumberMark decimalMark)
    {
        var byMark = decimalMark == NumberMark.Point ? text.ByPoint : text.ByComma;
        if (text.Kind != CellKind.Duration || byMark is not { } minutes)
        {
            return byMark;
        }

        return text.IsTwoPartClock && _clockHasSeconds ? minutes / TimeSpan.SecondsPerMinute : minutes;
    }

    /// <param name="ForPoint">How many cells are no number if decimals follow a comma.</param>
    /// <param name="ForComma">How many cells are no number if decimals follow a point.</param>
    /// <param name="FirstAmbiguous">The first cell whose value depends on the mark; empty if there is none.</param>
    private readonly record struct MarkEvidence(int ForPoint, int ForComma, Cell FirstAmbiguous);
}
