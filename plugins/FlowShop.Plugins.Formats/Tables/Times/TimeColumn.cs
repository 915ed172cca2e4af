namespace FlowShop.Plugins.Formats;

/// <summary>How the numbers of a column become times.</summary>
/// <param name="Column">Its index in the table.</param>
/// <param name="Unit">The unit that is written for it; null if none is.</param>
/// <param name="Basis">What its numbers are for; null if that is open.</param>
/// <param name="Pieces">How many pieces a time is for.</param>
internal sealed record TimeColumn(int Column, TimeSpan? Unit, TimeBasis? Basis, decimal Pieces)
{
    public bool NeedsQuantity => Basis is TimeBasis.PerPiece or TimeBasis.Rate;

    public static TimeColumn Of(JudgedTable judged, int column) =>
        new(column, judged.UnitOf(column), judged.BasisOf(column), judged.PiecesOf(column));

    /// <summary>This column in one row, whose cell in a column of units gives what the heading leaves open.</summary>
    public TimeColumn With(Measure ofRow, bool takesBasis) =>
        this with
        {
            Unit = Unit ?? ofRow.Unit,
            Basis = takesBasis ? ofRow.Basis ?? Basis : Basis,
            Pieces = takesBasis && ofRow.Basis is not null ? ofRow.Pieces : Pieces,
        };

    /// <summary>The time of an order, unrounded. It divides last, which keeps a result that does end exact.</summary>
    /// <param name="number">The number in a cell.</param>
    /// <param name="quantity">The order's quantity.</param>
    /// <param name="unit">The number's unit.</param>
    /// <param name="shopUnit">The unit of the result.</param>
    public decimal TimeOf(decimal number, decimal quantity, TimeSpan? unit, TimeSpan? shopUnit) =>
        Basis switch
        {
            // A rate of 0 is no work, as a blank is.
            TimeBasis.Rate => number == 0 ? 0 : TimeUnits.Convert(quantity, unit, shopUnit) / number,
            TimeBasis.PerPiece => TimeUnits.Convert(number * quantity, unit, shopUnit) / Pieces,
            _ => TimeUnits.Convert(number, unit, shopUnit),
        };
}
