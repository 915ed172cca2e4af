namespace FlowShop.Plugins.Formats;

/// <summary>The mark between the digits of a number. A written one may start the decimals or group thousands.</summary>
internal enum NumberMark
{
    None,
    Point,
    Comma,

    /// <summary>A point that certainly starts the decimals, because a workbook stored a number and no text.</summary>
    StoredPoint,
}
