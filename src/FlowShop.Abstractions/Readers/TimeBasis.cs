namespace FlowShop;

/// <summary>How a number in a column of times becomes the time of an order.</summary>
public enum TimeBasis
{
    /// <summary>It is the time for the whole order.</summary>
    PerOrder,

    /// <summary>It is the time for a piece, and is multiplied by the quantity.</summary>
    PerPiece,

    /// <summary>It is the pieces made in one unit of time, and the quantity is divided by it.</summary>
    Rate,
}
