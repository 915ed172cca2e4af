namespace FlowShop.Plugins.Formats;

/// <summary>Checks that numbers which are worked out together count the same things, where none is converted.</summary>
internal static class UnitAgreement
{
    /// <summary>A column with more different texts than this holds no units of quantity.</summary>
    private const int MostUnitsOfQuantity = 12;

    private static readonly ColumnRole[] DateRoles = [ColumnRole.Release, ColumnRole.Due, ColumnRole.Deadline];

    /// <summary>Compares what the quantities count with what the times and rates do.</summary>
    /// <exception cref="InputException">They are in two measures, such as kilograms and tonnes.</exception>
    public static void CheckCounts(JudgedTable orders, int quantityColumn, JudgedTable routings)
    {
        var timeColumns = routings.ColumnsOf(ColumnRole.Time);
        var ofTimes = timeColumns.Select(column => routings.MeasureOf(column).Counted).OfType<string>().ToList();
        var ofQuantities = CountedIn(orders, quantityColumn).ToList();

        // A bare quantity may be in kilograms, but hardly in dozens. A bare time may be for a kilogram likewise.
        var hasBareSide = ofTimes.Count == 0 || ofQuantities.Count == 0;
        var counted = ofQuantities.Union(ofTimes).ToList();
        if (hasBareSide && counted.Exists(MeasureWords.Bundle.Contains))
        {
            counted = [.. counted.Union([CountedWords.Piece])];
        }

        if (counted.Count < 2)
        {
            return;
        }

        var finding = $"The quantities and the times count different things: {Quoting.List(counted)}.";
        const string Remedy = "Give them all in one.";
        var place = orders.Table.Locate(orders.Table.TopRow, quantityColumn);
        if (counted.Count(MeasureWords.Counter.Contains) > 1)
        {
            throw new InputException(InputDiagnostics.UnknownLayout, $"{finding} {Remedy}", place);
        }

        orders.Context.Findings.Ask(GuessKind.Counts, $"{finding} They were taken for the same.", Remedy, place);
    }

    /// <summary>Warns of a unit such as weeks beside any other unit of time.</summary>
    public static void CheckSpans(JudgedTable orders, JudgedTable routings)
    {
        var times = routings.ColumnsOf(ColumnRole.Time).Select(column => (Judged: routings, Column: column));
        var dates = DateRoles.SelectMany(orders.ColumnsOf).Select(column => (Judged: orders, Column: column));
        var columns = times.Concat(dates).ToList();

        var unknown = columns.FindAll(entry => UnknownSpanOf(entry.Judged, entry.Column) is not null);
        var spanCount = unknown.DistinctBy(entry => UnknownSpanOf(entry.Judged, entry.Column)).Count();
        var hasKnownUnit = columns.Exists(entry => entry.Judged.UnitOf(entry.Column) is not null);
        if (unknown is [var (judged, column), ..] && (spanCount > 1 || hasKnownUnit))
        {
            judged.Context.Findings.Guess(
                $"The unit of {judged.Table.QuotedNameOf(column)} is not known, and its numbers were NOT converted. "
                    + "Give them in seconds, minutes, hours or days.",
                judged.Table.Locate(judged.Table.TopRow, column)
            );
        }
    }

    /// <summary>What the quantity's heading says that it counts, and what a column of units beside it says.</summary>
    private static IEnumerable<string> CountedIn(JudgedTable orders, int quantityColumn)
    {
        var table = orders.Table;
        var heading = orders.HeadingOf(quantityColumn);
        var ofHeading = CountedWords.Of(heading.Measure.Counter ?? WordSplitter.FirstBracketed(heading.Text));
        if (ofHeading is not null)
        {
            return [ofHeading];
        }

        var next = table.Columns.FirstOrNull(column => column > quantityColumn);
        if (next is not { } unitColumn || !orders.CountsOf(unitColumn).IsOnlyText)
        {
            return [];
        }

        var cells = table.CellsOf(unitColumn).Where(cell => !cell.IsEmpty).Distinct().Take(MostUnitsOfQuantity);
        var counted = cells.Select(cell => CountedWords.Of(table.Grid.TextOf(cell))).ToList();
        var isUnused = orders.VerdictOf(unitColumn).Role == ColumnRole.Unused;
        return isUnused && !counted.Contains(null) ? counted.OfType<string>() : [];
    }

    /// <summary>"(m)" may be minutes or months.</summary>
    private static string? UnknownSpanOf(JudgedTable judged, int column)
    {
        var bracketed = WordSplitter.FirstBracketed(judged.HeadingOf(column).Text);
        var isUnknown = judged.UnitOf(column) is null && !bracketed.Any(char.IsDigit);
        return isUnknown && WordSplitter.AllWords(bracketed) is [var word] && IsSpan(word) ? word : null;

        static bool IsSpan(string word) => word == "m" || MeasureWords.OtherSpan.Contains(word.ToLowerInvariant());
    }
}
