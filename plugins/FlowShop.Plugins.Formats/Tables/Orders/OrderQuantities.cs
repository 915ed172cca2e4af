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

    /// <summary>Pieces that are done, or that one time is for, would change the work.</summary>
    private static void WarnOfOtherQuantities(JudgedTable judged, int quantityColumn)
    {
        var table = judged.Table;
        var isSettled =
            judged.IsSettled(ColumnRole.Quantity) || judged.HeadingOf(quantityColumn).Has(OrderWords.Remaining);
        var others = table.Columns.FindAll(column =>
            judged.VerdictOf(column).Reason == OtherQuantityReason
            && table.CellsOf(column).Any(cell => judged.Context.Numbers.Approximate(cell) > 0)
        );
        if (others.Count > 0 && !isSettled)
        {
            judged.Context.Findings.LeftOut(
                $"All of {table.QuotedNameOf(quantityColumn)} is planned, whatever "
                    + $"{Quoting.List(others.Select(table.NameOf))} may say. "
                    + $"Name the quantity to make with {judged.Context.NameOf(RequestSetting.QuantityColumn)}.",
                table.Locate(table.TopRow, others[0])
            );
        }
    }

    [GeneratedRegex(@"^(?<number>[0-9]{1,15}) ?(?<word>\p{L}{1,10})\.?$")]
    private static partial Regex NumberWithWord();
}
