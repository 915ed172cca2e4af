using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Reads how many pieces each order is for.</summary>
internal static partial class OrderQuantities
{
    /// <summary>The reason for leaving a column such as "Pieces done" unused.</summary>
    public const string OtherQuantityReason = "not the quantity to make";

    /// <summary>Each job's quantity.</summary>
    /// <exception cref="InputException">A job has none, or one that is no number of zero or more.</exception>
    public static decimal[] Read(JudgedTable judged, JobList jobs, int column)
    {
        var table = jobs.Table;
        var values = JobValues.Read<decimal?>(jobs, column, row => QuantityAt(row));
        if (values.Count < jobs.Names.Count)
        {
            var (job, row) = jobs.Rows.Find(row => !values.ContainsKey(row.Job));
            throw new InputException(
                InputDiagnostics.InvalidValue,
                $"The order {Quoting.Quote(jobs.Names[job])} has no quantity. Give it one, or remove its row.",
                table.Locate(row, column)
            );
        }

        WarnOfOtherQuantities(judged, column);
        return [.. Enumerable.Range(0, jobs.Names.Count).Select(job => values[job].Value!.Value)];

        decimal? QuantityAt(int row)
        {
            var cell = table[row, column];
            if (table.Grid.KindOf(cell) is CellKind.Empty or CellKind.Dash)
            {
                return null;
            }

            var numbers = judged.Context.Numbers;
            var quantity =
                table.Grid.KindOf(cell) == CellKind.Number
                    ? numbers.ValueOf(cell)
                    : WholeNumberOfPieces(table.Grid.TextOf(cell));
            return quantity >= 0
                ? quantity
                : throw new InputException(
                    InputDiagnostics.InvalidValue,
                    $"{table.QuotedTextAt(row, column)} is not a quantity. Write a number of zero or more.",
                    table.Locate(row, column)
                );
        }
    }

    /// <summary>The number in a text such as "20 pcs"; null for any other.</summary>
    private static decimal? WholeNumberOfPieces(string text)
    {
        var match = NumberWithWord().Match(text);
        var isOfPieces = match.Success && MeasureWords.Piece.Contains(match.Groups["word"].Value.ToLowerInvariant());
        return isOfPieces ? ExactDecimal.Parse(match.Groups["number"].ValueSpan) : null;
    }

    /// <summary>Whether a column shows that some pieces are done, or that a time is for more than one.</summary>
    public static bool WouldChangeWork(JudgedTable judged, int column)
    {
        var harmless = IsBaseQuantity(judged, column) ? 1 : 0;
        return judged.Table.CellsOf(column).Any(cell => judged.Context.Numbers.Approximate(cell) > harmless);
    }

    private static bool IsBaseQuantity(JudgedTable judged, int column) =>
        judged.HeadingOf(column).Has(OrderWords.BaseQuantity);

    private static void WarnOfOtherQuantities(JudgedTable judged, int quantityColumn)
    {
        var table = judged.Table;
        var context = judged.Context;
        var isSettled =
            context.Request.QuantityColumn is not null || judged.HeadingOf(quantityColumn).Has(OrderWords.Remaining);
        var others = table.Columns.Where(column =>
            judged.VerdictOf(column).Reason == OtherQuantityReason && WouldChangeWork(judged, column)
        );
        foreach (var column in others)
        {
            var place = table.Locate(table.TopRow, column);
            if (IsBaseQuantity(judged, column))
            {
                context.Findings.LeftOut(
                    $"The times are NOT divided by {table.QuotedNameOf(column)}. "
                        + "Put that number in their headings, as in (min/100 pcs), and remove the column.",
                    place
                );
            }
            else if (!isSettled)
            {
                context.Findings.LeftOut(
                    $"All of {table.QuotedNameOf(quantityColumn)} is planned, whatever {table.QuotedNameOf(column)} "
                        + $"may say. Name the quantity to make with {context.NameOf(RequestSetting.QuantityColumn)}.",
                    place
                );
            }
        }
    }

    [GeneratedRegex(@"^(?<number>[0-9]{1,15}) ?(?<word>\p{L}{1,10})\.?$")]
    private static partial Regex NumberWithWord();
}
