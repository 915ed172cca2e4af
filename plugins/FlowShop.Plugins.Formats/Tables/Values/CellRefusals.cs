namespace FlowShop.Plugins.Formats;

/// <summary>Words the refusal of a cell that should hold a number.</summary>
internal static class CellRefusals
{
    /// <param name="judged">The table.</param>
    /// <param name="row">The cell's row.</param>
    /// <param name="column">Its column.</param>
    /// <param name="expected">What it should be, such as "a time".</param>
    /// <param name="remedy">What to write instead.</param>
    public static InputException NotANumber(JudgedTable judged, int row, int column, string expected, string remedy)
    {
        var table = judged.Table;

        // A cell of the kind Number fails only if it has another decimal mark than the rest of the table.
        if (table.KindAt(row, column) == CellKind.Number)
        {
            remedy =
                $"Decimals follow a {Identifier.Of(judged.Context.Numbers.DecimalMark)} in this table; "
                + $"write it likewise, or add {judged.Context.NameOfOption("table.decimal", "point|comma")}.";
        }

        return new InputException(
            InputDiagnostics.InvalidValue,
            $"{table.QuotedTextAt(row, column)} is not {expected}. {remedy}",
            table.Locate(row, column)
        );
    }
}
